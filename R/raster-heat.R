# From the rows of a density layer to what C needs to paint a heat map.

# exp() of a little more overflows.
largest_log <- 700

# A picture for each group. `prepare(rows)` gives what C needs of one face,
# whose values are averaged over squares of up to `detail` edge lengths.
painted_groups <- function(data, panel, prepare) {
  panel_net(panel)
  pictures <- lapply(split_rows(data, data$group), function(rows) {
    faces <- lapply(split_rows(rows, rows$face), prepare)
    raster_grob(panel, paint_heat, faces, painted_side, clip = TRUE)
  })
  do.call(grid::grobTree, pictures)
}

# Colour steps, summed over the channels, that are too small to see: in the wide
# tail, which is the first `tail_length` of them, and around a lone peak higher
# than `steep_density`, where bands of one colour are about a pixel wide.
colour_steps <- c(tail = 3, steep = 6)
tail_length <- 60
steep_density <- 7

# A ridge of density d across a face is about 1 / d wide. Values are averaged
# over this `share` of that, and never over more than the `widest`.
heat_detail <- c(share = 0.08, widest = 0.01)

# The mesh of one face, with the colours that the scales gave its values, and
# up to `n_peaks` peaks, more than which would merge.
heat_face <- function(rows, n_peaks = 100, below = 5) {
  mesh <- rows$mesh[[1]]
  # Zero is just `below` all other values, or there would be no colours between.
  zero <- rows$log_density <= log_of_zero
  rows$log_density[zero] <- min(rows$log_density[!zero], 0) - below
  is_steep <- mesh$is_smooth && max(mesh$log_density) > log(steep_density)
  table <- colour_table(
    rows$log_density, to_rgba(rows$fill, rows$alpha),
    colour_steps[[if (is_steep) "steep" else "tail"]]
  )
  peaks <- mesh_peaks(mesh)
  highest <- utils::head(order(-peaks$log_density), n_peaks)
  detail <- heat_detail[["share"]] / exp(max(mesh$log_density))
  list2(
    face = as.integer(rows$face[[1]]), mesh = mesh, !!!table,
    detail = min(detail, heat_detail[["widest"]]) * !mesh$piled,
    piled = mesh$piled,
    peaks = cbind(mesh_to_face(peaks$u, peaks$v), peaks$log_density)[highest, ]
  )
}

# Colours at even steps over the `range` of log densities in which they change.
# Changes below `coarsest`, summed over the channels, are too small to see and
# would only make the file larger and slower to write. A unit of the range
# has `per_log` steps, up to `most_logs` units, and it is no `wider` than exp()
# can tell from zero.
colour_table <- function(log_density, rgba, coarsest = 0.5, per_log = 128,
                         most_logs = 256, wider = 1000) {
  order <- order(log_density)
  values <- log_density[order]
  rgba <- rgba[, order, drop = FALSE]
  changes <- which(rowSums(diff(t(rgba)) != 0) > 0)
  if (length(changes) == 0) {
    return(list(colours = rgba[, 1], range = c(0, 1)))
  }
  high <- min(values[[max(changes) + 1]], largest_log)
  range <- c(max(values[[min(changes)]], high - wider), high)
  n_steps <- per_log * min(2 + diff(range), most_logs) * max(2 / coarsest, 1)
  steps <- seq(range[[1]], high, length.out = n_steps)
  below <- findInterval(steps, values, all.inside = TRUE)
  along <- (steps - values[below]) / pmax(diff(values)[below], tiny)
  mixed <- rgba[, below] +
    rep(along, each = 4) * (rgba[, below + 1] - rgba[, below])
  travelled <- cumsum(c(0, colSums(abs(mixed[, -1] - mixed[, -ncol(mixed)]))))
  step <- pmin(coarsest, colour_steps[1 + (travelled > tail_length)])
  rounded <- step * round(travelled / step)
  run <- findInterval(rounded, travelled, left.open = TRUE) + 1
  mixed <- mixed[, c(pmin(run, ncol(mixed))[-ncol(mixed)], ncol(mixed))]
  list(colours = as.integer(round(mixed)), range = range)
}

# In pixels, a square of averaged values is at most `grain` wide. The mark of a
# peak too narrow to see is `mark` edge lengths wide, and at least `least_mark`
# points, so that it shows beside the outline of a small panel.
paint_heat <- function(faces, canvas, grain = 4, mark = 0.014,
                       least_mark = 1.5) {
  faces <- lapply(faces, function(face) {
    face$corners <- canvas$corners[, face$face]
    face$window <- canvas$window
    face$grain <- as.integer(min(max(face$detail * canvas$unit, 1), grain))
    face
  })
  pixels_per_point <- canvas$dpi / per_inch[["font"]]
  mark_size <- max(least_mark * pixels_per_point, mark * canvas$unit)
  .Call(
    ffi_raster_heat, faces, canvas$size, canvas$bleed, mark_size, n_threads()
  )
}
