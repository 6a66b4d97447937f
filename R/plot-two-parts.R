# The default figures of two parts, which need no net: their x axis is the first
# part's share. `labels` is as in coord_simplexproj(), and `...` goes to the
# layer.

# A histogram of the rows `x`.
two_part_histogram <- function(x, ..., labels = ggplot2::waiver()) {
  data <- data.frame(share = as.matrix(x)[, 1])
  share_plot(data, parts_of(x)$names, labels) +
    with_defaults(ggplot2::geom_histogram, list(breaks = 0:25 / 25), ...)
}

# The density curve of the distribution `dist`.
two_part_density <- function(dist, ..., labels = ggplot2::waiver()) {
  mesh <- fit_mesh(dist, depth = 8, call = caller_env())
  warn_if_unnormalised(mesh$log_mass)
  data <- data.frame(
    share = stats::plogis(mesh$u), density = exp(c(mesh$log_density))
  )
  share_plot(data, parts_of(dist)$names, labels) +
    ggplot2::geom_line(aes(y = .data$density), ...) +
    ggplot2::coord_cartesian(ylim = c(0, exp(density_ceiling(mesh))))
}

# A plot without layers, of `data$share`. `names` are those of the parts.
share_plot <- function(data, names, labels) {
  check_labels(labels, call = NULL)
  first <- part_phrases(names, resolve_labels(labels, names))[[1]]
  ggplot2::ggplot(data, aes(x = .data$share)) +
    ggplot2::labs(x = join_labels(list("Share of", first), " ")) +
    ggplot2::scale_x_continuous(labels = scales::label_percent())
}
