# From the rows of a density layer to what C needs to paint a heat map.

# exp() of a little more overflows.
largest_log <- 700

# A grob with a heat map for each group. `prepare(rows)` turns the rows of one
# face into what paint_heat() takes, as heat_face() does.
painted_groups <- function(data, panel, prepare) {
  panel_net(panel) # Called for its check that the panel has a net.
  pictures <- lapply(split_rows(data, data$group), function(rows) {
    faces <- lapply(split_rows(rows, rows$face), prepare)
    raster_grob(panel, paint_heat, faces, painted_side, clip = TRUE)
  })
  do.call(grid::grobTree, pictures)
}

# Neighbouring colours of a heat map differ by these steps, summed over the
# channels, which are too small to see. The `tail` step is for the first
# `tail_length` of change in colour, where bands of one colour are wide. The
# `steep` step is for the rest of a smooth density higher than `steep_density`,
# where bands are about a pixel wide.
colour_steps <- c(tail = 3, steep = 6)
tail_length <- 60
steep_density <- 7

# A table of colours has at least `colours_per_log` for each unit of log
# density, for up to `max_table_logs` units, which bounds its size. Its range is
# at most `max_log_range` wide, as exp() can't tell lower values from zero.
colours_per_log <- 128
max_table_logs <- 256
max_log_range <- 1000

# More peaks than this on a face would merge, so only the highest get dots.
max_dotted_peaks <- 100

# A density of zero is put this far below the others, in logs. At its true log
# the table would have no colours left for the other values.
zero_log_offset <- 5

# The widest square of pixels over which values are averaged.
max_block_size <- 4

# The radius of the dot on a peak too narrow to see: in `edges`, and at least in
# `points`, so that it shows beside the outline of a small panel.
peak_dot_radius <- c(edges = 0.014, points = 1.5)

# A ridge of density d across a face is about 1 / d wide. Values are averaged
# over this `share` of that, and never over more than the `widest`.
heat_detail <- c(share = 0.08, widest = 0.01)

# What paint_heat() needs for one face of a density: its `mesh`, the table of
# the colours that the scales gave its values, its highest `peaks`, and
# `detail`, the width in edge lengths over which values may be averaged.
heat_face <- function(rows) {
  mesh <- rows$mesh[[1]]
  zero <- rows$log_density <= log_of_zero
  rows$log_density[zero] <- min(rows$log_density[!zero], 0) - zero_log_offset
  is_steep <- mesh$is_smooth && max(mesh$log_density) > log(steep_density)
  table <- colour_table(
    rows$log_density, to_rgba(rows$fill, rows$alpha),
    colour_steps[[if (is_steep) "steep" else "tail"]]
  )
  peaks <- mesh_peaks(mesh)
  highest <- utils::head(order(-peaks$log_density), max_dotted_peaks)
  if (mesh$piled) {
    # Piles are thinner than a pixel.
    detail <- 0
  } else {
    detail <- heat_detail[["share"]] / exp(max(mesh$log_density))
    detail <- min(detail, heat_detail[["widest"]])
  }
  list2(
    face = as.integer(rows$face[[1]]), mesh = mesh, !!!table,
    detail = detail, piled = mesh$piled,
    peaks = cbind(mesh_to_face(peaks$u, peaks$v), peaks$log_density)[highest, ]
  )
}

# Builds the lookup table from log density to colour with which C paints a heat
# map. `rgba` has a column, from 0 to 255, with the colour that the scales gave
# each `log_density`. Returns the `range` of log densities in which the colour
# changes, and the `colours` at even steps over it, as one vector with the four
# channels of each in turn.
#
# Changes in colour are rounded to steps of at most `coarsest`, summed over the
# channels. Finer ones would not show, and would make the image file larger.
colour_table <- function(log_density, rgba, coarsest = 0.5) {
  order <- order(log_density, method = "radix")
  values <- log_density[order]
  rgba <- rgba[, order, drop = FALSE]
  n <- length(values)
  changes <- which(colSums(rgba[, -1, drop = FALSE] != rgba[, -n]) > 0)
  if (length(changes) == 0) {
    return(list(colours = rgba[, 1], range = c(0, 1)))
  }
  high <- min(values[[max(changes) + 1]], largest_log)
  range <- c(max(values[[min(changes)]], high - max_log_range), high)
  # The table has at least `colours_per_log` entries for each unit of log
  # density, counting 2 extra units so that a narrow range still gets enough. A
  # `coarsest` below 2 needs more entries in proportion.
  n_logs <- min(2 + diff(range), max_table_logs)
  n_steps <- colours_per_log * n_logs * max(2 / coarsest, 1)
  # C rounds the colours of the lowest densities, until they have changed by
  # `tail_length`, by the fine "tail" step, since bands of one colour are wide
  # there. It rounds the others by the larger "steep" step.
  colours <- .Call(
    ffi_raster_table, values, rgba, range, as.integer(ceiling(n_steps)),
    c(pmin(coarsest, colour_steps[c("tail", "steep")]), tail_length)
  )
  list(colours = colours, range = range)
}

# The pixels of a heat map, as an integer matrix. Each of the `faces` is a list
# like that of heat_face(), and `canvas` is described at raster_grob().
paint_heat <- function(faces, canvas) {
  faces <- lapply(faces, function(face) {
    face$corners <- canvas$corners[, face$face]
    face$window <- canvas$window
    detail_pixels <- face$detail * canvas$unit
    face$block_size <- as.integer(min(max(detail_pixels, 1), max_block_size))
    face
  })
  pixels_per_point <- canvas$dpi / per_inch[["font"]]
  mark_size <- max(
    peak_dot_radius[["points"]] * pixels_per_point,
    peak_dot_radius[["edges"]] * canvas$unit
  )
  .Call(
    ffi_raster_heat, faces, canvas$size, canvas$bleed, mark_size, n_threads()
  )
}
