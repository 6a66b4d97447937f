# A picture of a mesh that holds colours. The painter of heat maps paints each
# channel with the other two full, and the result has the bits that all share.

is_colour_mesh <- function(mesh) {
  is.character(mesh$value) && is.null(mesh$levels) &&
    all(grepl("^#[[:xdigit:]]{6}$", mesh$value[mesh$support > 0]))
}

# `prepare(rows)` gives what C needs of one face of a numeric surface.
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

paint_channels <- function(channels, canvas) {
  pictures <- lapply(channels, paint_heat, canvas)
  structure(Reduce(bitwAnd, pictures), dim = dim(pictures[[1]]))
}
