#' From plot coordinates to proportions
#'
#' Finds the face under a position in the plot, such as a click in Shiny, and
#' the proportions of that face's parts there.
#'
#' @param x,y Numeric vectors of the same length: plot coordinates. Or `x` is a
#'   list or data frame with the elements `x` and `y`.
#' @param net The ggplot, or a data frame from [simplex_net()] made with the
#'   same arguments as the plot's coord. For the default layout, a character
#'   vector of part names or their number will do. The result is in the data's
#'   own shares, whatever the view or zoom.
#' @param face `NULL`, or a factor or character vector with the face of each
#'   position. With `NULL`, a position on a shared edge goes to the first face
#'   that has it.
#' @return A data frame with a row per position: the factor `face`, and a column
#'   for each part, which is `NA` unless the part is on that face. A position
#'   outside the visible net is `NA` throughout.
#' @export
#' @examples
#' simplex_locate(c(0.5, 0.5, 3), c(0.2, -0.4, 0), c("A", "B", "C", "D"))
simplex_locate <- function(x, y = NULL, net = 4, face = NULL) {
  check_given(x)
  if (is.list(x) && is.null(y)) {
    y <- x[["y"]]
    x <- x[["x"]]
  }
  check_positions(x, y)
  net <- net_table(net)
  faces <- levels(net$face)
  wanted <- check_face_names(face, faces, length(x))

  found <- rep(NA_integer_, length(x))
  shares <- matrix(NA_real_, length(x), nlevels(net$part))
  for (f in seq_along(faces)) {
    corners <- net[net$face == faces[[f]], ]
    rows <- which(is.na(found) & (wanted %||% f) == f)
    z <- barycentric(x[rows], y[rows], corners)
    inside <- rowSums(z >= 0) == 3
    z <- unzoomed(z, corners)
    inside <- which(inside & within_limits(z, list(cap = corners[["upper"]])))
    found[rows[inside]] <- f
    view <- new_view(corners[["log_centre"]] %||% 0, corners$power[1] %||% 1)
    shares[rows[inside], as.integer(corners$part)] <-
      shares_before_view(z[inside, , drop = FALSE], view)
  }
  out <- data.frame(factor(faces[found], faces), shares)
  stats::setNames(out, make.unique(c("face", levels(net$part))))
}

check_positions <- function(x, y, call = caller_env()) {
  if (!is.numeric(x)) {
    stop_expected(x, "a numeric vector", FALSE, "x", call)
  }
  if (!is.numeric(y) || length(y) != length(x)) {
    what <- paste("a numeric vector of length", length(x))
    stop_expected(y, what, is.numeric(y), "y", call)
  }
}

# Returns the table of simplex_net() for the `net` argument of simplex_locate(),
# which may be a plot, part names, their number, or such a table already.
net_table <- function(net, call = caller_env()) {
  if (is_plot(net)) {
    return(tabulate_net(plot_net(net, "net", call)))
  }
  if (!is.data.frame(net)) {
    parts <- parts_arg(net, call = call)
    check_net_size(parts$names, "auto", call)
    return(simplex_net(net))
  }
  if (!has_corners(net) || !has_valid_view(net)) {
    stop_expected(net, "the result of `simplex_net()`", FALSE, "net", call)
  }
  net$face <- droplevels(net$face)
  net
}

# Returns the positions of `face` among the names `faces`, or NULL for NULL.
# There must be one name, or `n`.
check_face_names <- function(face, faces, n, call = caller_env()) {
  if (is.null(face)) {
    return(NULL)
  }
  if (!is.atomic(face) || !length(face) %in% c(1, n) || !all(face %in% faces)) {
    what <- paste("a face for each position, among", toString(faces))
    stop_expected(face, what, TRUE, "face", call)
  }
  match(face, faces)
}
