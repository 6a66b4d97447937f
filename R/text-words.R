# Wrapping labels to a width by their measured words, so that they stay whole.
# Widths and heights are in font sizes.

# The distance between two lines of a label.
line_height <- 1.02

# Splits each of a list of `labels` into words and measures them in the font of
# `gp`, ready for wrapping. Returns for each label its `words`, their `widths`,
# the part of each width that is trailing `spaces`, and the `height` of a line,
# all in multiples of the font size. A word ends with its space or punctuation.
# Plotmath is a single word, and so is a string with its own line breaks.
measure_words <- function(labels, gp) {
  if (length(labels) == 0) {
    return(NULL)
  }
  words <- lapply(labels, function(label) {
    if (!is_wrappable(label) || !nzchar(label)) {
      return(list(label))
    }
    ends <- union(gregexpr(line_end, label, perl = TRUE)[[1]], nchar(label))
    # Do not end a word just before a space: "a + b" splits as "a ", "+ ", "b".
    ends <- ends[ends > 0 & substring(label, ends + 1, ends + 1) != " "]
    as.list(substring(label, c(0, utils::head(ends, -1)) + 1, ends))
  })
  # Devices disagree on the width of a trailing space. So measure the words
  # without it, and add a fixed width.
  all_words <- unlist(words, recursive = FALSE, use.names = FALSE)
  bare <- lapply(all_words, trim_label)
  extent <- measure_labels(bare, gp)
  has_space <- !mapply(identical, all_words, bare)
  label <- rep(seq_along(words), lengths(words))
  Map(function(words, rows) {
    list(
      words = words, widths = extent[rows, 1] + word_space * has_space[rows],
      spaces = word_space * has_space[rows], height = max(extent[rows, 2])
    )
  }, words, split(seq_along(label), label))
}

# Removes trailing spaces from a string. A plotmath label is returned as it is.
trim_label <- function(label) {
  if (is.character(label)) sub(" +$", "", label) else label
}

# Wraps the `measured` labels from measure_words() to the width `most`. With
# `breaks_words`, a word that is too wide is split. Sizes are in multiples of
# the font size. Returns the wrapped `labels` with their `widths` and `heights`;
# the greatest `width`, `height` and `n_lines`; and two single flags:
# `is_wrapped` if any label was wrapped, and `fits` if all are within `most`.
wrap_words <- function(measured, most, breaks_words) {
  wrapped <- lapply(measured, function(label) {
    if (breaks_words) {
      label <- break_words(label, most)
    }
    line <- fill_lines(label$widths, label$spaces, most)
    lines <- lapply(split(label$words, line), function(words) {
      trim_label(join_labels(words, ""))
    })
    is_last <- !duplicated(line, fromLast = TRUE)
    list(
      label = join_labels(unname(lines), "\n"), n_lines = max(line),
      width = max(rowsum(label$widths - is_last * label$spaces, line)),
      height = label$height + (max(line) - 1) * line_height
    )
  })
  field <- function(name) vapply(wrapped, `[[`, numeric(1), name)
  width <- max(0, field("width"))
  list(
    labels = lapply(wrapped, `[[`, "label"), widths = field("width"),
    heights = field("height"), width = width, height = max(0, field("height")),
    n_lines = max(0, field("n_lines")), is_wrapped = any(field("n_lines") > 1),
    fits = width <= most + share_noise || length(wrapped) == 0
  )
}

# Splits each word that is wider than `most` font sizes into its characters, so
# that a line can end within it. `label` is one element of the result of
# measure_words(), and is returned in that form. The characters are not
# measured, but get equal shares of their word's width.
break_words <- function(label, most) {
  is_long <- label$widths - label$spaces > most &
    vapply(label$words, is_wrappable, logical(1))
  pieces <- Map(function(word, is_long) {
    if (is_long) as.list(strsplit(word, "")[[1]]) else list(word)
  }, label$words, is_long)
  n <- lengths(pieces)
  label$words <- unlist(pieces, recursive = FALSE)
  label$widths <- rep(label$widths / n, n)
  label$spaces <- rep(label$spaces * !is_long, n)
  label
}

# In font sizes: the width of a space in a wide font.
word_space <- 0.32

# Returns the line number of each word, when lines are filled in turn up to the
# width `most`. The words' `widths` include the `spaces` after them, which do
# not count at the end of a line. A word that is too wide gets its own line.
fill_lines <- function(widths, spaces, most) {
  line <- integer(length(widths))
  used <- Inf
  for (k in seq_along(widths)) {
    is_new <- used + widths[[k]] - spaces[[k]] > most + share_noise || k == 1
    line[[k]] <- max(line) + is_new
    used <- widths[[k]] + if (is_new) 0 else used
  }
  line
}

# Lists the font sizes to try when shrinking text to fit, in points: `full`, and
# then smaller by factors of `size_step` down to `least_size`. The smaller ones
# are whole numbers, since pdf() would round them.
font_sizes <- function(full) {
  smaller <- round(
    full * size_step^seq_len(max(log(least_size / full, size_step), 0) + 1)
  )
  unique(c(full, pmin(pmax(smaller, least_size), full)))
}

# Warns that the figure has no room for `what`, such as "the chart's text".
warn_too_small <- function(what) {
  warn_simplex("size", c(
    "The figure is too small for {what}.",
    i = "Make it larger, or shorten the names with {.arg labels}."
  ))
}
