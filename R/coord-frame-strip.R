# The strip under the net. It has the plot's notes, which are the same in every
# panel, and then the panel's tally (see tally.R).

# In font sizes: the space above the strip, and the height of a line.
strip_spaces <- c(above = 0.3, line = 1.2)

# A tally has this many lines, and the statements that fit on them.
tally_lines <- 2

# A list with the lines of each of the `notes` from measure_words(), at `most`
# font sizes wide.
wrap_notes <- function(notes, most) {
  lines <- strsplit(as.character(wrap_words(notes, most, TRUE)$labels), "\n")
  set_names(lapply(lines, as.list), names(notes))
}

strip_height <- function(frame, style, width) {
  if (is.null(frame$gp$note)) {
    return(0)
  }
  size <- style$sizes[["note"]]
  n <- sum(lengths(wrap_notes(frame$notes, width / size))) +
    frame$panel$needs$tally * tally_lines
  if (n == 0) 0 else size * sum(c(1, n) * strip_spaces)
}

# Returns the text of a panel's strip with its `tally`, or NULL.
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

# Returns the lines of a `tally`, at `most` font sizes wide, as in "Of 200 rows:
# 31% have a < 1%". A name is shortened if its statement would not fit a line.
wrap_tally <- function(tally, panel, most, gp) {
  statements <- tally$statements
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
  others <- widths[n + seq_len(n)]
  names <- Map(shorten_label, names, widths[seq_len(n)], most - others)
  widths <- c(widths[[2 * n + 1]], pmin(widths[seq_len(n)] + others, most))
  line <- fill_lines(widths + word_space, rep_along(widths, word_space), most)
  n_shown <- sum(line <= tally_lines) - 1
  said <- lapply(seq_len(n_shown), function(k) {
    end <- paste0(words$after[[k]], if (k < n_shown) ",")
    join_labels(list(words$before[[k]], names[[k]], end), "")
  })
  lines <- split(c(heading, said), line[line <= tally_lines])
  unname(lapply(lines, join_labels, " "))
}

# The words `before` and `after` the part's name in each of a tally's
# `statements`. They are plural if it counts rows.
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
