# The size of notes and captions, relative to the theme's text: that of ticks.
small_print_scale <- 0.72

register_net_elements <- function() {
  rel <- ggplot2::rel
  define <- ggplot2::el_def
  ggplot2::register_theme_elements(
    simplexproj.face = ggplot2::element_rect(inherit.blank = TRUE),
    simplexproj.grid = ggplot2::element_line(
      linewidth = rel(0.7), inherit.blank = TRUE
    ),
    simplexproj.minor = ggplot2::element_line(
      linewidth = rel(0.4), inherit.blank = TRUE
    ),
    simplexproj.outline = ggplot2::element_line(linewidth = rel(0.6)),
    simplexproj.arc = ggplot2::element_line(
      colour = "grey60", linewidth = rel(0.8), linetype = "22",
      inherit.blank = TRUE
    ),
    simplexproj.label = ggplot2::element_text(size = rel(0.95)),
    simplexproj.tick = ggplot2::element_text(
      size = rel(0.9), inherit.blank = TRUE
    ),
    simplexproj.title = ggplot2::element_text(inherit.blank = TRUE),
    simplexproj.ratio = ggplot2::element_text(size = rel(0.85)),
    simplexproj.note = ggplot2::element_text(size = rel(small_print_scale)),
    simplexproj.key = ggplot2::element_text(size = rel(0.9)),
    complete = FALSE,
    element_tree = list(
      simplexproj.face = define("element_rect", "panel.background"),
      simplexproj.grid = define("element_line", "panel.grid.major"),
      simplexproj.minor = define("element_line", "simplexproj.grid"),
      simplexproj.outline = define("element_line", "line"),
      simplexproj.arc = define("element_line", "simplexproj.outline"),
      simplexproj.label = define("element_text", "text"),
      simplexproj.tick = define("element_text", "axis.text"),
      simplexproj.title = define("element_text", "simplexproj.tick"),
      simplexproj.ratio = define("element_text", "text"),
      simplexproj.key = define("element_text", "text"),
      simplexproj.note = define("element_text", "text")
    )
  )
}

# NULL if the element is blank.
net_element <- function(name, theme) {
  name <- paste0("simplexproj.", name)
  remember(name, theme, {
    element <- ggplot2::calc_element(name, theme)
    if (!is_blank(element)) {
      # Under a blank parent there is no colour to inherit, but text has the
      # ink.
      element$colour <- element$colour %||% ink_colour(theme)
      element
    }
  })
}

ink_colour <- function(theme) {
  text <- ggplot2::calc_element("text", theme)
  (if (!is_blank(text)) text$colour) %||% "black"
}

is_blank <- function(element) {
  inherits(element, c("element_blank", "ggplot2::element_blank"))
}

# A default for restyle(): the theme's ink mixed with the share `paper` of its
# paper. Before ggplot2 4.0 these are always black and white.
theme_shade <- function(paper) {
  if (!"from_theme" %in% getNamespaceExports("ggplot2")) {
    return(mix_colours("black", "white", paper))
  }
  new_quosure(
    call("from_theme", call("mix_colours", quote(ink), quote(paper), paper)),
    env(topenv(), from_theme = getExportedValue("ggplot2", "from_theme"))
  )
}

mix_colours <- function(from, to, share) {
  if (share %in% 0:1) {
    return(if (share == 0) from else to)
  }
  rgb <- grDevices::col2rgb(c(from, to)) %*% c(1 - share, share)
  grDevices::rgb(t(round(rgb)), maxColorValue = 255)
}

# Under a blank parent, as in theme_void(), an element has inherited nothing.
absolute_size <- function(size, base) {
  if (inherits(size, "rel")) base * unclass(size) else size %||% base
}

# The gpar of a line element, or NULL. Base sizes are those of theme_grey().
line_look <- function(name, theme) {
  element <- net_element(name, theme)
  if (!is.null(element)) {
    grid::gpar(
      col = element$colour,
      lwd = absolute_size(element$linewidth, 0.5) * ggplot2::.pt,
      lty = element$linetype %||% 1, lineend = "round", linejoin = "round"
    )
  }
}

# Labels of two lines are set tight, as they must fit between other things.
text_gpar <- function(element, lineheight = 0.85) {
  grid::gpar(
    col = element$colour %||% "black",
    fontsize = absolute_size(element$size, 11),
    fontfamily = element$family %||% "", fontface = element$face %||% "plain",
    lineheight = lineheight
  )
}

# Without a background of its own, light text is meant for a dark page.
paper_colour <- function(theme) {
  paper <- ggplot2::calc_element("plot.background", theme)
  fill <- if (!is_blank(paper)) paper$fill
  if (is_visible_colour(fill)) {
    return(fill)
  }
  if (is_dark_colour(ink_colour(theme))) "white" else "grey10"
}

# The fill of the faces, or else the paper that shows through them.
face_colour <- function(theme) {
  fill <- net_element("face", theme)$fill
  if (is_visible_colour(fill)) fill else paper_colour(theme)
}

is_visible_colour <- function(colour) {
  is_string(colour) && grDevices::col2rgb(colour, alpha = TRUE)[[4]] > 0
}

is_dark_colour <- function(colour) {
  mean(grDevices::col2rgb(colour)) <= 255 / 2
}

# The theme that a plot will be drawn with.
plot_theme <- function(plot) {
  theme <- ggplot2::theme_get()
  if (length(plot$theme) > 0) theme + plot$theme else theme
}
