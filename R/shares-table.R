#' The table for a paper: model probabilities or other shares
#'
#' Gives the numbers of the chart of [plot()][autoplot.simplexproj] as text, in
#' the chart's order, words and formats, and with every part. `knitr::kable()`
#' prints it as it is in HTML, LaTeX and Word. [simplex_shares()] has the
#' numbers themselves.
#'
#' The columns depend on `x`:
#'
#' * **One row:** the part, its share, and the leader's ratio to it.
#' * **Two or three rows, or groups of one row:** the same, after the group.
#' * **Many rows, or a distribution:** the part, its mean share and interval,
#'   and how often it leads. With `by`, the group and its size come first.
#' * **[simplex_random_effects()]:** the model, its expected frequency and
#'   interval, and both exceedance probabilities.
#'
#' While R Markdown is rendered, a name that Markdown would read as markup, such
#' as `a*b*c` or `<b>`, gets the backslashes that keep it text, and the
#' exponent of a large ratio is raised.
#'
#' @inheritParams simplex_shares
#' @param x A distribution; or a [composition()], or anything that
#'   [as_composition()] takes.
#' @param headings `NULL`, or a named character vector that rewords any of the
#'   headings `part`, `share`, `ratio`, `leads`, `by` and `along`.
#' @param labels `NULL`, or other names for the parts, as in `plot()`: a
#'   character vector, in their order or named by them, or a function of their
#'   names.
#' @return A data frame of strings, with a row for each group and part.
#' @export
#' @examples
#' x <- composition(c(null = -12, linear = -9.1, cubic = -11), log = TRUE)
#' composition_table(x, headings = c(
#'   part = "Model", share = "Probability", ratio = "Bayes factor of the best"
#' ))
#'
#' composition_table(simplex_dirichlet(c(Labour = 34, Green = 9, Liberal = 15)))
composition_table <- function(x, by = NULL, level = 0.95, weights = NULL,
                              headings = NULL, labels = NULL) {
  check_given(x)
  check_labels(labels)
  names <- list(by = variable_name(substitute(by)))
  input <- share_input(x, by, NULL, weights)
  shares <- describe_shares(input, level, headings, names)
  headings <- utils::modifyList(
    list(part = "Part", by = "Group"), shares$headings
  )
  cells <- order(shares$group %||% 1)
  text <- lapply(share_cells_text(shares), function(text) {
    label_text(t(text[cells, , drop = FALSE]))
  })
  per_cell <- function(x) rep(x[cells], each = length(shares$parts))
  parts <- label_text(resolve_labels(labels, shares$parts) %||% shares$parts)
  column <- function(heading, values) set_names(list(values), heading)
  columns <- c(
    if (!is.null(shares$groups)) {
      column(headings$by, per_cell(shares$groups[shares$group]))
    },
    if (shares$form == "matrix") column("n", per_cell(format_count(shares$n))),
    column(headings$part, rep(parts[shares$ranked], length(cells))),
    column(headings$share, text$mean),
    if (shares$form == "bars") {
      column(headings$ratio, text$ratio)
    } else {
      c(
        column(spread_name(shares), paste(text$lower, "to", text$upper)),
        column(headings$leads, text$leads)
      )
    },
    if (!is.null(text$protected)) {
      column("Protected exceedance probability", text$protected)
    }
  )
  if (is_knitting_markdown()) {
    columns <- set_names(lapply(columns, escape_markup), escape_markup)
    if (shares$form == "bars") {
      # The ratios come last. Markdown raises what stands between two carets.
      last <- length(columns)
      columns[[last]] <- sub("(\\^[0-9]+)", "\\1^", columns[[last]])
    }
  }
  vctrs::new_data_frame(columns)
}

# Says whether a document is being knitted in which knitr::kable() writes
# Markdown for pandoc. A table's text must then be escaped.
is_knitting_markdown <- function() {
  isTRUE(getOption("knitr.in.progress")) && !is.null(knitr::pandoc_to()) &&
    !isTRUE(getOption("knitr.table.format") %in% c("html", "latex"))
}

# What pandoc reads as markup within a line: a pair of signs around text, a tag,
# an entity, a link, a citation, or an escape.
markup <- paste(
  "([*^~$`])\\S.*\\1", "(^|\\W)_\\S.*_", "<[[:alpha:]/!].*>", "&#?\\w+;",
  "\\[.*\\]", "(^|\\W)@\\w", "\\\\", "--",
  sep = "|"
)

# Escapes the strings in `text` that pandoc would read as Markdown, such as
# "a*b*c", with a backslash before each special character. `markup` is the
# regular expression that finds them. Other strings, such as "a*b", stay as they
# are, and so read the same in any format.
escape_markup <- function(text) {
  has_markup <- grepl(markup, text, perl = TRUE)
  replace(text, has_markup, gsub(
    "([][*^~$`_<>&@\\\\-])", "\\\\\\1", text[has_markup], perl = TRUE
  ))
}
