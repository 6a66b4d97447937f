# The caption of plot()'s figure. It explains only what is drawn.

# Writes the default caption of plot(), which says how to read what is drawn.
# Returns a string of one or two lines, or NULL if there is nothing to explain.
# `figure` is the list that new_figure() stores in the plot. `coord` is the
# coord of its ternary plots, or NULL if it has none.
figure_caption <- function(figure, coord) {
  shares <- figure$shares
  net <- if (is_net_coord(coord)) net_sentences(figure, coord)
  # Type "net" has no chart. Only random-effects model selection has a `risk`,
  # and only model probabilities have a name for their `ratio`.
  numbers <- c(
    if (figure$type != "net") chart_sentences(shares),
    omitted_groups(shares),
    if (!is.null(shares$risk)) risk_sentence(shares$risk),
    if (identical(shares$ratio, "Bayes factor")) "Equal prior probabilities.",
    if (identical(shares$ratio, "posterior odds")) {
      "The odds include the priors."
    }
  )
  # The first sentence tends to be the longest, so it gets a line to itself.
  sentences <- c(net, numbers)
  if (length(sentences) > 0) {
    lines <- c(sentences[[1]], paste(sentences[-1], collapse = " "))
    paste(lines[nzchar(lines)], collapse = "\n")
  }
}

# Returns the caption's sentences about a line chart: what its bands are, and
# whether parts are left out. Other charts need none. `shares$size` counts the
# observations behind each point.
chart_sentences <- function(shares) {
  if (shares$form != "lines") {
    return(NULL)
  }
  n <- length(shares$parts)
  c(
    if (any(shares$size > 1)) {
      paste(
        "Lines: means. Bands:", percent_labels(shares$level), "of the rows."
      )
    },
    if (n > most_lines) {
      paste0("Shown: the leading ", most_lines, " of ", format_count(n), ".")
    }
  )
}

# Returns the caption's sentence on how many groups are shown, or NULL if all
# are.
omitted_groups <- function(shares) {
  n <- length(shown_groups(shares))
  if (n < length(shares$groups)) {
    paste0(
      "Shown: ", n, " of ", format_count(length(shares$groups)), " groups."
    )
  }
}

# Returns the caption's sentences on how to read the ternary plots (the "net")
# that `coord` draws: their arrows or ticks, and any faint points, probability
# regions and weights. `figure` is the list that new_figure() stores.
net_sentences <- function(figure, coord) {
  shares <- figure$shares
  parts <- coord$net$parts %||% figure$parts
  net <- new_net(parts, coord$options, NULL)
  # Only model probabilities have a name for their ratios, such as "Bayes
  # factor".
  is_models <- !is.null(shares$ratio)
  leader <- if (is_models) "best model" else "largest part"
  # A triangle can lack a row's largest part only if there are over three. A
  # distribution has no sample `size`, and no points.
  has_faint <- length(shares$parts) > 3 && !is.null(shares$size)
  c(
    # "bars" means single compositions, which get arrows. Others get ticks,
    # which are explained unless two parts are drawn on a single edge.
    if (shares$form == "bars") {
      comparison_sentence(shares, has_shares = !isTRUE(coord$has_chart) &&
        !is.null(coord$corner_labels))
    } else if (!is_edge_net(net)) {
      tick_sentence(net, coord, shares)
    },
    if (has_faint) {
      paste("Faint points: the", leader, "is not in that triangle.")
    },
    if (!is.null(figure$probs)) {
      paste0("Regions hold ", and_list(percent_labels(figure$probs)), ".")
    },
    if (figure$is_weighted && shares$form != "lines") "Darker: more weight."
  )
}

# Joins `words` as in "50%, 80% and 95%".
and_list <- function(words) {
  sub(", ([^,]*)$", " and \\1", toString(words))
}

# Returns the caption for ternary plots of single compositions, where an arrow
# on each edge has the ratio of two parts. `has_shares` says whether shares are
# printed at the corners too. For model probabilities, `shares$ratio` is "Bayes
# factor" or "posterior odds", and the words follow that.
comparison_sentence <- function(shares, has_shares) {
  is_models <- !is.null(shares$ratio)
  numbers <- if (is_models) "posterior probabilities" else "shares"
  ratios <- if (is_models) sub("factor$", "factors", shares$ratio) else "ratios"
  paste0(
    if (has_shares) paste0("Corners: ", numbers, ". "),
    "Arrows: ", ratios, ", to the ",
    if (is_models) "favoured model." else "larger part."
  )
}

# Returns a sentence that explains the ticks on the triangles' edges by an
# example, such as "10x near A is 10 times the part at the other end". It takes
# a real tick from the first side of the `net`, the layout of the triangles.
# Returns NULL if there is none, or if ticks are not labelled as multiples like
# "10x".
tick_sentence <- function(net, coord, shares) {
  grid <- choose_grid(coord$grid, net)
  has_factors <- coord$grid %in% c("auto", "odds") && grid != "percent" &&
    is.null(coord$tick_labels[[1]])
  if (!has_factors) {
    return(NULL)
  }
  net$border <- vctrs::vec_slice(net$border, 1)
  ticks <- panel_ticks(panel_grid(coord, net, grid), net, grid, NULL)
  # Ticks of level 1 are the last to be dropped in a small figure. `value` is a
  # log ratio, so 0 is the tie, which would make a poor example.
  ticks <- ticks[ticks$level == 1 & ticks$value != 0, ]
  if (NROW(ticks) == 0) {
    return(NULL)
  }
  tick <- ticks[which.min(ticks$value), ]
  part <- if (tick$value < 0) net$border$from else net$border$to
  names <- net$parts$names
  labels <- coord$letters %||% resolve_labels(coord$corner_labels, names)
  name <- part_words(names, labels)[[part]]
  ratio <- label_text(tick$label)
  # Only random effects have a `risk`, and only model probabilities a `ratio`.
  compared <- if (!is.null(shares$risk)) {
    "as frequent as the model"
  } else if (!is.null(shares$ratio)) {
    "as probable as the model"
  } else {
    "the part"
  }
  paste0(
    "Triangles show ratios: ", ratio, " near ",
    shorten_label(name, nchar(name, "width"), longest_short_label), " is ",
    substring(ratio, 1, nchar(ratio) - 1), " times ",
    compared, " at the other end."
  )
}

# Returns a grob of the `caption`, in the font of the theme's `element`. Its
# makeContent() method fits it into two lines once the width is known.
caption_grob <- function(caption, element) {
  grid::gTree(
    caption = caption, gp_text = text_gpar(element),
    hjust = element$hjust %||% 1,
    name = "caption", cl = "simplexproj_caption"
  )
}

# Fits the caption to the viewport's width, shrinking the font until it takes
# two lines or can shrink no more. Its own line break is kept if both lines fit.
# Otherwise the text is wrapped as one paragraph.
#' @exportS3Method grid::makeContent
makeContent.simplexproj_caption <- function(x) {
  gp <- x$gp_text
  gp$lineheight <- 1
  width <- viewport_size()[[1]]
  given <- measure_words(as.list(strsplit(x$caption, "\n")[[1]]), gp)
  flowing <- measure_words(list(chartr("\n", " ", x$caption)), gp)
  for (font in font_sizes(gp$fontsize)) {
    wrapped <- wrap_words(given, width / font, FALSE)
    if (wrapped$is_wrapped) {
      wrapped <- wrap_words(flowing, width / font, FALSE)
    }
    if (wrapped$n_lines <= 2) break
  }
  gp$fontsize <- font
  grid::setChildren(x, grid::gList(grid::textGrob(
    join_labels(wrapped$labels, "\n"), x$hjust, grid::unit(0.25 * font, "pt"),
    hjust = x$hjust, vjust = 0, gp = gp, name = "caption-text"
  )))
}
