# The piles on the border of a face or an edge. There is one where the picture
# soars or zeros stand out, and the data's own shares say what it holds.

# The ground beside a band starts beyond what smoothing makes of a zero.
pile_ground <- c(2, 4) * pile_band

# A pile is this many times as dense as that ground. Counts that merely reach
# zero give up to about two.
pile_contrast <- 3

# Less would crowd out the labels that matter.
least_pile <- 0.05

# Nine in ten. Zeros that make this much of a pile give it their plainer words.
nearly_all <- 0.9

# A row for each pile, or NULL. It has `mass`, and lies around the proportions
# `z` in the view. There, `part` is all (in a `corner`) or nothing, either
# `exact`ly or within `pile_limit`.
find_piles <- function(mesh, view) {
  zones <- border_zones(mesh)
  has_zeros <- has_zero_rows(mesh$dist)
  if (!has_zeros && all(zones$soaring == 0)) {
    return(NULL)
  }
  points <- pile_points(mesh, view)
  free <- points$mass
  piles <- NULL
  # Corners claim their rows first, and then the fuller sides.
  fullness <- (free %*% (points$shares < pile_limit))[zones$part]
  for (k in order(!zones$corner, -fullness)) {
    zone <- lapply(zones, `[[`, k)
    depth <- border_depth(points$shares, zone)
    stands_out <- has_zeros && zeros_stand_out(depth, free)
    if (any(stands_out, zone$soaring > 0)) {
      pile <- count_pile(points, depth, free, zone, view)
      free[pile$rows] <- 0
      piles <- vctrs::vec_rbind(piles, pile$pile)
    }
  }
  if (NROW(piles) > 0) piles
}

has_zero_rows <- function(dist) {
  is_estimate(dist) && count_unseen(dist$sample$x)$zero > 0
}

# Smoothing spreads the zeros of coarse counts too wide to soar. They are a pile
# if they outweigh each of the next two steps. Where totals vary, the very
# smallest steps are rare, so the step is one that next to no other row is
# below. The ground ends halfway between the last of those `steps` and the next.
zeros_stand_out <- function(depth, mass, steps = 2) {
  off <- depth > 0
  step <- if (any(off)) upper_quantile(depth[off], mass[off], 1 - pile_limit)
  reach <- (steps + 0.5) * max(step, pile_band)
  ground <- sum(mass[off & depth < reach]) / steps
  sum(mass[depth == 0]) > pile_contrast * ground
}

# How far proportions are from a `part`'s `corner`, or from the side without it.
border_depth <- function(z, zone) {
  if (zone$corner) rowSums(z[, -zone$part, drop = FALSE]) else z[, zone$part]
}

# The corners and sides. Where the picture soars, `soaring` is the mass in their
# band, and else zero. A side must do so away from such corners.
border_zones <- function(mesh) {
  parts <- seq_along(mesh$dist$parts)
  # Two points across a band, in each direction.
  sample <- sample_mesh(mesh, (2 / pile_band)^(length(parts) - 1))
  z <- mesh_to_face(sample$u, sample$v)
  soaring <- function(depth, mass) {
    band <- c(mass %*% (depth < pile_band))
    ground <- mass %*% (depth > pile_ground[[1]] & depth < pile_ground[[2]])
    contrast <- band / pile_band / (c(ground) / diff(pile_ground))
    band * (band > pile_limit & contrast > pile_contrast)
  }
  # The ends of an edge count as its sides.
  tips <- if (length(parts) == 3) parts
  corners <- soaring(1 - z, sample$mass)[tips]
  close <- 1 - z[, which(corners > 0), drop = FALSE] < pile_ground[[2]]
  sides <- soaring(z, sample$mass * (rowSums(close) == 0))[parts]
  list(
    part = c(tips, parts), soaring = c(corners, sides),
    corner = rep(c(TRUE, FALSE), c(length(tips), length(parts)))
  )
}

# What is counted: a sample's rows, or `n` points of a distribution, for two
# digits. They have `logs` and `shares` in the data's own terms, and a `mass`.
pile_points <- function(mesh, view, n = 2e5) {
  if (is_estimate(mesh$dist)) {
    logs <- unname(as.matrix(mesh$dist$sample$x, log = TRUE))
    mass <- mesh$dist$sample$weights %||% rep(1, nrow(logs))
  } else {
    at <- sample_mesh(mesh, n)
    log_share <- function(logit) stats::plogis(logit, log.p = TRUE)
    logs <- cbind(
      log_share(cbind(at$u, -at$u)) + log_share(-at$v), log_share(at$v)
    )
    logs <- logs[, seq_along(mesh$dist$parts)]
    logs <- view_shares(logs, invert_view(view), log = TRUE)
    mass <- at$mass
  }
  list(logs = logs, shares = exp(logs), mass = mass / sum(mass))
}

# The `pile` in a zone and its `rows`, out of the mass that is still `free`.
# Zeros are counted alone if they are nearly all, or if a view has drawn the
# other rows in. What is counted must be most of what is seen, and the reverse.
count_pile <- function(points, depth, free, zone, view) {
  # A share of just the limit is not below it, however it was rounded.
  near <- which(depth < pile_limit * (1 - share_noise))
  if (sum(free[near]) < least_pile) {
    return(NULL)
  }
  logs <- points$logs[near, , drop = FALSE]
  z <- view_shares(logs, view)
  zero <- border_depth(logs > -Inf, zone) == 0
  at_border <- border_depth(z, zone) < pile_ground[[1]]
  share_of <- function(rows) sum(free[near[rows]]) / sum(free[near])
  exact <- share_of(zero) > nearly_all || share_of(at_border) < 0.5
  counted <- which(zero | !exact)
  rows <- near[counted]
  mass <- sum(free[rows])
  if (mass < max(least_pile, zone$soaring / 2)) {
    return(NULL)
  }
  along <- z[counted, zone$part %% ncol(z) + 1]
  middle <- which.min(abs(along - upper_quantile(along, free[rows], 0.5)))
  list(rows = rows, pile = vctrs::new_data_frame(list(
    part = zone$part, corner = zone$corner, exact = exact,
    mass = sum(points$mass[rows]), z = z[counted[[middle]], , drop = FALSE]
  ), n = 1L))
}
