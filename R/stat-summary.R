# What the layers that summarise each group share.

# Subclasses `summarise()` a group's `sample` and `rows`, as rows of layer data.
# One that `needs_images` works face by face, and misses rows that have none.
# Their result is split into groups by the columns `apart`.
StatSimplexprojSummary <- ggproto("StatSimplexprojSummary", ggplot2::Stat,
  required_aes = "comp",
  optional_aes = "weight",
  dropped_aes = c("comp", "weight"),
  apart = "face",
  compute_layer = function(self, data, params, layout) {
    found <- register_comp(data, layout)
    data <- found$data
    data$weight <- layer_weights(data)
    faces <- if (isTRUE(self$needs_images)) found$net$faces else list()
    warn_unseen(data$comp, faces, params$na.rm)
    data <- by_group(data, self$dropped_aes, function(rows) {
      or_warn(self$summarise(rows, found$net, params), self$noun, rows)
    })
    split_groups(data, data[intersect(self$apart, names(data))])
  }
)

group_sample <- function(rows) {
  list(x = rows$comp, weights = rows[["weight"]])
}

# Trouble with one group's rows is a warning, so that the others still show.
or_warn <- function(code, noun, rows) {
  try_fetch(code, simplexproj_error_sample = function(cnd) {
    warn_simplex(
      "sample", "Can't draw the {noun} of {group_name(rows)}.", parent = cnd
    )
    NULL
  })
}

group_centre <- function(rows, type) {
  if (type == "geometric") {
    stop_if_zeros(rows$comp, "A geometric mean", kind = "sample", call = NULL)
  }
  centre_logs(group_sample(rows), type)
}

# Layer data for the images of the compositions whose `logs` are given, with any
# further columns.
image_rows <- function(logs, net, ...) {
  comp <- composition_from_columns(matrix_columns(logs), net$parts, log = TRUE)
  rows <- project_rows(vctrs::data_frame(comp = comp, group = 1L, ...), net)
  rows[names(rows) != "group"]
}
