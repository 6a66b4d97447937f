#' A colour for each composition
#'
#' Blends the parts' colours by their shares, for maps and other plots in which
#' position is taken. Given as the `fun` of [geom_simplexproj_surface()], it
#' paints the net, which is then the key to those colours.
#'
#' Colours are averaged in the perceptual space Oklab, and a pure part has
#' exactly its own. Different compositions can share a colour if there are more
#' than three parts, or if the reader has a colour deficiency. Unnamed colours
#' go by position, so name them if the key has its parts in another order.
#'
#' @param x A [composition()], or anything that [as_composition()] takes.
#' @param colours `NULL`, or a character vector with a colour for each part, in
#'   their order or named by them. Any transparency is ignored. The default, for
#'   up to eight parts, is from the palette of Okabe and Ito. Its first four
#'   stay apart for readers with a colour deficiency.
#' @return A character vector with a colour `"#RRGGBB"` for each row, or `NA`
#'   for a missing one. Use it with [ggplot2::scale_colour_identity()],
#'   [ggplot2::scale_fill_identity()], [I()] or base graphics.
#' @export
#' @examples
#' library(ggplot2)
#'
#' composition_colour(rbind(c(1, 0, 0), c(1, 1, 2)), c("red", "gold", "navy"))
#'
#' parts <- c("sand", "silt", "clay")
#' ggplot() + geom_simplexproj_surface(fun = composition_colour, parts = parts)
composition_colour <- function(x, colours = NULL) {
  x <- composition_arg(x)
  corners <- farver::convert_colour(
    part_rgb(colours, parts_of(x)), "rgb", "oklab"
  )
  unname(farver::encode_colour(as.matrix(x) %*% corners, from = "oklab"))
}

#' @rdname composition_colour
#' @export
composition_color <- composition_colour

# Okabe and Ito's. The first four differ in lightness as well as in hue, which
# keeps them apart under each colour deficiency.
blend_colours <- c(
  "#D55E00", "#F0E442", "#0072B2", "#000000",
  "#009E73", "#CC79A7", "#56B4E9", "#E69F00"
)

# A row of red, green and blue for each of the `parts`.
part_rgb <- function(colours, parts, call = caller_env()) {
  n <- length(parts$names)
  if (is.null(colours) && n <= length(blend_colours)) {
    colours <- blend_colours[seq_len(n)]
  }
  if (!is.character(colours) || length(colours) != n) {
    what <- paste("a colour for each of", n, "parts")
    stop_expected(colours, what, is.character(colours), "colours", call)
  }
  if (any(have_name(colours))) {
    named <- choose_parts(names(colours), parts$names, n, "colours", call)
    colours <- colours[order(named)]
  }
  check_colours(colours, call)
  t(grDevices::col2rgb(colours))
}
