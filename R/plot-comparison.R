# The default figure of one comparison, or of a few.

# More rows than this are drawn as a sample.
max_comparisons <- 3

# The dot and its stubs, on light faces and on dark ones.
comparison_colours <- c(light = "#1F6FB2", dark = "#A8D4FF")

# `arguments` are from split_arguments().
comparison_plot <- function(x, arguments) {
  comparison <- describe_comparison(x)
  given <- arguments$layer
  names(given) <- ggplot2::standardise_aes_names(names2(given))
  colour <- given[names(given) == "colour" & lengths(given) == 1]
  dots <- inject(with_defaults(geom_simplexproj, list(size = 1.8), !!!given))
  stubs <- link_layer(
    NULL, NULL,
    c(colour, list(
      arcs = FALSE, labelled = TRUE, stubs = TRUE, linewidth = 0.2, na.rm = TRUE
    )),
    show.legend = FALSE, inherit.aes = TRUE
  )
  dots$geom_for <- accented(dots$geom)
  stubs$geom_for <- accented(stubs$geom)
  rows <- data.frame(comp = x, row = factor(seq_along(x)))
  panels <- if (length(x) > 1) {
    titles <- ggplot2::as_labeller(function(row) paste("Row", row))
    ggplot2::facet_wrap("row", ncol = 2, labeller = titles)
  }
  ggplot2::ggplot(rows, aes(comp = .data$comp)) + dots + stubs + panels +
    comparison_coord(comparison, arguments$coord) +
    figure_caption(comparison_caption(comparison))
}

# A function of a plot, which gives `geom` a default colour that shows on that
# plot's faces.
accented <- function(geom) {
  force(geom)
  function(plot) {
    is_dark <- is_dark_colour(face_colour(plot_theme(plot)))
    faces <- if (is_dark) "dark" else "light"
    restyle(geom, colour = comparison_colours[[faces]])
  }
}

# See coord-comparison.R. Among several rows, the best part is the one with the
# best rank in any, so that each row's leader is on the net.
describe_comparison <- function(x) {
  logs <- as.matrix(x, log = TRUE)
  logs <- logs[!is.na(logs[, 1]), , drop = FALSE]
  ranked <- names <- colnames(logs)
  if (nrow(logs) > 0) {
    ranks <- apply(-logs, 1, rank, ties.method = "first")
    ranked <- names[order(apply(ranks, 1, min), -colSums(exp(logs)))]
  }
  ratio <- ratio_name(x)
  list(
    ranked = ranked, leading = if (length(names) > 4) ranked[1:4] else names,
    words = if (is.null(ratio)) {
      list(part = "part", share = "share", ratio = "ratio")
    } else {
      list(part = "model", share = "posterior probability", ratio = ratio)
    }
  )
}

comparison_caption <- function(comparison) {
  words <- comparison$words
  n <- length(comparison$ranked)
  is_models <- words$part == "model"
  shares <- if (is_models) "posterior probabilities" else "shares of the whole"
  ratios <- sub("(factor|ratio)$", "\\1s", words$ratio)
  winner <- if (is_models) "the favoured model" else "the larger part"
  if (n == 2) {
    return(c(
      paste0("Ends: ", shares, ", shown by the dot."),
      paste0("Arrow: ", words$ratio, ", pointing to ", winner, ".")
    ))
  }
  c(
    if (n > 3) paste0("Each triangle compares three ", words$part, "s."),
    paste0("Corners: ", shares, ", shown by the dot."),
    paste0("Edges: ", ratios, ", pointing to ", winner, ".")
  )
}
