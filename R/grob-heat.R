# From the rows of a density layer to what C needs to paint a heat map.

# The mesh of one face again, with the colours that the scales gave its nodes.
heat_face <- function(rows) {
  # Zero is just below all other values, or there would be no colours between.
  zero <- rows$log_density <= log_of_zero
  rows$log_density[zero] <- min(rows$log_density[!zero], 0) - 5
  mesh <- list(
    u = unique(rows$mesh_u), v = unique(rows$mesh_v),
    log_density = rows$log_density
  )
  peaks <- which(mesh_peaks(mesh))
  peaks <- utils::head(peaks[order(-rows$log_density[peaks])], 100)
  list2(
    face = as.integer(rows$face[[1]]), mesh = mesh,
    peaks = rows[peaks, c("x", "y", "log_density")],
    !!!colour_table(rows$log_density, to_rgba(rows$fill, rows$alpha))
  )
}

# Colours at even steps over the `range` of log densities in which they change.
colour_table <- function(log_density, rgba) {
  order <- order(log_density)
  values <- log_density[order]
  rgba <- rgba[, order, drop = FALSE]
  changes <- which(colSums(rgba[, -1] != rgba[, -ncol(rgba)]) > 0)
  if (length(changes) == 0) {
    return(list(colours = rgba[, 1], range = c(0, 1)))
  }
  high <- min(values[[max(changes) + 1]], 700)
  range <- c(max(values[[min(changes)]], high - 1000), high)
  steps <- seq(range[[1]], high, length.out = 256 * min(16 + diff(range), 256))
  below <- findInterval(steps, values, all.inside = TRUE)
  along <- (steps - values[below]) / pmax(diff(values)[below], 1e-300)
  mixed <- rgba[, below] +
    rep(along, each = 4) * (rgba[, below + 1] - rgba[, below])
  list(colours = as.integer(round(mixed)), range = range)
}

paint_heat <- function(faces, canvas) {
  faces <- lapply(faces, function(face) {
    face$corners <- canvas$corners[, face$face]
    peaks <- face$peaks
    face$peaks <- cbind(canvas$x(peaks$x), canvas$y(peaks$y), peaks$log_density)
    face
  })
  peak_radius <- max(1.5, 0.012 * canvas$unit)
  .Call(ffi_raster_heat, faces, canvas$size, canvas$bleed, peak_radius)
}
