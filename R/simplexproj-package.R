# The line of LaTeX lets the PDF manual loosen a line with long names of
# functions, which would else run into the margin. This page is its first.

#' @section Where to start:
#' \if{latex}{\out{\global\emergencystretch=20em}}
#'
#' * [composition()] reads your numbers, or a comparison of fitted models.
#' * [plot()][autoplot.simplexproj] gives the figure, and [composition_table()]
#'   the table. `vignette("model-probabilities")` has examples.
#' * [geom_simplexproj()] and the other layers draw the net in any ggplot; see
#'   `vignette("simplexproj")`.
#'
#' @section Stored objects:
#' A composition or a distribution that you keep with [saveRDS()] opens in every
#' later release. A plot holds code of the release that made it, so make it anew
#' after an upgrade, and clear any knitr cache that holds one.
#'
#' @section Options:
#' `options(simplexproj.threads = 2)` sets how many threads the C code may use
#' where R was built with OpenMP. Results do not depend on it. Forked processes
#' use one.
#'
#' @section Conditions:
#' Every error has the class `simplexproj_error` and one of these:
#'
#' * `simplexproj_error_type`: an argument is the wrong kind of object.
#' * `simplexproj_error_value`: an argument has a value that makes no sense.
#' * `simplexproj_error_parts`: parts are unknown, repeated, too few, or differ
#'   between two objects.
#' * `simplexproj_error_limit`: the job is past a size limit.
#' * `simplexproj_error_function`: a function that you gave misbehaved.
#' * `simplexproj_error_sample`: a sample has no density to estimate.
#' * `simplexproj_error_match`: faces come from no common set of points.
#'
#' A layer does most of its work when the plot is drawn, and ggplot2 then wraps
#' our error in one of its own, which `tryCatch()` does not look into. Catch
#' any error, and ask for its cause:
#'
#' ```
#' tryCatch(print(p), error = function(error) {
#'   if (!rlang::cnd_inherits(error, "simplexproj_error_limit")) stop(error)
#'   message("Too large to draw")
#' })
#' ```
#'
#' Warnings have the class `simplexproj_warning`, and messages
#' `simplexproj_message`.
#'
#' @section Laws:
#' Every layer, and every function that summarises rows, obeys these rules.
#'
#' 1. Only ratios matter: counts, percentages, logs and rows rescaled one by one
#'    give one result.
#' 2. The order of the rows changes only which mark lies on top, and the order
#'    of the parts only moves the faces. But paths and polygons join rows in
#'    their order, and an automatic view looks at 4,000 evenly spread rows.
#' 3. A missing row changes nothing, except that a path breaks there. A summary
#'    ignores a row of weight 0, and takes a whole weight `k` as `k` copies of
#'    the row. If any weight is not whole, the weights are relative, and the
#'    sample size is the effective one, `sum(w)^2 / sum(w^2)`.
#' 4. A face shows what a plot of its three parts alone would show. But `share`,
#'    an arithmetic centre (and bars through it) and a principal axis are
#'    computed from all parts.
#' 5. A group or a panel gets what it would get alone, apart from shared scales,
#'    the view and the depth of a mesh or of bins. A cloud draws all of a
#'    panel's groups as one picture.
#' 6. A view, a zoom or a rotation moves marks but keeps their relations: a row
#'    inside a polygon, on one side of a line or at a value of a surface stays
#'    so. But bins, counts, hulls and kernel estimates are made from the rows as
#'    the view draws them, as under [ggplot2::scale_x_log10()].
#' 7. Code that works on bare column names works inside a function, with
#'    `{{ }}`, `...` and `.data`.
#'
#' @section Other packages:
#' With gganimate, points, text, paths and segments move from state to state
#' (paths need the transformr package). Summaries and pictures show each state
#' in turn, since a blend of two would be true of neither.
#'
#' gghighlight works on all layers, but not together with ggnewscale: it only
#' knows the aesthetics by their usual names.
#'
#' @import rlang
#' @importFrom ggplot2 aes after_stat ggproto ggproto_parent
#' @useDynLib simplexproj, .registration = TRUE
"_PACKAGE"

# Computed variables that default mappings name.
utils::globalVariables(c("count", "density", "part", "probs", "value"))
