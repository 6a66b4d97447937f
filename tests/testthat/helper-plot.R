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

# Draws the plot, so that grobs work out their content, and returns the grobs
# whose names match.
drawn_grobs <- function(plot, pattern, inches = 7) {
  withr::local_pdf(NULL, width = inches, height = inches)
  print(plot)
  grid::grid.force()
  paths <- grid::grid.grep(
    pattern, grep = TRUE, global = TRUE, viewports = TRUE
  )
  lapply(paths, function(path) {
    grob <- grid::grid.get(path)
    grid::upViewport(0)
    grid::downViewport(attr(path, "vpPath"))
    if (inherits(grob, "text")) {
      reach <- function(at, convert) convert(at, "npc", valueOnly = TRUE)
      grob$box <- c(
        reach(grid::grobX(grob, 180), grid::convertX),
        reach(grid::grobX(grob, 0), grid::convertX),
        reach(grid::grobY(grob, 270), grid::convertY),
        reach(grid::grobY(grob, 90), grid::convertY)
      )
    }
    grob
  })
}

drawn_labels <- function(plot) {
  labels <- lapply(drawn_grobs(plot, "^label-[0-9]+$"), `[[`, "label")
  sort(vapply(labels, as.character, character(1)))
}

# Draws the layers alone, with the panel filling a white PNG. Returns the
# `pixels`, and for each of them its plot coordinates `x` and `y`.
render <- function(plot, width = 500, theme = NULL) {
  skip_if_not_installed("ragg")
  skip_if_not_installed("png")
  plot <- plot + theme_void() + ggplot2::theme(
    legend.position = "none", simplexproj.outline = element_blank(),
    simplexproj.label = element_blank(), plot.margin = margin()
  ) + theme
  panel <- panel_of(plot)
  height <- width * diff(panel$y.range) / diff(panel$x.range)
  file <- withr::local_tempfile(fileext = ".png")
  ragg::agg_png(file, width, ceiling(height), res = 150)
  print(plot)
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
  inside <- logical(length(x))
  for (ring in split(rings, paste(rings$group, rings$subgroup))) {
    for (k in seq_len(nrow(ring) - 1)) {
      ends <- ring$y[k + 0:1]
      crossing <- ring$x[k] + (y - ends[1]) / diff(ends) * diff(ring$x[k + 0:1])
      inside <- xor(inside, (ends[1] > y) != (ends[2] > y) & x < crossing)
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

# Every string in the first panel, when its longer side has each of `inches`:
# its `name`, `label` and `size`, and its corners' `x` and `y` as shares of the
# panel.
drawn_text <- function(plot, inches = 7) {
  withr::local_pdf(NULL, width = max(inches), height = max(inches))
  built <- ggplot_build(plot)
  table <- ggplot_gtable(built)
  panel <- table$grobs[[grep("^panel", table$layout$name)[[1]]]]
  aspect <- plot$coordinates$aspect(built$layout$panel_params[[1]])
  strings <- function(grob, size) {
    if (inherits(grob, "gTree")) {
      found <- lapply(grid::makeContent(grob)$children, strings, size)
      return(vctrs::vec_rbind(!!!unname(found)))
    }
    if (inherits(grob, "text")) text_corners(grob, size)
  }
  vctrs::vec_rbind(!!!lapply(inches, function(inches) {
    size <- 72.27 * inches * c(1, aspect) / max(1, aspect)
    grid::pushViewport(grid::viewport(
      width = grid::unit(size[[1]], "pt"), height = grid::unit(size[[2]], "pt")
    ))
    on.exit(grid::popViewport())
    vctrs::data_frame(strings(panel, size), inches = inches)
  }))
}

text_corners <- function(grob, size) {
  n <- length(grob$label)
  points <- function(at) {
    rep_len(grid::convertUnit(at, "pt", valueOnly = TRUE), n)
  }
  font <- rep_len(grob$gp$fontsize, n)
  half <- vapply(seq_len(n), function(k) {
    gp <- grob$gp
    gp$fontsize <- font[[k]]
    level <- grid::textGrob(grob$label[k], gp = gp)
    c(points(grid::grobWidth(level))[1], points(grid::grobHeight(level))[1]) / 2
  }, numeric(2))
  along <- half[1, ] %o% c(-1, 1, 1, -1)
  across <- half[2, ] %o% c(-1, -1, 1, 1)
  turn <- grob$rot / 180
  vctrs::data_frame(
    name = grob$name, label = chartr("\n", " ", as.character(grob$label)),
    size = font,
    x = (points(grob$x) + along * cospi(turn) - across * sinpi(turn)) /
      size[[1]],
    y = (points(grob$y) + along * sinpi(turn) + across * cospi(turn)) /
      size[[2]]
  )
}

text_named <- function(plot, name, inches = 7) {
  text <- drawn_text(plot, inches)
  text$label[text$name == name]
}

# What the first layer wants written about its piles, whether or not it fits.
pile_notes <- function(plot) {
  built <- ggplot_build(plot)
  withr::local_pdf(NULL)
  ggplot_gtable(built)
  notes <- built$layout$panel_params[[1]]$desks[[1]]$notes
  if (!is.null(notes)) transform(notes, text = chartr("\n", " ", notes$text))
}
