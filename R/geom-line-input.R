# Reads the arguments of geom_simplexproj_line().

# Checks `share`, `ratio` and `labels`, and returns a row for each line, with:
# * `kind`: "share" or "ratio".
# * `first`, `second`: the names of its parts, or NA for every part.
# * `value`, and for a ratio `log_ratio`.
# * `line`: the line in words; and `short`: its label without the parts.
# * `is_labelled` if `labels` is a flag, or else the user's `label`.
reference_lines <- function(share, ratio, labels, call = caller_env()) {
  if (is.null(share) && is.null(ratio)) {
    stop_simplex("type", "Give {.arg share} or {.arg ratio}.", call = call)
  }
  lines <- vctrs::vec_rbind(
    if (!is.null(share)) read_shares(share, call),
    if (!is.null(ratio)) read_ratios(ratio, call)
  )
  n <- nrow(lines)
  check_limit(n, max_lines, "lines", call = call)
  if (is_bool(labels)) {
    lines$is_labelled <- labels
  } else if (is.character(labels) && length(labels) %in% c(1, n)) {
    lines$label <- unname(labels)
  } else {
    what <- paste("TRUE, FALSE or text of length", toString(unique(c(1, n))))
    stop_expected(labels, what, is.character(labels), "labels", call)
  }
  lines
}

# Checks the argument `share`, and returns its rows of reference_lines().
read_shares <- function(share, call) {
  if (length(share) == 0 || is.array(share) ||
        (any(have_name(share)) && !is_named(share))) {
    what <- "a vector or a list with names for all shares or for none"
    stop_expected(share, what, is.numeric(share), "share", call)
  }
  vectors <- if (is.list(share)) share else list(share)
  for (values in vectors) {
    check_numbers(
      values, function(x) x > 0 & x < 1, "above 0 and below 1", "share", call
    )
  }
  value <- as.double(unlist(share))
  part <- NA_character_
  text <- percent_labels(value)
  if (is_named(share)) {
    part <- rep(names(share), lengths(share))
    text <- paste(part, "=", text)
  }
  vctrs::data_frame(
    kind = "share", first = part, value = value, line = text,
    short = format_percent(value)
  )
}

# Checks the argument `ratio`, and returns its rows of reference_lines().
# Numbers without names are for every pair of parts; other forms name a pair.
read_ratios <- function(ratio, call) {
  if (is.numeric(ratio) && is.null(dim(ratio)) && !any(have_name(ratio))) {
    check_ratio(ratio, call)
    # The inverse of a tiny ratio may overflow.
    odds <- round_labels(pmax(ratio, 1 / ratio), anchors = 0:1)
    short <- format_odds(ifelse(odds < Inf, log(odds), -log(ratio)))
    return(vctrs::data_frame(
      kind = "ratio", first = NA_character_, value = as.double(ratio),
      log_ratio = log(ratio), line = label_text(short), short = short
    ))
  }
  pairs <- lapply(unname(ratio_pairs(ratio, call)), function(pair) {
    if (length(pair) != 2 || !is_named(pair) || anyDuplicated(names(pair))) {
      what <- "pairs named by two parts, such as c(a = 10, b = 1)"
      stop_expected(pair, what, is.numeric(pair), "ratio", call)
    }
    check_ratio(pair, call)
    pair
  })
  values <- unlist(pairs, use.names = FALSE)
  pair <- rep(seq_along(pairs), each = 2)
  bind_rows(Map(
    pair_line, pairs, split(number_labels(values, anchors = 0), pair),
    split(format_values(values, anchors = 0), pair)
  ))
}

# The row of reference_lines() for a `pair` such as c(a = 10, b = 1). Its two
# numbers come formatted twice: as plain `text`, and as `labels` for drawing.
pair_line <- function(pair, text, labels) {
  vctrs::data_frame(
    kind = "ratio", first = names(pair)[[1]], second = names(pair)[[2]],
    value = pair[[1]] / pair[[2]], log_ratio = log(pair[[1]]) - log(pair[[2]]),
    line = paste(
      paste(names(pair), collapse = ":"), "=", paste(text, collapse = ":")
    ),
    short = list(join_labels(labels, ":"))
  )
}

check_ratio <- function(x, call) {
  check_numbers(
    x, function(x) is.finite(x) & x > 0, "positive and finite", "ratio", call
  )
}

# Turns any form of the argument `ratio` that names parts into a list with an
# element for each line. The caller checks that each is a named pair.
ratio_pairs <- function(ratio, call) {
  columns <- if (is.matrix(ratio)) matrix_columns(ratio) else ratio
  if (!is.list(columns) || length(columns) == 0) {
    return(list(ratio))
  }
  is_pair <- function(x) length(x) == 2 && is_named(x)
  is_table <- !is.null(dim(ratio))
  if (!is_table && (!is_named(ratio) || all(vapply(ratio, is_pair, NA)))) {
    return(ratio)
  }
  ratio_rows(columns, call)
}

# Turns `columns` named by parts into a list with a named vector for each row,
# without its missing values. Columns of length 1 are recycled.
ratio_rows <- function(columns, call) {
  n <- max(lengths(columns), 1)
  fits <- function(x) {
    (is.numeric(x) || all(is.na(x))) && length(x) %in% c(1, n)
  }
  if (!all(vapply(columns, fits, NA))) {
    what <- "numeric vectors of one length, or of length 1"
    stop_expected(columns, what, TRUE, "ratio", call)
  }
  lapply(seq_len(n), function(i) {
    row <- vapply(columns, function(x) as.double(x[[min(i, length(x))]]), 0)
    row[!is.na(row)]
  })
}
