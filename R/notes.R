# What layers want written, or kept free of text. The coord places all of it at
# once, when it knows the panel's size; see coord-lettering.R.

# More lines than this in one layer would fill a face with ink.
max_lines <- 1000

# Gives each panel a fresh `desk` on which the layer now being drawn leaves its
# notes. The `desks` are those of all layers so far.
open_desks <- function(panels, layer) {
  address <- obj_address(layer)
  lapply(panels, function(panel) {
    panel$desk <- panel$desks[[address]] <- env(layer = address)
    panel
  })
}

# Adds rows to one of the desk's tables, whose `kind` is one of these.
#
# * `notes`: `text` about the points (`x`, `y`), most important first. Each goes
#   as near its point as it can, if possible towards (`dx`, `dy`), and is tied
#   to it by a line of its `colour`. It may be broken where it has a line break,
#   and the two columns of `short` stand in where it finds no room. It strays
#   onto no other `face`, unless that is NA. `name` is that of the grob.
# * `remarks`: small print with a `name` and a `text`, for a free corner.
# * `at_corners`: `text` in a `colour` that goes with the label of a `corner`.
# * `lines`: see grob-labelled.R.
leave_on_desk <- function(panel, kind, ...) {
  desk <- panel$desk
  desk[[kind]] <- vctrs::vec_rbind(desk[[kind]], vctrs::data_frame(...))
}

# Squares that text must avoid, which reach `points` from (`x`, `y`).
keep_clear <- function(panel, x, y, points) {
  if (length(x) > 0) {
    desk <- panel$desk
    desk$clear <- rbind(desk$clear, cbind(x, y, points))
  }
}

# A `geom` that also calls `note(data, panel)` for each panel that it draws.
with_notes <- function(geom, note) {
  subclass(
    geom,
    parameters = function(extra = FALSE) geom$parameters(extra),
    draw_panel = function(data, panel_params, ...) {
      panel_net(panel_params)
      note(data, panel_params)
      geom$draw_panel(data, panel_params, ...)
    }
  )
}

# What a note calls each part: its label, unless that is plotmath or absent.
part_words <- function(panel) {
  names <- panel$net$parts$names
  labels <- panel$part_labels %||% as.list(names)
  is_text <- vapply(labels, function(x) is_string(x) && nzchar(x), logical(1))
  replace(names, is_text, gsub("\\s+", " ", unlist(labels[is_text])))
}
