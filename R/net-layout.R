# Each layout gives `faces`, and the `x` and `y` of their corners.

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

strip_layout <- function(n) {
  step <- outer(seq_len(n) - 1L, 0:2, "+")
  list(
    faces = lapply(seq_len(n), function(f) step[f, ] %% n + 1L),
    x = step / 2, y = step %% 2 * face_height
  )
}

# Faces are a `pitch` apart, which leaves room for their labels, and fill a page
# of about this `aspect`.
triples_layout <- function(faces, pitch = 1.5, aspect = 1.3) {
  n <- length(faces)
  columns <- if (n == 4) 2 else ceiling(sqrt(aspect * n))
  cell <- seq_len(n) - 1
  list(
    faces = faces,
    x = outer(pitch * (cell %% columns), c(0, 1, 0.5), "+"),
    y = outer(-pitch * (cell %/% columns), c(0, 0, face_height), "+")
  )
}
