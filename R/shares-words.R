# The form, the order, the words and the formats that the chart of shares and
# composition_table() have in common.

# More rows than this are a sample, unless each has a group of its own.
max_comparisons <- 3

# Up to this many rows can be seen one by one, and are counted as in "3 of 25".
few_rows <- 50

# Returns summarise_shares() for the result of share_input(), with:
#
# * `form`: "bars" for single rows, "intervals" for a sample or a distribution,
#   "matrix" for groups, or "lines" for a sequence.
# * `groups`: their names in the order in which they are shown, or NULL; and the
#   number of each cell's `group` among them.
# * `ranked`: the positions of the parts, in the order in which they are shown.
# * `logs`, if each cell is one row: those of its shares.
# * `rows`, for intervals of a few rows: their shares.
# * `ratio`: what the ratios are known to be (see ratio_name()), or NULL.
# * `headings`: the user's, and else those that say what the numbers are.
#   `names` has defaults for `by` and `along`.
describe_shares <- function(input, level, headings, names = list(),
                            call = caller_env()) {
  check_headings(headings, call)
  x <- input$x
  is_plain <- is_composition(x) && is.null(input$weights)
  if (is_plain && length(x) %in% 2:max_comparisons &&
        is.null(input$by %||% input$along)) {
    input$by <- paste("Row", input$row)
  }
  shares <- summarise_shares(input, level, call)
  shares$form <- chart_form(input, shares)
  shares$logs <- if (has_single_rows(shares)) cell_logs(input, shares$cells)
  if (shares$form == "intervals" && is_plain && length(x) <= few_rows) {
    shares$rows <- unname(as.matrix(x))
  }
  if (!is.null(input$by)) {
    groups <- order_groups(shares, input$by)
    shares$groups <- make.unique(valid_text(groups))
    shares$group <- match(shares$cells$by, groups)
  }
  shares$ranked <- rank_parts(shares)
  shares$ratio <- if (is_composition(x)) ratio_name(x)
  shares$given_headings <- names(headings)
  shares$headings <- utils::modifyList(
    default_headings(shares, names), as.list(headings)
  )
  shares
}

has_single_rows <- function(shares) {
  !is.null(shares$size) && all(shares$size == 1)
}

chart_form <- function(input, shares) {
  if (!is.null(input$along)) {
    "lines"
  } else if (has_single_rows(shares)) {
    "bars"
  } else if (is.null(input$by)) {
    "intervals"
  } else {
    "matrix"
  }
}

# A matrix of log shares with a row for each of the `cells`, which hold one row
# of the `input` each.
cell_logs <- function(input, cells) {
  given <- vctrs::data_frame(
    by = input$by, along = input$along, .size = length(input$x)
  )
  rows <- if (ncol(given) == 0) 1 else vctrs::vec_match(cells, given)
  unname(as.matrix(slice_rows(input$x, rows), log = TRUE))
}

# The distinct values of `by`, in the order of the `shares`' cells. But text has
# no order of its own, so the names of parts follow the parts, and those of
# single rows, such as priors, follow the rows.
order_groups <- function(shares, by) {
  groups <- unique(shares$cells$by)
  if (is.character(by) && all(groups %in% shares$parts)) {
    intersect(shares$parts, groups)
  } else if (is.character(by) && shares$form == "bars") {
    unique(by)
  } else {
    groups
  }
}

# The positions of the parts, the leading ones first. With several cells, each
# cell's leader comes early. In a matrix, groups that are named after parts have
# those on its diagonal.
rank_parts <- function(shares) {
  means <- shares$mean
  if (shares$form == "bars") {
    ranks <- lapply(vctrs::vec_chop(-shares$logs), rank, ties.method = "first")
    return(order(inject(pmin(!!!ranks)), -colSums(means)))
  }
  if (shares$form == "lines") {
    return(order(-apply(means, 2, max)))
  }
  leads <- if (shares$form == "matrix") {
    colSums(shares$leads)
  } else {
    0 * means[1, ]
  }
  union(group_parts(shares), order(-leads, -colSums(means)))
}

# The position of each group's part, if all groups are named after parts.
group_parts <- function(shares) {
  parts <- match(shares$groups, shares$parts)
  if (!anyNA(parts)) parts else integer()
}

heading_names <- c("part", "share", "ratio", "leads", "by", "along")

check_headings <- function(headings, call) {
  if (is.null(headings)) {
    return(invisible())
  }
  if (!is.character(headings) || anyNA(headings) || !is_named(headings)) {
    what <- "a named character vector, such as c(share = \"Vote\")"
    stop_expected(headings, what, is.character(headings), "headings", call)
  }
  wrong <- names(headings)[
    !names(headings) %in% heading_names | duplicated(names(headings))
  ]
  if (length(wrong) > 0) {
    stop_simplex(
      "value",
      c(
        "{.arg headings} needs distinct names among {.val {heading_names}}.",
        x = "It has {.val {wrong}}."
      ),
      call = call
    )
  }
}

# A list of the headings for `shares`. Only rows that are known to be posterior
# model probabilities are called that. It has no `part` or `by` that would say
# nothing.
default_headings <- function(shares, names) {
  if (!is.null(shares$risk)) {
    return(list(
      part = "Model", share = "Expected frequency",
      leads = "Exceedance probability"
    ))
  }
  headings <- if (is.null(shares$ratio)) {
    list(
      share = "Share", ratio = "Ratio, largest vs this", leads = "Largest in"
    )
  } else {
    list(
      part = "Model", share = "Posterior probability",
      ratio = paste0(capitalise(shares$ratio), ", best vs this"),
      leads = "Most probable in"
    )
  }
  if (is.null(shares$size)) {
    headings$leads <- "Chance of leading"
  }
  c(headings, by = names$by, along = names$along %||% "Step")
}

# What lies between the bounds of `shares`. Rows have a spread, which is no
# interval for their mean.
spread_name <- function(shares, plural = FALSE) {
  interval <- if (plural) "intervals" else "interval"
  what <- if (is.null(shares$size)) interval else "of rows"
  paste(percent_labels(shares$level), what)
}

risk_sentence <- function(risk) {
  paste0(
    "Omnibus risk that all are equally frequent: ",
    format_share(risk, is_none = FALSE, is_all = FALSE), "."
  )
}

capitalise <- function(x) {
  paste0(toupper(substring(x, 1, 1)), substring(x, 2))
}

# What the user's `code` for `by` or `along` calls it, as in `n` or `study$n`;
# or NULL for other code.
variable_name <- function(code) {
  if (is_call(code, "$")) {
    code <- code[[3]]
  }
  if (is.symbol(code)) as_name(code)
}

# Returns the numbers of `shares` as text, in matrices of cells by `parts`: the
# `mean`, the `lower` and `upper` bounds, how often each `leads`, for random
# effects the `protected` chance of that, and for bars the leader's `ratio` to
# each. The last is a list, as it may have exponents. If some parts are left
# out, a last column has the sums of those `others`.
share_cells_text <- function(shares, parts = shares$ranked) {
  others <- setdiff(shares$ranked, parts)
  take <- function(x) {
    rest <- if (length(others) > 0) rowSums(x[, others, drop = FALSE])
    cbind(x[, parts, drop = FALSE], rest, deparse.level = 0)
  }
  means <- take(shares$mean)
  # No number of a distribution is exactly none or all.
  is_exact <- !is.null(shares$size)
  is_alone <- is_exact & means > 0 & rowSums(means > 0) == 1
  percent <- function(x, is_all = is_alone) {
    matrix(format_share(x, is_exact & x == 0, is_all), nrow(x))
  }
  leads <- take(shares$leads)
  text <- list(
    mean = if (is_exact) share_text(log(means)) else percent(means),
    lower = percent(take(shares$lower)), upper = percent(take(shares$upper)),
    leads = percent(leads, is_exact & leads > 1 - rounding_noise)
  )
  if (!is.null(shares$rows)) {
    counts <- format_number(round(leads * shares$size, 2))
    text$leads[] <- paste(counts, "of", shares$size)
  }
  if (!is.null(shares$protected)) {
    text$protected <- percent(take(shares$protected))
  }
  if (shares$form == "bars") {
    text$ratio <- ratio_cells_text(shares, parts, ncol(means))
  }
  lapply(text, align_digits)
}

# The matrix `ratio` of share_cells_text(), with `n` columns. A zero has no
# ratio, and neither has a sum of parts.
ratio_cells_text <- function(shares, parts, n) {
  logs <- shares$logs
  behind <- row_max(logs) - logs[, parts, drop = FALSE]
  text <- matrix(list(""), nrow(logs), n)
  known <- which(is.finite(behind))
  text[known] <- format_ratio(behind[known])
  best <- if (is.null(shares$ratio)) "largest" else "best"
  text[which(behind < share_noise)] <- best
  text
}

# Returns the labels `text` with "3.0%" for "3%", if others have a decimal.
align_digits <- function(text) {
  is_string <- vapply(text, is.character, logical(1))
  strings <- unlist(text[is_string])
  if (any(grepl("^[1-9][.][0-9][^0-9 ]", strings))) {
    text[is_string] <- sub("^([1-9])([^0-9.,])$", "\\1.0\\2", strings)
  }
  text
}
