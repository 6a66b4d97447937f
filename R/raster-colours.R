# A picture of a mesh that holds colours. paint_heat() paints it three times,
# each time with one channel varying and the other two at 255, so that a bitwise
# "and" of the three pictures has all channels.

# Whether the mesh holds colours as "#rrggbb", wherever it has data near, rather
# than numbers or classes.
is_colour_mesh <- function(mesh) {
  is.character(mesh$value) && is.null(mesh$levels) &&
    all(grepl("^#[[:xdigit:]]{6}$", mesh$value[mesh$support > 0]))
}

# A grob that paints meshes of colours. Each of red, green and blue is treated
# as a numeric surface from 0 to 255, and `prepare(rows)` turns one face of such
# a surface into what paint_heat() takes.
painted_colours <- function(data, panel, prepare) {
  faces <- split_rows(data, data[c("group", "face")])
  channels <- lapply(1:3, function(k) {
    ramp <- matrix(255, 256, 3)
    ramp[, k] <- 0:255
    lapply(faces, function(rows) {
      mesh <- rows$mesh[[1]]
      channel <- farver::decode_colour(c(mesh$value))[, k]
      mesh$value <- matrix(channel, nrow(mesh$value))
      prepare(list(
        mesh = list(mesh), face = rows$face, value = 0:255,
        fill = farver::encode_colour(ramp), alpha = rep(rows$alpha[[1]], 256)
      ))
    })
  })
  raster_grob(panel, paint_channels, channels, painted_side, clip = TRUE)
}

# The pixels of a picture, from the faces of its red, green and blue `channels`.
# Each is painted with the other two at 255, so a bitwise "and" joins them.
paint_channels <- function(channels, canvas) {
  pictures <- lapply(channels, paint_heat, canvas)
  structure(Reduce(bitwAnd, pictures), dim = dim(pictures[[1]]))
}
