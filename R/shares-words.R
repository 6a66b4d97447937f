# The form, the order, the words and the formats that the chart of shares and
# composition_table() have in common.

# More rows than this are a sample, unless each has a group of its own.
max_comparisons <- 3

# Up to this many rows can be seen one by one, and are counted as in "3 of 25".
few_rows <- 50

# Summarises the `input` from share_input(), and decides how to present it, so
# that the chart and the table agree. `level` is the mass of the intervals,
# `headings` are the user's, and `names` has default headings for `by` and
# `along`. Rows that agree in both form a "cell". Returns the list from
# summarise_shares(), with:
#
# * `form`: the kind of chart. It is "bars" for single rows, "intervals" for a
#   sample or a distribution, "matrix" for groups, or "lines" for a sequence.
# * `groups`: their names in the order in which they are shown, or NULL; and the
#   number of each cell's `group` among them.
# * `ranked`: the positions of the parts, in the order in which they are shown.
# * `logs`: a matrix of the log shares, if each cell is one row.
# * `rows`: a matrix of the shares of a small sample, to draw one by one.
# * `ratio`: "Bayes factor" or "posterior odds" for model probabilities.
# * `headings`: the defaults, overridden by those named in `given_headings`.
describe_shares <- function(input, level, headings, names = list(),
                            call = caller_env()) {
  check_headings(headings, call)
  x <- input$x
  is_plain <- is_composition(x) && is.null(input$weights)
  # So few rows are compared side by side, each as a group of its own.
  if (is_plain) {
    input$by <- input$by %||% row_groups(input)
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

# Names two or three rows "Row 1" and so on, so that each is shown as a
# comparison of its own. It gives NULL for any other number, or for a sequence.
row_groups <- function(input) {
  if (length(input$x) %in% 2:max_comparisons && is.null(input$along)) {
    paste("Row", input$row)
  }
}

# Says whether each summary in `shares` is of just one row, and so has no
# spread. `size` counts the rows in each, and is NULL for a distribution.
has_single_rows <- function(shares) {
  !is.null(shares$size) && all(shares$size == 1)
}

# Chooses the kind of chart: "lines" for a sequence, "bars" for a single row or
# for groups of one row each, "intervals" for a sample or a distribution, and
# "matrix" for a sample in groups.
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

# Returns a matrix of log shares, for data with one row for each combination of
# group (`by`) and position (`along`). Its rows follow `cells`, the data frame
# of those combinations. Logs keep ratios whose shares would underflow to zero.
cell_logs <- function(input, cells) {
  given <- vctrs::data_frame(
    by = input$by, along = input$along, .size = length(input$x)
  )
  rows <- if (ncol(given) == 0) 1 else vctrs::vec_match(cells, given)
  unname(as.matrix(slice_rows(input$x, rows), log = TRUE))
}

# Returns the distinct values of `by` in the order in which the groups are
# shown. That is usually sorted, as in `shares$cells`. But strings that all name
# parts follow the parts' order, and other strings that label single rows, as in
# a bar chart of several priors, keep the order in which they were given.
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

# Returns the positions of the parts in the order in which they are listed, so
# that those cut from a long list matter least. The order depends on the kind of
# chart, `shares$form`. Bars go by a part's best rank in any composition, lines
# by their peak, and intervals by the mean. A matrix of groups by parts goes by
# how often a part is the largest (`leads`), but parts that groups are named
# after come first, in the groups' order, to form a diagonal.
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

# Matches groups to the parts that they are named after, as when simulated data
# are grouped by their true model. Returns the position of each group's part, or
# an empty vector unless all groups have one.
group_parts <- function(shares) {
  parts <- match(shares$groups, shares$parts)
  if (!anyNA(parts)) parts else integer()
}

heading_names <- c("part", "share", "ratio", "leads", "by", "along")

# Stops unless the user's `headings` is NULL, or a character vector without NA
# whose names are distinct and among `heading_names`.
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

# Returns the default headings of the chart and the table, as a list. They speak
# of models only for random effects, which have a `risk`, and for posterior
# probabilities, which have a `ratio` such as "Bayes factor". `leads` heads how
# often a part is the largest. `names` has any names of the user's variables for
# `by` and `along`.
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
  # A distribution has no rows to count.
  if (is.null(shares$size)) {
    headings$leads <- "Chance of leading"
  }
  c(headings, by = names$by, along = names$along %||% "Step")
}

# Names the range between the lower and upper quantiles, for a heading: "95%
# interval" for a distribution, which has no `size`, and "95% of rows" for a
# sample, lest it be read as a confidence interval for the mean.
spread_name <- function(shares, plural = FALSE) {
  interval <- if (plural) "intervals" else "interval"
  what <- if (is.null(shares$size)) interval else "of rows"
  paste(percent_labels(shares$level), what)
}

# Returns the sentence that reports the omnibus `risk` of random-effects model
# selection: the posterior probability that all models are equally frequent. It
# is never printed as exactly 0 or 100%.
risk_sentence <- function(risk) {
  paste0(
    "Omnibus risk that all are equally frequent: ",
    format_share(risk, is_none = FALSE, is_all = FALSE), "."
  )
}

capitalise <- function(x) {
  paste0(toupper(substring(x, 1, 1)), substring(x, 2))
}

# Returns the name of the variable in the unevaluated `code` of an argument, for
# a default heading: "n" for both `n` and `study$n`, and NULL for other code.
variable_name <- function(code) {
  if (is_call(code, "$")) {
    code <- code[[3]]
  }
  if (is.symbol(code)) as_name(code)
}

# Formats the summary `shares` for the chart and the table. Returns a list of
# matrices of text, with a row for each group or step and a column for each of
# `parts`. Any parts left out are summed in a last column. The matrices are the
# `mean`, the `lower` and `upper` bounds, how often a part is the largest
# (`leads`), for random effects the `protected` version of that, and for bars
# the `ratio` of the largest part to each.
share_cells_text <- function(shares, parts = shares$ranked) {
  others <- setdiff(shares$ranked, parts)
  take <- function(x) {
    rest <- if (length(others) > 0) rowSums(x[, others, drop = FALSE])
    cbind(x[, parts, drop = FALSE], rest, deparse.level = 0)
  }
  means <- take(shares$mean)
  # Only observed rows, which have a `size`, can give exactly 0 or 100%. For a
  # distribution such values come from rounding, and read "<0.1%" or ">99%".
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
  # A small sample has counts, as in "3 of 25". Ties make fractions.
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

# Formats how many times as large each row's largest part is as each of `parts`.
# The largest itself reads "largest", or "best" for models. Returns a list
# matrix, as powers of ten are plotmath, with `n` columns. The entry for a part
# of zero stays blank, and so does any last column for the sum of the other
# parts.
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

# Gives one-digit labels a decimal, "3.0%" for "3%", if another in `text` has
# one, such as "4.5%", so that a column looks even. Plotmath is left as it is.
align_digits <- function(text) {
  is_string <- vapply(text, is.character, logical(1))
  strings <- unlist(text[is_string])
  if (any(grepl("^[1-9][.][0-9][^0-9 ]", strings))) {
    text[is_string] <- sub("^([1-9])([^0-9.,])$", "\\1.0\\2", strings)
  }
  text
}
