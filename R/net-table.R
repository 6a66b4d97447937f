# The net as users get it. The view and the zoom are ordinary columns, so that
# they survive subsetting.

#' The layout of a net
#'
#' Returns the plot coordinates of the corners of each face, as
#' [coord_simplexproj()] draws them. Use them to add your own annotations. Edges
#' have length one.
#'
#' Three parts give one triangle. Four give the unfolded tetrahedron, with part
#' 1 at (0, 0), part 2 at (1, 0), part 3 above them and part 4 at the three
#' tips. Five to twelve give a strip of the faces (1, 2, 3), (2, 3, 4), ...,
#' (J, 1, 2), whose shared edges together determine all the ratios.
#'
#' @param parts A character vector of part names, or their number. Or a ggplot,
#'   for its own net, with any view, zoom and rotation.
#' @param layout A string. `"auto"` is a triangle for three parts, the unfolded
#'   tetrahedron for four and a strip for more. `"strip"` gives the strip for
#'   four too. `"triples"` shows every triple of up to seven parts.
#' @param apex `NULL`, or the name or position of the part at the three tips of
#'   the four-part net. By default it is the last.
#' @param faces `NULL` for all faces of the layout, or those to show: a list of
#'   triples of part names or positions, or a character vector of face names
#'   like `"a:b:c"`.
#' @param gap A number from 0 to 1: the space between neighbouring faces, in
#'   edge lengths. Or `"auto"`, which opens the net just enough for ticks in
#'   its gutters: 0.15, or 0.06 with over five edges across the page, or the
#'   height of any edge curves.
#' @return A data frame with a row for each corner of each face, and the columns
#'   `face` and `part` (factors), `x` and `y`. A plot's view adds `log_centre`
#'   and `power`. Under zoom the corners are those of the visible triangle, and
#'   `lower` is the least share of each part in it, in the view. Any `upper`
#'   bounds cut its corners off.
#' @seealso [simplex_locate()]
#' @export
#' @examples
#' simplex_net(c("A", "B", "C", "D"))
#' simplex_net(5, faces = list(1:3, 2:4), gap = 0.1)
simplex_net <- function(parts, layout = c("auto", "strip", "triples"),
                        apex = NULL, faces = NULL, gap = 0) {
  check_given(parts)
  if (!is_plot(parts)) {
    parts <- parts_arg(parts)
    options <- net_options(layout, apex, faces, gap, current_env())
    net <- new_net(parts, options)
    return(tabulate_net(net))
  }
  if (nargs() > 1) {
    stop_simplex(
      "value", "If {.arg parts} is a plot, it must be the only argument."
    )
  }
  net <- plot_net(parts, "parts")
  tabulate_net(net)
}

is_plot <- function(x) {
  inherits(x, c("ggplot", "ggplot2::ggplot"))
}

# Builds a ggplot and returns the net of its first panel. If it has none, the
# error names the argument `arg`.
plot_net <- function(plot, arg, call = caller_env()) {
  layout_panel_params(ggplot2::ggplot_build(plot)$layout)[[1]][["net"]] %||%
    stop_simplex(
      "value",
      c(
        "{.arg {arg}} is a plot without a net.",
        i = "Add a layer such as {.fn geom_simplexproj}."
      ),
      call = call
    )
}

# Returns the data frame that simplex_net() documents, for an internal net.
tabulate_net <- function(net) {
  part <- unlist(net$faces)
  shown <- visible_net(net)
  out <- data.frame(
    face = face_factor(net, rep(seq_along(net$faces), lengths(net$faces))),
    part = factor(net$parts$names[part], net$parts$names),
    x = c(t(shown$x)), y = c(t(shown$y))
  )
  out$log_centre <- net$view$log_centre[part]
  out$power <- net$view$power
  out$lower <- net$window
  out$upper <- if (any(net$cap < 1)) net$cap
  out
}

# Returns whether a data frame has the columns of simplex_net(), and three rows
# for each face in it.
has_corners <- function(table) {
  is.factor(table[["face"]]) && is.factor(table[["part"]]) &&
    is.numeric(table[["x"]]) && is.numeric(table[["y"]]) &&
    all(table(table$face) %in% c(0, 3))
}

# Returns whether any view and zoom columns in a table from simplex_net() are
# usable: finite, with a positive `power` that comes with a `log_centre`.
has_valid_view <- function(table) {
  columns <- table[names(table) %in% c("log_centre", "power", "lower", "upper")]
  is_finite <- function(x) is.numeric(x) && all(is.finite(x))
  all(vapply(columns, is_finite, logical(1))) && all(table[["power"]] > 0) &&
    is.null(table[["power"]]) == is.null(table[["log_centre"]])
}

# Returns shares on the whole face, for barycentric coordinates `z` in the
# zoomed triangle. `corners` has that face's three rows of simplex_net().
unzoomed <- function(z, corners) {
  lower <- corners[["lower"]] %||% numeric(3)
  sweep(z * (1 - sum(lower)), 2, lower, "+")
}
