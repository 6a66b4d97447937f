# Paths between the two copies of an edge that the net shows in two places.

# A list of pairs of rows of `net$sides`. An edge with more copies, as among the
# triples, has no one partner.
find_cuts <- function(net) {
  copies <- unname(split(seq_len(nrow(net$sides)), net$sides$edge))
  Filter(function(pair) {
    length(pair) == 2 && (net$gap > 0 || !net$sides$inner[[pair[[1]]]])
  }, copies)
}

# In edge lengths: a detour keeps from `least` to `most` clear of the net, so
# that paths nest; swings `aside` to come up from below; and runs `inward` along
# the top before its corner is cut.
detour_sizes <- c(least = 0.3, most = 0.6, aside = 0.5, inward = 0.6)

# The path for the point where the first copy's part `to` has the given share,
# as a matrix of x and y.
cut_path <- function(net, pair, share) {
  sides <- net$sides[pair, ]
  shares <- ifelse(sides$to == sides$to[[1]], share, 1 - share)
  ends <- do.call(cbind, along_side(sides, shares))
  normals <- cbind(sides$nx, sides$ny)
  if (sides$inner[[1]]) {
    ends
  } else if (max(abs(diff(normals))) < border_slack) {
    half_circle(ends, normals[1, ])
  } else {
    clearance <- sum(detour_sizes[c("least", "most")] * c(1 - share, share))
    detour(ends, normals, max(net$y), clearance)
  }
}

# A step of three `degrees` looks round.
half_circle <- function(ends, normal, degrees = 3) {
  centre <- colMeans(ends)
  radius <- ends[1, ] - centre
  angle <- seq(0, pi, length.out = 180 / degrees + 1)
  outer(cos(angle), radius) + outer(sin(angle), normal * sqrt(sum(radius^2))) +
    rep(centre, each = length(angle))
}

# Leaves each end outwards and passes over the top, with the corners cut round
# in some `passes` of Chaikin's rule.
detour <- function(ends, normals, top, clearance, passes = 4) {
  out <- ends + clearance * normals
  aside <- out[, 1] +
    (normals[, 2] < 0) * sign(normals[, 1]) * detour_sizes[["aside"]]
  inward <- sign(diff(out[, 1])) * c(1, -1) * detour_sizes[["inward"]]
  way <- function(k) {
    rbind(
      ends[k, ], out[k, ], c(aside[[k]], top + clearance),
      c(aside[[k]] + inward[[k]], top + clearance)
    )
  }
  path <- rbind(way(1), way(2)[4:1, ])
  for (pass in seq_len(passes)) {
    n <- nrow(path)
    start <- path[rep(seq_len(n - 1), each = 2), ]
    end <- path[rep(seq_len(n)[-1], each = 2), ]
    path <- rbind(path[1, ], start + c(0.25, 0.75) * (end - start), path[n, ])
  }
  path
}
