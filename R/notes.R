# What layers want written. The coord places all of it at once, when it knows
# the panel's size; see coord-lettering.R.

# More lines than this in one layer would fill a face with ink.
max_lines <- 1000

# A remark that is too wide for a corner is broken into up to this many lines.
remark_lines <- 4

# Returns the `panels`, each with a fresh environment `notes` for the layer now
# being drawn. It is also added to `layer_notes`, which has those of all layers
# so far.
open_notes <- function(panels, layer) {
  address <- obj_address(layer)
  lapply(panels, function(panel) {
    panel$notes <- env(layer = address)
    panel$layer_notes[[address]] <- panel$notes
    panel
  })
}

# Adds rows to the layer's notes of one `kind`:
#
# * `remarks`: small print for a free corner of the panel. Each has a `name` and
#   a list of `forms`, the fullest first, each of which is a list of lines. It
#   is only for small panels if `if_small` is TRUE, and only for others if
#   FALSE.
# * `shares`: `text` in a `colour` for the label of a `part`, and whether it
#   `leads`: is the largest, and so is set in bold.
# * `factors`: a `label` in a `colour` for a `side` of the border, and the `way`
#   in which its arrow points: 1 along the side, -1 back, and 0 for none.
# * `bars`: `text` in a `colour`, towards (`dx`, `dy`) from the tip (`x`, `y`)
#   of a bar, or from (`x_clear`, `y_clear`), above the curves beside it.
# * `key`: the `logs` of a row's shares and its `colour`, for a comparison.
# * `lines`: see grob-labelled.R.
add_notes <- function(panel, kind, ...) {
  notes <- panel$notes
  notes[[kind]] <- vctrs::vec_rbind(notes[[kind]], vctrs::data_frame(...))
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

# What running text calls each part: its label on one line, or its name if it
# has no label. A list, since a label may be plotmath.
part_phrases <- function(names, labels) {
  Map(function(name, label) {
    if (identical(label, "")) {
      name
    } else if (is.character(label)) {
      gsub("\\s+", " ", label)
    } else {
      label
    }
  }, names, labels %||% names, USE.NAMES = FALSE)
}

# Returns a character vector of what running text calls each part: its label on
# one line, or its name if the label is empty or plotmath.
part_words <- function(names, labels) {
  phrases <- part_phrases(names, labels)
  is_text <- vapply(phrases, is.character, logical(1))
  replace(names, is_text, as.character(unlist(phrases[is_text])))
}
