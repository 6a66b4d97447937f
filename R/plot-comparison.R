# The default figure of one comparison, or of a few.

# More rows than this are drawn as a sample.
max_comparisons <- 3

# The default ggplot of up to `max_comparisons` rows `x`: a panel for each, with
# a dot on every face and `stubs`, the pieces of the rays from that dot to the
# edges. `arguments` are from split_arguments().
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
  rows <- data.frame(comp = x, row = factor(seq_along(x)))
  panels <- if (length(x) > 1) {
    titles <- ggplot2::as_labeller(function(row) paste("Row", row))
    ggplot2::facet_wrap("row", ncol = 2, labeller = titles)
  }
  coord <- comparison_coord(comparison, arguments$coord)
  ggplot2::ggplot(rows, aes(comp = .data$comp)) + dots + stubs + panels +
    coord + figure_caption(comparison_caption(comparison, coord))
}

# What the coord and the caption need to know of the rows `x`: the names of the
# parts, `ranked` from the largest; the `leading` four, which the net shows; and
# the `words` for a part, a share and a ratio. With several rows, a part has its
# best rank in any of them, so that each row's largest part is on the net.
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

# The lines of the caption, for a result of describe_comparison(). They explain
# only what the `coord` shows.
comparison_caption <- function(comparison, coord) {
  words <- comparison$words
  n <- length(comparison$ranked)
  is_models <- words$part == "model"
  shares <- if (is_models) "posterior probabilities" else "shares of the whole"
  ratios <- sub("(factor|ratio)$", "\\1s", words$ratio)
  winner <- if (is_models) "the favoured model" else "the larger part"
  has_shares <- !is.null(coord$corner_labels)
  if (n == 2) {
    return(c(
      if (has_shares) paste0("Ends: ", shares, "."),
      paste0("Arrow: ", words$ratio, ", pointing to ", winner, ".")
    ))
  }
  # On a percent grid, the lines lead to the dot's ticks instead.
  lines <- if (coord$grid != "percent") ", and its lines each pair"
  c(
    paste0("A dot compares three ", words$part, "s", lines, "."),
    if (has_shares) paste0("Corners: ", shares, "."),
    paste0("Edges: ", ratios, ", pointing to ", winner, ".")
  )
}
