# Paths between the two copies of an edge that the net shows in two places.

# Returns a list of pairs of row numbers of `net$sides`: the two copies of each
# edge that are drawn apart, and that an arc can join. An edge with more than
# two copies, as in the layout of all triples, is left out.
find_edge_copies <- function(net) {
  copies <- unname(split(seq_len(nrow(net$sides)), net$sides$edge))
  Filter(function(pair) {
    length(pair) == 2 && (net$gap > 0 || !net$sides$inner[[pair[[1]]]])
  }, copies)
}

# In edge lengths. A detour stays from `least` to `most` away from the net,
# depending on its share, so that detours do not cross. One that starts
# downwards also moves `aside` to get round the net. It has a vertex `inward`
# from each top corner, which limits how much smoothing rounds that corner.
detour_sizes <- c(least = 0.3, most = 0.6, aside = 0.5, inward = 0.6)

# Returns a matrix of x and y along the arc that joins the same point on two
# copies of an edge. `pair` has their rows in `net$sides`, and `share` is that
# of the first copy's part `to`. The arc is straight across a gutter, a half
# circle if both copies face the same way, and otherwise a detour over the top.
arc_path <- function(net, pair, share) {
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

# In degrees: steps this small look round.
arc_step <- 3

# Returns a matrix of x and y along the half circle between the two rows of
# `ends`, which bulges towards the unit vector `normal`.
half_circle <- function(ends, normal) {
  centre <- colMeans(ends)
  radius <- ends[1, ] - centre
  angle <- seq(0, pi, length.out = 180 / arc_step + 1)
  outer(cos(angle), radius) + outer(sin(angle), normal * sqrt(sum(radius^2))) +
    rep(centre, each = length(angle))
}

# After this many rounds of Chaikin's corner cutting, a path looks smooth.
chaikin_rounds <- 4

# Returns a matrix of x and y along a smooth path between the two rows of
# `ends`. It leaves each along its row of `normals`, and passes `clearance`
# above the net, whose highest y is `top`.
detour <- function(ends, normals, top, clearance) {
  out <- ends + clearance * normals
  starts_down <- normals[, 2] < 0
  aside <- out[, 1] +
    ifelse(starts_down, sign(normals[, 1]) * detour_sizes[["aside"]], 0)
  inward <- sign(diff(out[, 1])) * c(1, -1) * detour_sizes[["inward"]]
  half_path <- function(k) {
    rbind(
      ends[k, ], out[k, ], c(aside[[k]], top + clearance),
      c(aside[[k]] + inward[[k]], top + clearance)
    )
  }
  path <- rbind(half_path(1), half_path(2)[4:1, ])
  for (pass in seq_len(chaikin_rounds)) {
    n <- nrow(path)
    start <- path[rep(seq_len(n - 1), each = 2), ]
    end <- path[rep(seq_len(n)[-1], each = 2), ]
    path <- rbind(path[1, ], start + c(0.25, 0.75) * (end - start), path[n, ])
  }
  path
}
