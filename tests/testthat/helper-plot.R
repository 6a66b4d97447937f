library(ggplot2)

h <- sqrt(3) / 2

example_pmp <- function() {
  utils::read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
}

plot_of <- function(x, ...) {
  ggplot(data.frame(comp = composition(x), ...), aes(comp = .data$comp))
}

panel_of <- function(plot) {
  ggplot_build(plot)$layout$panel_params[[1]]
}

# A grob's name, without the number that tells it from its siblings.
grob_kind <- function(grob) {
  sub("[.][0-9]+$", "", grob$name)
}

# The grobs whose names match, once they have worked out their content on a
# page.
drawn_grobs <- function(plot, pattern, inches = 7) {
  withr::local_pdf(NULL, width = inches, height = inches)
  matching <- function(grob) {
    below <- lapply(unname(grob$children[grob$childrenOrder]), matching)
    c(if (grepl(pattern, grob_kind(grob))) list(grob), unlist(below, FALSE))
  }
  is_several <- inherits(plot, "patchwork")
  table <- if (is_several) patchwork::patchworkGrob(plot) else ggplotGrob(plot)
  as.list(matching(grid::grid.force(table)))
}

drawn_labels <- function(plot) {
  sort(drawn_words(plot, "^corner-labels$"))
}

# Draws the layers alone, with the panel filling a white PNG. Returns the
# `pixels`, and for each of them its plot coordinates `x` and `y`.
render <- function(plot, width = 500, theme = NULL) {
  skip_if_not_installed("ragg")
  skip_if_not_installed("png")
  plot <- plot + theme_void() + ggplot2::theme(
    legend.position = "none", simplexproj.outline = element_blank(),
    simplexproj.label = element_blank(), simplexproj.note = element_blank(),
    plot.margin = margin()
  ) + theme
  built <- ggplot_build(plot)
  panel <- built$layout$panel_params[[1]]
  height <- width * diff(panel$y.range) / diff(panel$x.range)
  file <- withr::local_tempfile(fileext = ".png")
  ragg::agg_png(file, width, ceiling(height), res = 150)
  grid::grid.draw(ggplot_gtable(built))
  grDevices::dev.off()
  pixels <- png::readPNG(file)[, , 1:3]
  step <- diff(panel$x.range) / width
  list(
    pixels = matrix(pixels, ncol = 3),
    x = panel$x.range[[1]] + (c(col(pixels[, , 1])) - 0.5) * step,
    y = mean(panel$y.range) +
      (nrow(pixels) / 2 + 0.5 - c(row(pixels[, , 1]))) * step,
    step = step
  )
}

pixel_at <- function(picture, x, y) {
  picture$pixels[which.min((picture$x - x)^2 + (picture$y - y)^2), ]
}

# The proportions, on their own faces, of the rows of a layer's data.
face_shares <- function(data, net) {
  shares <- as.matrix(simplex_locate(data$x, data$y, net, data$face)[-1])
  matrix(t(shares)[!is.na(t(shares))], ncol = 3, byrow = TRUE)
}

# The even-odd rule, for points and the closed rings of a layer's data.
is_inside <- function(x, y, rings) {
  # In order of height, the points beside each step of a ring are a range.
  order <- order(y)
  inside <- logical(length(x))
  for (ring in split(rings, paste(rings$group, rings$subgroup))) {
    below <- findInterval(ring$y, y[order], left.open = TRUE)
    for (k in which(diff(below) != 0)) {
      ends <- k + 0:1
      at <- order[(min(below[ends]) + 1):max(below[ends])]
      slope <- diff(ring$x[ends]) / diff(ring$y[ends])
      crossing <- ring$x[k] + (y[at] - ring$y[k]) * slope
      inside[at] <- xor(inside[at], x[at] < crossing)
    }
  }
  inside
}

# The area inside such rings, as a share of a face.
share_inside <- function(rings) {
  # Holes wind the other way round.
  areas <- vapply(split(rings, rings$group), function(p) {
    sum(diff(p$x) * (p$y[-1] + p$y[-nrow(p)])) / 2
  }, numeric(1))
  abs(sum(areas)) / (h / 2)
}

# The density that each pixel shows, read off a grey scale up to `top`.
read_pixels <- function(plot, top) {
  greys <- scale_fill_gradientn(colours = grey(255:0 / 255), limits = c(0, top))
  picture <- render(plot + greys)
  picture$density <- top * (1 - picture$pixels[, 1])
  picture
}

# The text of page_marks() in the first panel, when that is drawn alone and its
# longer side has so many `inches`.
drawn_text <- function(plot, inches = 7) {
  withr::local_pdf(NULL)
  built <- ggplot_build(plot)
  table <- ggplot_gtable(built)
  aspect <- built$layout$coord$aspect(built$layout$panel_params[[1]])
  size <- inches * c(1, aspect) / max(1, aspect)
  panel <- table$grobs[[grep("^panel", table$layout$name)[[1]]]]
  page_marks(panel, size[[1]], size[[2]])$text
}

text_named <- function(plot, name, inches = 7) {
  text <- drawn_text(plot, inches)
  text$label[text$name == name]
}

# The text of the grobs whose names match, as plain strings.
drawn_words <- function(plot, pattern, inches = 7) {
  labels <- lapply(drawn_grobs(plot, pattern, inches), function(grob) {
    label_text(as.list(grob$label))
  })
  as.character(unlist(labels))
}

# The heading and the statements of the `lines` of a tally.
tally_pieces <- function(lines) {
  if (length(lines) == 0) {
    return(character())
  }
  text <- paste(lines, collapse = " ")
  strsplit(text, "(?<=:) |, (?=\\S+%)", perl = TRUE)[[1]]
}

# Those of a figure that has space for all of them.
drawn_tally <- function(plot) {
  tally_pieces(drawn_words(plot, "^tally$", 12))
}

drawn_bar_numbers <- function(plot, inches = 7) {
  drawn_words(plot, "^bar-shares$", inches)
}

percent <- function(share) paste0(signif(100 * share, 2), "%")

# The grid's lines in a figure of one panel: a table of each one's colour, and
# of its ends in plot coordinates.
grid_lines <- function(plot, inches = 7) {
  panel <- panel_of(plot)
  place <- function(at, range) range[[1]] + as.numeric(at) * diff(range)
  grobs <- drawn_grobs(plot, "^grid$", inches)[[1]]$children
  do.call(rbind, lapply(unname(grobs), function(lines) {
    x <- place(lines$x, panel$x.range)
    y <- place(lines$y, panel$y.range)
    last <- cumsum(lines$id.lengths)
    first <- last - lines$id.lengths + 1
    data.frame(
      x0 = x[first], y0 = y[first], x1 = x[last], y1 = y[last],
      colour = lines$gp$col
    )
  }))
}
