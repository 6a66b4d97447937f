# The key of a comparison: a table that shares the panel with the net, beside it
# or under it. Lengths are in points.

# In characters: a longer label would need three lines at a corner of a figure
# that is one column wide.
longest_corner_label <- 16

# The key lists this many parts, and sums the rest.
most_in_key <- 12

# The key takes at most this share of the panel's width, or of its height.
key_share <- 0.55

# Returns whether a comparison gets a key, and letters at its corners: it does
# if it has more than four parts, or a long label.
needs_key <- function(comparison, labels) {
  !is.null(comparison) && !is.null(labels) && (length(labels) > 4 ||
    max(vapply(labels, label_length, numeric(1))) > longest_corner_label)
}

# Returns the gTree of a `panel` in its frame, and with its key if it has one.
with_key <- function(grob, panel, theme) {
  element <- if (panel$has_key) net_element("key", theme)
  if (is.null(element) || nrow(panel$numbers$linked) == 0) {
    return(in_frame(grob, panel))
  }
  ranked <- match(panel$comparison$ranked, panel$net$parts$names)
  shown <- intersect(ranked, panel$net$corners$part)
  letter <- replace(character(length(ranked)), shown, LETTERS[seq_along(shown)])
  panel$corner_labels <- as.list(letter)
  grid::gTree(
    net = in_frame(grob, panel), columns = key_columns(panel, ranked, letter),
    gp = text_gpar(element), cl = "simplexproj_key"
  )
}

# The key's columns, each a list of labels that starts with its heading.
key_columns <- function(panel, ranked, letter) {
  logs <- panel$numbers$linked$logs[1, ]
  ranked <- ranked[order(-logs[ranked])]
  is_listed <- seq_along(ranked) <= most_in_key | nzchar(letter[ranked]) |
    length(ranked) == most_in_key + 1
  listed <- ranked[is_listed]
  rest <- logs[ranked[!is_listed]]
  words <- sub("^(.)", "\\U\\1", panel$comparison$words, perl = TRUE)
  ratios <- lapply(max(logs) - logs[listed[-1]], function(log) {
    if (log < Inf) format_ratio(log)[[1]] else ""
  })
  names <- part_phrases(panel$net$parts$names, panel$part_labels)
  list(
    letter = as.list(c("", letter[listed])),
    name = c(
      words[[1]], names[listed],
      if (length(rest) > 0) paste(format_count(length(rest)), "others")
    ),
    share = as.list(c(
      sub(" ", "\n", words[[2]]), share_text(rbind(logs))[listed],
      if (length(rest) > 0) format_share(sum(exp(rest)), max(rest) == -Inf)
    )),
    factor = c(paste0(words[[3]], ",\nbest vs this"), "", ratios)
  )
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_key <- function(x) {
  size <- viewport_size()
  is_beside <- size[[1]] > size[[2]]
  space <- size * if (is_beside) c(key_share, 1) else c(1, key_share)
  columns <- x$columns
  widths <- function(labels) measure_labels(labels, x$gp)[, 1]
  column <- vapply(columns, function(labels) max(widths(labels)) + 1, 0)
  for (font in seq(round(x$gp$fontsize), least_size)) {
    most <- space[[1]] / font - sum(column[-2]) - 1
    names <- Map(wrap_label, x$columns$name, widths(x$columns$name), most, 4)
    extent <- measure_labels(names, x$gp)
    heights <- font * (c(2, extent[-1, 2]) + 0.6)
    if (sum(heights) <= space[[2]] && max(extent[, 1]) <= most) break
  }
  columns$name <- names
  column[["name"]] <- max(extent[, 1]) + 1
  taken <- c(font * sum(column), sum(heights))
  corner <- c(size[[1]] - taken[[1]], size[[2]] + taken[[2]]) / 2
  corner <- if (is_beside) corner * 2:1 else c(corner[[1]], taken[[2]])
  text <- bind_rows(Map(function(labels, name, start, width) {
    rows <- seq_along(labels)
    y <- corner[[2]] - cumsum(heights)[rows]
    text <- new_text(
      paste0("key-", name), labels, measure_labels(labels, x$gp), font,
      list(x = corner[[1]] + font * start, y = y)
    )
    text$dx <- if (start < column[[1]] + 1) text$w else font * width - text$w
    text$dy <- heights[rows] / 2
    text
  }, columns, names(columns), cumsum(column) - column, column))
  left <- size - taken * c(is_beside, !is_beside)
  place <- grid::viewport(0, size[[2]], left[[1]], left[[2]], "pt", c(0, 1))
  grid::setChildren(x, inject(grid::gList(
    grid::grobTree(x$net, vp = place),
    !!!text_grobs(text, x$gp, list(x = identity, y = identity))
  )))
}
