# The strip under the net. It has the plot's notes, which are the same in every
# panel, and then the panel's tally (see tally.R).

# In font sizes: the space above the strip, and the height of a line.
strip_spaces <- c(above = 0.3, line = 1.2)

# A tally has this many lines, and the statements that fit on them.
tally_lines <- 2

# Wraps the notes under the net to a width of `most` times the font size, and
# breaks words that are wider. `notes` is from measure_words(). Returns a list
# of lines for each note.
wrap_notes <- function(notes, most) {
  lines <- strsplit(as.character(wrap_words(notes, most, TRUE)$labels), "\n")
  set_names(lapply(lines, as.list), names(notes))
}

# Returns the height, in points, to reserve under the net for the notes when
# they are wrapped to `width` points in the font size of `style`. If any facet
# has a tally ("Of 200 rows: 31% have a < 1%"), all reserve lines for one, so
# that their nets are the same size.
strip_height <- function(frame, style, width) {
  if (is.null(frame$gp$note)) {
    return(0)
  }
  size <- style$sizes[["note"]]
  n <- sum(lengths(wrap_notes(frame$notes, width / size))) +
    frame$panel$needs$tally * tally_lines
  # `strip_spaces` has the space above the notes and the height of each of their
  # `n` lines, in font sizes.
  if (n == 0) 0 else size * sum(c(1, n) * strip_spaces)
}

# Places the lines of text under the net: the plot's notes, and then this
# panel's `tally` of rows on or near the border (from tally_rows(), or NULL).
# `fit` is the layout from fit_frame(), which has reserved the space. Returns a
# table from new_text(), or NULL if there is nothing to write.
strip_text <- function(tally, fit, panel) {
  if (fit$strip_height == 0 || length(fit$notes) + length(tally) == 0) {
    return(NULL)
  }
  size <- fit$sizes[["note"]]
  most <- fit$strip$width / size
  lines <- wrap_notes(fit$notes, most)
  if (!is.null(tally)) {
    lines$tally <- wrap_tally(tally, panel, most, fit$gp$note)
  }
  labels <- unlist(lines, recursive = FALSE, use.names = FALSE)
  text <- new_text(
    rep(names(lines), lengths(lines)), labels, cbind(0, 0), size, fit$strip
  )
  line <- seq_along(labels) - 0.5
  text$dy <- -size * (strip_spaces[["above"]] + strip_spaces[["line"]] * line)
  text
}

# Writes the sentence that counts the data on or near the net's border, such as
# "Of 200 rows: 31% have a < 1%", and returns it as a list of lines. `tally` is
# from tally_rows(). Lines are at most `most` times the font size wide, in the
# font `gp`. A part's name is shortened if its statement would not fit on a
# line, and statements beyond `tally_lines` lines are dropped.
wrap_tally <- function(tally, panel, most, gp) {
  statements <- tally$statements
  # `whole` is what the percentages are of: a number of rows, "weight" or
  # "mass".
  is_rows <- is.numeric(tally$whole)
  whole <- if (is_rows) {
    paste(format_count(tally$whole), "rows")
  } else {
    paste("the", tally$whole)
  }
  heading <- paste0("Of ", whole, ":")
  names <- part_phrases(panel$net$parts$names, panel$part_labels)
  names <- names[statements$part]
  words <- tally_words(statements, is_rows)
  n <- length(names)
  widths <- measure_labels(
    c(names, paste0(words$before, words$after, ","), heading), gp
  )[, 1]
  # `widths` has the n names, the other words of each statement, and the
  # heading.
  others <- widths[n + seq_len(n)]
  names <- Map(shorten_label, names, widths[seq_len(n)], most - others)
  widths <- c(widths[[2 * n + 1]], pmin(widths[seq_len(n)] + others, most))
  line <- fill_lines(widths + word_space, rep_along(widths, word_space), most)
  # The first item is the heading, not a statement.
  n_shown <- sum(line <= tally_lines) - 1
  said <- lapply(seq_len(n_shown), function(k) {
    end <- paste0(words$after[[k]], if (k < n_shown) ",")
    join_labels(list(words$before[[k]], names[[k]], end), "")
  })
  lines <- split(c(heading, said), line[line <= tally_lines])
  unname(lapply(lines, join_labels, " "))
}

# Words the statements about data on the net's border: "31% have no a", "31% are
# all a", "31% have a < 1%" or "31% have a > 99%". Returns the text `before` and
# `after` the part's name, which may be plotmath and is put in later.
# `statements` is from tally_rows(). Verbs are plural if `is_rows`, and singular
# for a share of a distribution.
tally_words <- function(statements, is_rows) {
  have <- if (is_rows) "have " else "has "
  are <- if (is_rows) "are " else "is "
  is_corner <- statements$is_corner
  exactly <- ifelse(is_corner, paste0(are, "all "), paste0(have, "no "))
  nearly <- paste0(
    ifelse(is_corner, " > ", " < "),
    percent_labels(ifelse(is_corner, 1 - pile_limit, pile_limit))
  )
  verb <- ifelse(statements$is_exact, exactly, have)
  list(
    before = paste(format_share(statements$share), verb),
    after = ifelse(statements$is_exact, "", nearly)
  )
}
