# The net as users get it. The view and the zoom are ordinary columns, so that
# they survive subsetting.

is_plot <- function(x) {
  inherits(x, c("ggplot", "ggplot2::ggplot"))
}

plot_net <- function(plot, arg, call = caller_env()) {
  ggplot2::ggplot_build(plot)$layout$panel_params[[1]][["net"]] %||%
    stop_simplex(
      "value",
      c(
        "{.arg {arg}} is a plot without a net.",
        i = "Add a layer such as {.fn geom_simplexproj}."
      ),
      call = call
    )
}

tabulate_net <- function(net) {
  part <- unlist(net$faces)
  shown <- visible_net(net)
  out <- data.frame(
    face = face_factor(net, rep(seq_along(net$faces), each = 3)),
    part = factor(net$parts$names[part], net$parts$names),
    x = c(t(shown$x)), y = c(t(shown$y))
  )
  out$log_centre <- net$view$log_centre[part]
  out$power <- net$view$power
  out$lower <- net$window
  out
}

has_corners <- function(table) {
  is.factor(table[["face"]]) && is.factor(table[["part"]]) &&
    is.numeric(table[["x"]]) && is.numeric(table[["y"]]) &&
    all(table(table$face) %in% c(0, 3))
}

has_sound_view <- function(table) {
  columns <- table[intersect(c("log_centre", "power", "lower"), names(table))]
  is_finite <- function(x) is.numeric(x) && all(is.finite(x))
  all(vapply(columns, is_finite, logical(1))) && all(table[["power"]] > 0) &&
    is.null(table[["power"]]) == is.null(table[["log_centre"]])
}

# From proportions in the triangle with these three `corners` to the data's own.
data_shares <- function(z, corners) {
  lower <- corners[["lower"]]
  if (!is.null(lower)) {
    z <- sweep(z * (1 - sum(lower)), 2, lower, "+")
  }
  if (is.null(corners[["power"]]) || nrow(z) == 0) {
    return(z)
  }
  view <- new_view(corners$log_centre, corners$power[[1]])
  view_shares(log(z), invert_view(view))
}
