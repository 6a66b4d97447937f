#' Plot the figure for a paper: each part's share, and the net
#'
#' `plot()` answers what a reader asks first, with a chart of the shares: how
#' large is each part, how sure is that, and how often does it lead? Beside the
#' chart stands the net, which shows the ratios. [composition_table()] gives the
#' same numbers as a table.
#'
#' What is drawn depends on `x`:
#'
#' * **One row:** a table with bars, and the leader's ratio to each part. The
#'   net has each pair's ratio.
#' * **Two or three rows, or groups of one row:** a column of bars and a net for
#'   each.
#' * **Many rows:** each part's mean and spread, and how often it leads. The net
#'   has points, or a cloud.
#' * **A distribution:** the same, with the chance of leading; or for
#'   [simplex_random_effects()], both exceedance probabilities. The net has the
#'   50%, 80% and 95% regions.
#' * **Rows with `by`:** how often each part leads in each group. The net has
#'   points by group.
#' * **Rows with `along`:** a line for each part. The net has the path.
#'
#' The chart alone (`type = "shares"`) is quicker to read, and is usually the
#' better figure for one comparison or one sequence. The net adds which parts
#' trade against which, where there are many rows or a distribution.
#'
#' @section The chart:
#' It stands left of the net, or above it in an upright figure. It lists up to
#' twelve parts and sums the rest. Lines, and a matrix of more than twelve
#' parts, show the leading eight. It shows the largest 6 groups as columns of
#' bars, 12 in a matrix and 9 as panels, and warns of any others.
#'
#' Up to 50 rows are each a tick. More get bars that hold `level` of the rows:
#' these show the rows' spread, and are no interval for their mean.
#'
#' The headings say "posterior probability", "Bayes factor" or "posterior odds"
#' only if the composition was read from marginal likelihoods. `headings` lets
#' you say so for plain numbers.
#'
#' Names are written whole: they are wrapped, and the text shrinks to 5 points,
#' to fit the figure. If that is not enough, there is a warning. The theme
#' element `simplexproj.key` is the chart's font, and
#' `theme(simplexproj.key = element_blank())` removes it from beside the net.
#'
#' @section The net:
#' * It is open. Thin lines from each face's middle mark where the lead changes,
#'   and a point is faint on a face that lacks its row's leader.
#' * For single rows of five or more parts, and otherwise from 13 parts, it
#'   shows the leading four. A zero has no ratio.
#' * If a name has over 16 characters, the corners have letters, which the chart
#'   repeats.
#' * If over a third of the points of four or more rows lie on the border, as is
#'   usual for model probabilities, a view moves them inward. `power = 1` turns
#'   it off.
#' * From 5,000 rows, points are drawn by [geom_simplexproj_cloud()]. A
#'   distribution is a heat map if you give `cap` or map its density.
#' * Two parts have one edge for single rows, and otherwise a histogram or a
#'   density curve of the first part's share.
#'
#' Layers and a [coord_simplexproj()] that you add go to the net, and take all
#' of the parts. `labels` and `colours` apply to both halves.
#' `labs(caption = )` replaces the caption, which otherwise has two lines at
#' most and shrinks to fit.
#'
#' @param object,x A [composition()] or a distribution.
#' @param ... Arguments of [coord_simplexproj()], such as `labels`, `colours`,
#'   `power` and `layout`, and of the layer: [geom_simplexproj()],
#'   [geom_simplexproj_cloud()] or [geom_simplexproj_hdr()]. `plot()` also
#'   passes on the arguments below.
#' @param type `NULL`, or a string: `"both"`, `"net"` or `"shares"`. By default
#'   it is `"both"`; but `"shares"` with `along`. For two parts it is
#'   `"shares"` with `by` or for random effects, and otherwise `"net"`.
#' @param along `NULL`, or a vector of numbers or dates: each row's place in a
#'   sequence. Several rows at one place give their mean and a band. With `by`,
#'   each group has a panel.
#' @inheritParams composition_table
#' @return A ggplot: that of the net, or for `type = "shares"` a Cartesian one.
#'   `plot()` also draws it, and returns it invisibly.
#' @name autoplot.simplexproj
#' @examples
#' evidence <- c(M1 = -100, M2 = -103, M3 = -110, M4 = -101.2)
#' plot(composition(evidence, log = TRUE), labels = c(M1 = "null"))
#'
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' x <- composition(pmp[c("M1", "M2", "M3", "M4")])
#' plot(x, by = pmp$truth, headings = c(by = "True model"))
#'
#' plot(composition(WorldPhones), along = as.numeric(rownames(WorldPhones)))
#'
#' prior <- simplex_dirichlet(c(A = 2, B = 5, C = 3))
#' ggplot2::autoplot(prior, type = "shares") + ggplot2::labs(title = "Prior")
NULL

#' @rdname autoplot.simplexproj
#' @importFrom ggplot2 autoplot
#' @export
autoplot.simplexproj_composition <- function(
    object, ..., type = NULL, by = NULL, along = NULL, weights = NULL,
    level = 0.95, headings = NULL) {
  names <- list(
    by = variable_name(substitute(by)), along = variable_name(substitute(along))
  )
  arguments <- split_arguments(...)
  type <- figure_type(type, object, by, along)
  quiet <- isTRUE(arguments$layer[["na.rm"]])
  input <- share_input(object, by, along, weights, quiet)
  if (length(input$x) == 0 && type != "shares") {
    return(empty_net(input$x, arguments))
  }
  shares <- describe_shares(input, level, headings, names)
  warn_if_groups_omitted(shares)
  given <- arguments$coord
  coord <- inject(coord_simplexproj(!!!given))
  figure <- list(
    type = type, parts = parts_of(object), shares = shares,
    look = chart_look(shares, coord),
    is_weighted = !is.null(weights)
  )
  if (type == "shares") {
    used <- c("labels", "colours", "colors", "na.rm")
    warn_if_unused(c(given, arguments$layer), used, "the shares alone")
    chart <- shares_chart(shares, figure$look)
    return(new_figure(chart$plot, c(figure, chart["axes"])))
  }
  if (is_distribution(object) && !asks_for_heat(arguments$layer)) {
    figure$probs <- sort(
      arguments$layer[["probs"]] %||% eval(formals(geom_simplexproj_hdr)$probs)
    )
  }
  new_figure(net_plot(input, shares, figure$look, arguments, object), figure)
}

#' @rdname autoplot.simplexproj
#' @export
autoplot.simplexproj_distribution <- autoplot.simplexproj_composition

#' @rdname autoplot.simplexproj
#' @export
plot.simplexproj_composition <- function(x, ...) {
  figure <- autoplot(x, ...)
  print(figure)
  invisible(figure)
}

#' @rdname autoplot.simplexproj
#' @export
plot.simplexproj_distribution <- plot.simplexproj_composition

# Sorts arguments into those of the `coord` and those of the `layer`. Both have
# `faces`, of which the layer's is "all" or "nearest".
split_arguments <- function(...) {
  given <- list2(...)
  of_coord <- names2(given) %in% names(formals(coord_simplexproj))
  if (is_string(given[["faces"]], c("all", "nearest"))) {
    of_coord[names(given) == "faces"] <- FALSE
  }
  list(coord = given[of_coord], layer = given[!of_coord])
}

# Decides what plot() draws: the chart of "shares", the ternary plots ("net"),
# or "both". The user's `type` wins. By default a sequence (`along`) gets only
# the chart. Two parts get the chart if they have groups (`by`) or are random
# effects, and otherwise "net". All else gets both.
figure_type <- function(type, x, by, along, call = caller_env()) {
  if (!is.null(type)) {
    return(check_choice(type, c("both", "net", "shares"), call = call))
  }
  is_pair <- count_parts(x) == 2
  needs_chart <- !is.null(by) || is_random_effects(x)
  if (!is.null(along) || (is_pair && needs_chart)) {
    "shares"
  } else if (is_pair) {
    "net"
  } else {
    "both"
  }
}

# Returns an empty plot for a composition `x` without rows, where there are no
# shares to chart: bare ternary plots, or for two parts a bare histogram.
# `arguments` has the user's arguments for the `layer` and for the `coord`.
empty_net <- function(x, arguments) {
  rows <- new_frame(comp = x)
  if (count_parts(x) == 2) {
    return(
      two_part_histogram(rows, list(parts = parts_of(x)$names), NULL, arguments)
    )
  }
  ggplot2::ggplot(rows, aes(comp = .data$comp)) +
    inject(geom_simplexproj(!!!arguments$layer)) +
    coord_with(list(gap = "auto"), arguments$coord)
}

# Warns if there are more groups than the figure has room for, and says where to
# find them all.
warn_if_groups_omitted <- function(shares) {
  n <- length(shown_groups(shares))
  if (n < length(shares$groups)) {
    warn_simplex("removed", c(
      "The figure shows only {n} of the {length(shares$groups)} groups.",
      i = "{.fn composition_table} has all of them.",
      i = if (shares$form == "bars") "For a sequence of rows, use {.arg along}."
    ))
  }
}
