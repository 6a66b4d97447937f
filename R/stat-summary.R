# What the layers that summarise each group share.

# The parent of the Stats that summarise each group. Subclasses provide:
#
# * `summarise(rows, net, params)`: layer data for one group's rows.
# * `noun`: what a warning calls the summary.
# * `needs_images`: TRUE if it works face by face, and so leaves out rows that
#   have no image there.
# * `apart`: the columns by which the result is split into groups.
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

# One group's `rows` of layer data as a sample: compositions `x`, and `weights`
# or NULL.
group_sample <- function(rows) {
  list(x = rows$comp, weights = rows[["weight"]])
}

# The value of `code`; or, if one group's `rows` are unfit for it, NULL and a
# warning that calls the result `noun`. So the other groups still show.
or_warn <- function(code, noun, rows) {
  try_fetch(code, simplexproj_error_sample = function(cnd) {
    warn_simplex(
      "sample", "Can't draw the {noun} of {group_name(rows)}.", parent = cnd
    )
    NULL
  })
}

# The logs of the shares of the centre of one group's `rows`, of the given
# `type`.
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
