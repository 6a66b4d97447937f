# What layers want written, or kept free of text. The coord places all of it at
# once, when it knows the panel's size; see coord-lettering.R.

# Gives each panel a fresh `desk` on which the layer now being drawn leaves its
# notes. The `desks` are those of all layers so far.
open_desks <- function(panels, layer) {
  lapply(panels, function(panel) {
    panel$desk <- panel$desks[[obj_address(layer)]] <- env()
    panel
  })
}

# Text about the points (`x`, `y`), most important first. Each goes as near its
# point as it can, if possible towards (`dx`, `dy`), and is tied to it by a
# line. It may be broken where it has a line break, and `short` stands in where
# it finds no room. It strays onto no other `face`. `name` is that of the grob.
leave_notes <- function(panel, name, text, x, y, dx, dy, short = text,
                        colour = NA_character_, face = NA_real_) {
  desk <- panel$desk
  desk$notes <- vctrs::vec_rbind(desk$notes, vctrs::data_frame(
    name = name, text = text, short = short, x = x, y = y, dx = dx, dy = dy,
    colour = colour, face = face
  ))
  NULL
}

# Squares that text must avoid, which reach `points` from (`x`, `y`).
keep_clear <- function(panel, x, y, points) {
  if (length(x) > 0) {
    desk <- panel$desk
    desk$clear <- rbind(desk$clear, cbind(x, y, points))
  }
}

# A line of small print, for a free corner of the panel.
leave_remark <- function(panel, name, text) {
  desk <- panel$desk
  desk$remarks <- c(desk$remarks, set_names(text, name))
  NULL
}

# Numbers in labels ----------------------------------------------------------

# A share in percent, with two digits but none after the point from 10% on.
format_share <- function(share) {
  text <- paste0(format_number(signif(100 * share, 2)), "%")
  replace(text, text == "100%" & share < 1, ">99%")
}

# What a note calls each part: its label, unless that is plotmath or absent.
part_words <- function(panel) {
  names <- panel$net$parts$names
  labels <- panel$part_labels %||% as.list(names)
  is_text <- vapply(labels, function(x) is_string(x) && nzchar(x), logical(1))
  replace(names, is_text, gsub("\\s+", " ", unlist(labels[is_text])))
}
