# The caption of plot()'s figure. It explains only what is drawn.

# Returns the caption of a `figure` (see new_figure()) in up to two lines, or
# NULL. `coord` is its net's, or NULL without a net.
figure_caption <- function(figure, coord) {
  shares <- figure$shares
  net <- if (is_net_coord(coord)) net_sentences(figure, coord)
  numbers <- c(
    if (figure$type != "net") chart_sentences(shares),
    omitted_groups(shares),
    if (!is.null(shares$risk)) risk_sentence(shares$risk),
    if (identical(shares$ratio, "Bayes factor")) "Equal prior probabilities.",
    if (identical(shares$ratio, "posterior odds")) {
      "The odds include the priors."
    }
  )
  # The first sentence is the longest.
  sentences <- c(net, numbers)
  if (length(sentences) > 0) {
    lines <- c(sentences[[1]], paste(sentences[-1], collapse = " "))
    paste(lines[nzchar(lines)], collapse = "\n")
  }
}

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

omitted_groups <- function(shares) {
  n <- length(shown_groups(shares))
  if (n < length(shares$groups)) {
    paste0(
      "Shown: ", n, " of ", format_count(length(shares$groups)), " groups."
    )
  }
}

# The sentences about the net.
net_sentences <- function(figure, coord) {
  shares <- figure$shares
  parts <- coord$net$parts %||% figure$parts
  net <- new_net(parts, coord$options, NULL)
  is_models <- !is.null(shares$ratio)
  leader <- if (is_models) "best model" else "largest part"
  has_faint <- length(shares$parts) > 3 && !is.null(shares$size)
  c(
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

and_list <- function(words) {
  sub(", ([^,]*)$", " and \\1", toString(words))
}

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

# Explains the ticks of the `net` by one of them, or gives NULL if they are not
# ratios that are written as factors.
tick_sentence <- function(net, coord, shares) {
  grid <- choose_grid(coord$grid, net)
  has_factors <- coord$grid %in% c("auto", "odds") && grid != "percent" &&
    is.null(coord$tick_labels[[1]])
  if (!has_factors) {
    return(NULL)
  }
  net$border <- vctrs::vec_slice(net$border, 1)
  ticks <- panel_ticks(panel_grid(coord, net, grid), net, grid, NULL)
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

# A grob of our `caption` in the font of the theme's `element`, in at most two
# lines that fit the width at which it is drawn.
caption_grob <- function(caption, element) {
  grid::gTree(
    caption = caption, gp_text = text_gpar(element),
    hjust = element$hjust %||% 1,
    name = "caption", cl = "simplexproj_caption"
  )
}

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
