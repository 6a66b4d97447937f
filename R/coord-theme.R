# The size of notes and captions, relative to the theme's text: that of ticks.
small_print_scale <- 0.72

# Registers the package's theme elements (`simplexproj.*`) with ggplot2, with
# their defaults and what they inherit from, so that users can set them in
# theme().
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
    simplexproj.label = ggplot2::element_text(size = rel(0.9), face = "bold"),
    simplexproj.tick = ggplot2::element_text(
      size = rel(0.9), inherit.blank = TRUE
    ),
    simplexproj.title = ggplot2::element_text(inherit.blank = TRUE),
    simplexproj.ratio = ggplot2::element_text(size = rel(0.85)),
    simplexproj.note = ggplot2::element_text(size = rel(small_print_scale)),
    simplexproj.key = key_element(),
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

# Returns the default of the theme element `simplexproj.key`, which is the text
# of the chart of shares that plot() draws.
key_element <- function() {
  ggplot2::element_text(size = ggplot2::rel(0.9))
}

# Returns the theme's element `simplexproj.<name>` with all that it inherits, or
# NULL if it is blank.
net_element <- function(name, theme) {
  element <- ggplot2::calc_element(paste0("simplexproj.", name), theme)
  if (!is_blank(element)) {
    # A blank parent has no colour to inherit, so use that of the text.
    element$colour <- element$colour %||% ink_colour(theme)
    element
  }
}

# Returns the colour of the theme's text, or black if it has none.
ink_colour <- function(theme) {
  text <- ggplot2::calc_element("text", theme)
  if (is_blank(text)) {
    return("black")
  }
  text$colour %||% "black"
}

is_blank <- function(element) {
  inherits(element, c("element_blank", "ggplot2::element_blank"))
}

# Returns a default colour for a geom: the theme's foreground (ggplot2's `ink`)
# mixed with the fraction `paper` of its background. From ggplot2 4.0 it is a
# from_theme() quosure; before, it is a fixed mix of black and white.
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

# Returns a theme element's `size` as a number, taking `base` for NULL and as
# the reference of rel(). Those remain when the parent is blank, as in
# theme_void().
absolute_size <- function(size, base) {
  if (inherits(size, "rel")) base * unclass(size) else size %||% base
}

# The gpar of a line element, or NULL. Base sizes are those of theme_grey().
theme_line_gpar <- function(name, theme) {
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
label_lineheight <- 0.85

# Returns the gpar of a text element. The base size is that of theme_grey().
text_gpar <- function(element) {
  grid::gpar(
    col = element$colour %||% "black",
    fontsize = absolute_size(element$size, 11),
    fontfamily = element$family %||% "", fontface = element$face %||% "plain",
    lineheight = label_lineheight
  )
}

# Returns the theme's gpar for each kind of text around the net, as a named
# list: corner labels, ticks, axis titles, ratios on the edges, and notes. A
# kind whose element is blank is left out.
text_gpars <- function(theme) {
  kinds <- set_names(c("label", "tick", "title", "ratio", "note"))
  lapply(Filter(Negate(is.null), lapply(kinds, net_element, theme)), text_gpar)
}

# Returns the colour behind the plot. If the theme has no background, it guesses
# white under dark text, and a dark grey under light text.
paper_colour <- function(theme) {
  paper <- ggplot2::calc_element("plot.background", theme)
  fill <- if (!is_blank(paper)) paper$fill
  if (is_string(fill) && grDevices::col2rgb(fill, alpha = TRUE)[[4]] > 0) {
    return(fill)
  }
  if (is_dark_colour(ink_colour(theme))) "white" else "grey10"
}

is_dark_colour <- function(colour) {
  mean(grDevices::col2rgb(colour)) <= 255 / 2
}

# The theme that a plot will be drawn with.
plot_theme <- function(plot) {
  theme <- ggplot2::theme_get()
  if (length(plot_own_theme(plot)) > 0) theme + plot_own_theme(plot) else theme
}
