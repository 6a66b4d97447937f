# A response on a face, held on a mesh like that of a density: its axes `u` and
# `v`, the matrix `value`, and the matrix `support`, which is one or more where
# the value is to be shown. One that smooths rows also has a `noise_range`.

# At this logit a share is one, to the last digit.
border_logit <- 40

# The number of equal steps along each axis of the mesh.
response_steps <- 64

# Further nodes lie these shares of a step from each end of an axis, where a
# response in logs is steep.
end_offsets <- c(1e-3, 0.1, 0.35)

# The axes `u` and `v` of a mesh on the triangle in which the shares are at
# least `lower`. It has even steps in the shares, and a node at each row of
# shares in `through`. Its ends are on the border, but for rounding.
response_axes <- function(lower, through = NULL) {
  even <- 0:response_steps / response_steps
  near_ends <- end_offsets / response_steps
  axis <- function(from, to, extra) {
    at <- from + c(even, near_ends, 1 - near_ends) * (to - from)
    at <- sort(c(at, extra[which(extra > from & extra < to)]))
    at <- at[c(diff(at) > share_noise * (to - from), TRUE)]
    logits <- stats::qlogis(pmin(c(from, at[-1]), 1))
    unique(pmin(pmax(logits, -border_logit), border_logit))
  }
  base <- 1 - lower[[3]]
  list(
    u = axis(
      lower[[1]] / base, 1 - lower[[2]] / base,
      through[, 1] / (through[, 1] + through[, 2])
    ),
    v = axis(lower[[3]], 1 - lower[[1]] - lower[[2]], through[, 3])
  )
}

# The proportions at the nodes, with exact zeros on the border.
response_nodes <- function(mesh) {
  ends <- function(at) ifelse(abs(at) == border_logit, at * Inf, at)
  mesh_to_face(
    rep(ends(mesh$u), length(mesh$v)), rep(ends(mesh$v), each = length(mesh$u))
  )
}

# The `mesh` with the `value` and the `support` at its nodes, as matrices. A
# value is shown where its support is one or more.
with_values <- function(mesh, value, support) {
  c(mesh, list(
    value = matrix(value, length(mesh$u)),
    support = matrix(support, length(mesh$u))
  ))
}

# The ends of each mesh's `noise_range`, in one vector. A scale that spans them
# all makes mere noise look flat.
noise_ranges <- function(meshes) {
  unlist(lapply(meshes[lengths(meshes) > 0], `[[`, "noise_range"))
}

# Maps the unit square to the three shares of a face: `t` is the third share,
# and `s` is the first part's share of the rest. A mesh's `u` and `v` are the
# logits of `s` and `t`.
square_shares <- function(s, t) {
  cbind(s * (1 - t), (1 - s) * (1 - t), t, deparse.level = 0)
}
