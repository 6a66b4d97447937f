# Making labels narrower. Plotmath, and a string with its own line breaks, stay
# as they are.

# Whether line breaks may be added to `label`: it is a string, not plotmath, and
# has none of its own.
is_wrappable <- function(label) {
  is.character(label) && !grepl("\n", label, fixed = TRUE)
}

# A line may end after a space or a punctuation mark, but not within a number.
line_end <- "[ _/:+-]|[.,](?![0-9])"

# Breaks a `label` into at most `n_lines` of about equal length, to make it
# about `most` wide. `width` is its width on one line, in the same unit; nothing
# is measured, so all characters count as equally wide. With `breaks_words`, a
# line may end within a word, and a label too long for the lines loses its
# middle.
wrap_label <- function(label, width, most, n_lines, breaks_words = FALSE) {
  if (!is_wrappable(label) || width <= most) {
    return(label)
  }
  if (breaks_words) {
    label <- shorten_label(label, width, n_lines * most)
  }
  n <- min(ceiling(width / most), n_lines)
  size <- nchar(label)
  gaps <- setdiff(gregexpr(line_end, label, perl = TRUE)[[1]], c(-1, size))
  spaces <- gregexpr(" ", label, fixed = TRUE)[[1]]
  # How many characters a break may move from its ideal place to spare a word.
  spare <- max(size * most / width - size / n, 1)
  ends <- sort(unique(unlist(lapply(size * seq_len(n - 1) / n, function(at) {
    # Take the nearest possible break, but favour spaces over punctuation by
    # half a line.
    is_space <- gaps %in% spaces
    nearest <- gaps[which.min(abs(gaps - at) - is_space * size / n / 2)]
    is_near <- any(abs(nearest - at) <= spare)
    if (breaks_words && !is_near) round(at) else nearest
  }))))
  lines <- trimws(substring(label, c(1, ends + 1), c(ends, size)))
  paste(lines[nzchar(lines)], collapse = "\n")
}

# Shortens a `label` from its `width` to about `most`, in the same unit, by
# replacing its middle with "..", as in "temp..ure". The end is kept, since
# names often differ there. Plotmath is returned as it is.
shorten_label <- function(label, width, most) {
  if (!is.character(label) || width <= most) {
    return(label)
  }
  size <- nchar(label)
  kept <- max(floor(size * most / width) - 1, 2)
  paste0(
    substring(label, 1, ceiling(kept / 2)), "..",
    substring(label, size + 1 - kept %/% 2)
  )
}
