#' A colour for each composition
#'
#' Gives each composition a colour, by blending the parts' colours in proportion
#' to their shares. Use it for maps and other plots in which position shows
#' something else. To draw a legend for these colours, give this function as the
#' `fun` of [geom_simplexproj_surface()], which paints the net with them.
#'
#' Similar rows get nearly the same colour. To tell them apart, set `centre` and
#' `power`: the blend then uses the shares of `(x / centre)^power`, like the
#' view of [coord_simplexproj()]. The legend needs the same two values. `"auto"`
#' chooses them from `x`, so pass the chosen values on to the legend, as in the
#' last example.
#'
#' Colours are averaged in the perceptual space Oklab, and a row with only one
#' part gets exactly that part's colour. Different compositions can share a
#' colour if there are more than three parts, or if the reader has a colour
#' deficiency. Unnamed colours are matched to the parts by position, so name
#' them if the legend has its parts in another order.
#'
#' @param x A [composition()], or anything that [as_composition()] takes.
#' @param colours `NULL`, or a character vector with a colour for each part, in
#'   their order or named by them. Any transparency is ignored. The default, for
#'   up to eight parts, is from the palette of Okabe and Ito. Its first four
#'   stay apart for readers with a colour deficiency.
#' @param centre,center `NULL`, `"auto"`, or one composition with positive
#'   parts, which gets the even blend of all colours.
#' @param power A positive number, or `"auto"`. Above 1, it strengthens the
#'   differences from the centre.
#' @return A character vector with a colour `"#RRGGBB"` for each row, or `NA`
#'   for a missing one. Use it with [ggplot2::scale_colour_identity()],
#'   [ggplot2::scale_fill_identity()], [I()] or base graphics. With `"auto"`,
#'   its attribute `"view"` is a list of the `centre` and the `power`.
#' @export
#' @examples
#' library(ggplot2)
#'
#' composition_colour(rbind(c(1, 0, 0), c(1, 1, 2)), c("red", "gold", "navy"))
#'
#' parts <- c("sand", "silt", "clay")
#' ggplot() + geom_simplexproj_surface(fun = composition_colour, parts = parts)
#'
#' shapes <- composition(iris[1:3])
#' colours <- composition_colour(shapes, centre = "auto", power = "auto")
#' view <- attr(colours, "view")
#' key <- function(x) composition_colour(x, NULL, view$centre, view$power)
#' ggplot(iris, aes(comp = shapes)) +
#'   geom_simplexproj_surface(fun = key) +
#'   geom_simplexproj(size = 0.5)
composition_colour <- function(x, colours = NULL, centre = NULL, power = 1,
                               center = NULL) {
  x <- composition_arg(x)
  parts <- parts_of(x)
  corners <- farver::convert_colour(part_rgb(colours, parts), "rgb", "oklab")
  request <- view_request(centre, power, center)
  # A colour blends all parts, so the whole rows are to be spread out.
  view <- choose_view(request, x, list(seq_along(parts$names)))
  shares <- as.matrix(rescale(x, view))
  blends <- unname(farver::encode_colour(shares %*% corners, from = "oklab"))
  if (is_automatic(request)) {
    logs <- view$log_centre %||% numeric(length(parts$names))
    chosen <- proportions(exp(logs - max(logs)))
    attr(blends, "view") <- list(
      centre = if (parts$named) set_names(chosen, parts$names) else chosen,
      power = view$power %||% 1
    )
  }
  blends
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
