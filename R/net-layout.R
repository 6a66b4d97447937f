# Each layout gives `faces`, and the `x` and `y` of their corners.

# Returns the `faces` of the unfolded tetrahedron, and the `x` and `y` of their
# corners. The part `apex` is at the three tips.
tetrahedron_layout <- function(apex) {
  base <- setdiff(1:4, apex)
  x <- c(0, 1, 0.5)
  y <- c(0, 0, face_height)
  faces <- utils::combn(4, 3, simplify = FALSE)
  # The apex of an outer face is the mirror image of the part that it lacks.
  place <- function(at) {
    t(vapply(faces, function(face) {
      tip <- sum(at) - 2 * sum(at[!base %in% face])
      c(at, tip)[match(face, c(base, apex))]
    }, numeric(3)))
  }
  list(faces = faces, x = place(x), y = place(y))
}

# Returns the `faces` (1, 2, 3), (2, 3, 4), ..., (n, 1, 2), and the `x` and `y`
# of their corners in a strip of triangles that point up and down in turn.
strip_layout <- function(n) {
  step <- outer(seq_len(n) - 1L, 0:2, "+")
  list(
    faces = lapply(seq_len(n), function(f) step[f, ] %% n + 1L),
    x = step / 2, y = step %% 2 * face_height
  )
}

# Separate faces repeat every `triples_pitch` edge lengths, which leaves room
# for their labels, in about `triples_aspect` times as many columns as rows.
triples_pitch <- 1.5
triples_aspect <- 1.3

# Returns the `faces`, and the `x` and `y` of their corners as separate upright
# triangles in rows.
triples_layout <- function(faces) {
  n <- length(faces)
  columns <- if (n == 4) 2 else ceiling(sqrt(triples_aspect * n))
  cell <- seq_len(n) - 1
  list(
    faces = faces,
    x = outer(triples_pitch * (cell %% columns), c(0, 1, 0.5), "+"),
    y = outer(-triples_pitch * (cell %/% columns), c(0, 0, face_height), "+")
  )
}
