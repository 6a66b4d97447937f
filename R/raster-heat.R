# From the rows of a density layer to what C needs to paint a heat map.

# A picture for each group. `prepare(rows)` gives what C needs of one face,
# whose values are averaged over squares of up to `detail` edge lengths.
painted_groups <- function(data, panel, prepare) {
  panel_net(panel)
  pictures <- lapply(split_rows(data, data$group), function(rows) {
    faces <- lapply(split_rows(rows, rows$face), prepare)
    note_face_piles(faces, panel)
    raster_grob(panel, paint_heat, faces, vector_side = 900, clip = TRUE)
  })
  do.call(grid::grobTree, pictures)
}

# The mesh of one face, with the colours that the scales gave its values.
heat_face <- function(rows) {
  mesh <- rows$mesh[[1]]
  # Zero is just below all other values, or there would be no colours between.
  zero <- rows$log_density <= log_of_zero
  rows$log_density[zero] <- min(rows$log_density[!zero], 0) - 5
  # Around a high and lone peak, bands of one colour are about a pixel wide.
  is_steep <- !mesh$may_pile && max(mesh$log_density) > log(7)
  table <- colour_table(
    rows$log_density, to_rgba(rows$fill, rows$alpha), if (is_steep) 6 else 3
  )
  peaks <- mesh_peaks(mesh)
  highest <- utils::head(order(-peaks$log_density), 100)
  list2(
    face = as.integer(rows$face[[1]]), mesh = mesh, !!!table,
    # A ridge across the face is as wide as this allows, for its height.
    detail = 0.08 / max(exp(max(mesh$log_density)), 8) * !mesh$piled,
    piled = mesh$piled,
    peaks = cbind(mesh_to_face(peaks$u, peaks$v), peaks$log_density)[highest, ]
  )
}

# Colours at even steps over the `range` of log densities in which they change.
# Changes below `coarsest`, summed over the channels, are too small to see and
# would only make the file larger and slower to write. The wide tail, where
# the first colours lie, bears no more than 3.
colour_table <- function(log_density, rgba, coarsest = 0.5) {
  order <- order(log_density)
  values <- log_density[order]
  rgba <- rgba[, order, drop = FALSE]
  changes <- which(rowSums(diff(t(rgba)) != 0) > 0)
  if (length(changes) == 0) {
    return(list(colours = rgba[, 1], range = c(0, 1)))
  }
  high <- min(values[[max(changes) + 1]], 700)
  range <- c(max(values[[min(changes)]], high - 1000), high)
  n_steps <- 128 * min(2 + diff(range), 256) * max(2 / coarsest, 1)
  steps <- seq(range[[1]], high, length.out = n_steps)
  below <- findInterval(steps, values, all.inside = TRUE)
  along <- (steps - values[below]) / pmax(diff(values)[below], 1e-300)
  mixed <- rgba[, below] +
    rep(along, each = 4) * (rgba[, below + 1] - rgba[, below])
  travelled <- cumsum(c(0, colSums(abs(mixed[, -1] - mixed[, -ncol(mixed)]))))
  step <- pmin(coarsest, 3 + 3 * (travelled > 60))
  rounded <- step * round(travelled / step)
  run <- findInterval(rounded, travelled, left.open = TRUE) + 1
  mixed <- mixed[, c(pmin(run, ncol(mixed))[-ncol(mixed)], ncol(mixed))]
  list(colours = as.integer(round(mixed)), range = range)
}

paint_heat <- function(faces, canvas) {
  faces <- lapply(faces, function(face) {
    face$corners <- canvas$corners[, face$face]
    face$window <- canvas$window
    face$grain <- as.integer(min(max(face$detail * canvas$unit, 1), 4))
    face
  })
  mark_size <- max(2, 0.014 * canvas$unit)
  .Call(
    ffi_raster_heat, faces, canvas$size, canvas$bleed, mark_size, n_threads()
  )
}
