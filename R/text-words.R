# Wrapping labels to a width by their measured words, so that they stay whole.
# Widths and heights are in font sizes.

# The distance between two lines of a label.
line_height <- 1.02

# Returns a list with, for each of a list of `labels`, its `words`, their
# `widths` in the font of `gp`, and the `height` of one line. A word ends with
# its space or punctuation. Plotmath is a single word, and so is a string with
# its own line breaks.
measure_words <- function(labels, gp) {
  if (length(labels) == 0) {
    return(NULL)
  }
  words <- lapply(labels, function(label) {
    if (!is_wrappable(label) || !nzchar(label)) {
      return(list(label))
    }
    ends <- union(gregexpr(line_end, label, perl = TRUE)[[1]], nchar(label))
    # A sign between spaces stays with the space after it.
    ends <- ends[ends > 0 & substring(label, ends + 1, ends + 1) != " "]
    as.list(substring(label, c(0, utils::head(ends, -1)) + 1, ends))
  })
  # Devices do not agree on the width of a space at the end of a string.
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

trim_label <- function(label) {
  if (is.character(label)) sub(" +$", "", label) else label
}

# Wraps labels from measure_words() to the width `most`. With `breaks_words`, a
# word that is wider is broken. Returns the `labels`, their `widths` and
# `heights`, the greatest `width`, `height` and `n_lines`, whether any
# `is_wrapped`, and whether each `fits`.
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

# Returns a measured `label` whose words, if wider than `most`, are split into
# their characters.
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

# Numbers the lines on which words with these `widths` stand, if each line is
# filled up to the width `most`. The widths include the `spaces` after the
# words, which do not count at the end of a line.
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

# The font sizes to try, in points, from `full` down to the least. They are
# whole, since pdf() would round them.
font_sizes <- function(full) {
  smaller <- round(
    full * size_step^seq_len(max(log(least_size / full, size_step), 0) + 1)
  )
  unique(c(full, pmin(pmax(smaller, least_size), full)))
}

warn_too_small <- function(what) {
  warn_simplex("size", c(
    "The figure is too small for {what}.",
    i = "Make it larger, or shorten the names with {.arg labels}."
  ))
}
