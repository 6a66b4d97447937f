#' Shade where each part is the largest
#'
#' Splits each face in three by which of its parts is the largest. For model
#' probabilities, that is the model that wins among the face's three. The layer
#' needs no data: it takes the parts from the rest of the plot. Unless you set
#' `alpha`, the regions differ in it, so that they can be told apart in grey.
#'
#' It maps `fill`, as heat maps and bins do. Over those, draw only the borders
#' between the regions, with `fill = NA, colour = "black"`.
#'
#' If the plot maps `colour` to names of parts, each part's region gets the same
#' colour, whatever the order or palette of that scale. Add a scale for `fill`
#' to override this.
#'
#' @section Computed variables:
#' `part`, a factor and the default `fill`; and `x`, `y` and `face`.
#'
#' @param ... Fixed aesthetics of [ggplot2::geom_polygon()], such as `alpha`.
#' @inheritParams geom_simplexproj
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' ggplot(pmp, aes(comp = composition(M1, M2, M3, M4), colour = truth)) +
#'   geom_simplexproj_largest() +
#'   geom_simplexproj()
geom_simplexproj_largest <- function(mapping = NULL, ..., show.legend = NA) {
  net_layer(
    StatSimplexprojLargest, largest_geom(), mapping, data.frame(row = 1),
    list2(na.rm = FALSE, ...), show.legend,
    inherit.aes = FALSE, default_aes = aes(fill = after_stat(part)),
    scales = list(fill = part_scale)
  )
}

# The opacities of the parts' regions, in turn. The default hues are all equally
# light, so these tell them apart in grey. A face has three parts in a row, so
# it never has one twice, but where a strip closes.
region_tones <- c(0.1, 0.55, 0.25, 0.4)

# Makes the polygon Geom that shades where each part is the largest. Unless
# `alpha` is set, the parts take the opacities `region_tones` in turn, so that
# they differ in greyscale too. A legend key knows its fill but not its part, so
# draw_layer(), which runs first, saves the `fills` in the parts' order.
largest_geom <- function() {
  fills <- NULL
  with_tones <- function(data) {
    fill <- match(data$fill, fills, nomatch = 1)
    tone <- region_tones[(fill - 1) %% length(region_tones) + 1]
    data$alpha <- as.double(data$alpha) %|% tone
    data
  }
  geom <- restyle(
    ggplot2::GeomPolygon, colour = theme_shade(0.5), linewidth = 0.2
  )
  subclass(geom,
    draw_layer = function(self, data, params, layout, coord) {
      if (nrow(data) > 0) {
        fills <<- unique(data$fill[order(data$part)])
        data <- with_tones(data)
      }
      ggproto_parent(geom, self)$draw_layer(data, params, layout, coord)
    },
    draw_key = function(data, params, size) {
      ggplot2::draw_key_polygon(with_tones(data), params, size)
    }
  )
}

# A discrete fill scale that gives each part the colour it has in the plot's
# colour scale. If that scale names no parts, this is ggplot2's default. It is
# decided in `map()`, since the colours are known only once scales are trained.
part_scale <- function(data, variable) {
  usual <- ggplot2::scale_fill_discrete()
  parts <- levels(droplevels(data[[variable]]))
  plot_scales <- attr(data, "scales")
  subclass(usual, map = function(self, x, ...) {
    colour <- find_scale(plot_scales, "colour")
    named <- if (inherits(colour, "ScaleDiscrete")) {
      intersect(parts, colour$get_limits())
    }
    if (length(named) == 0 || !all(x %in% parts)) {
      return(ggproto_parent(usual, self)$map(x, ...))
    }
    fills <- add_hues(unname(colour$map(named)), length(parts))
    fills[match(x, union(named, parts))]
  })
}

# Extends `colours` to length `n`, each time with the one of ggplot2's default
# hues that is least like the colours so far.
add_hues <- function(colours, n) {
  hues <- scales::hue_pal()(n)
  while (length(colours) < n) {
    apart <- as.matrix(stats::dist(t(grDevices::col2rgb(c(hues, colours)))))
    nearest <- apply(apart[seq_len(n), -seq_len(n), drop = FALSE], 1, min)
    colours <- c(colours, hues[[which.max(nearest)]])
  }
  colours
}

StatSimplexprojLargest <- ggproto("StatSimplexprojLargest", ggplot2::Stat,
  is_late = TRUE,
  compute_layer = function(data, params, layout) {
    net <- layout_net(layout)
    regions <- by_group(data, character(), function(rows) largest_regions(net))
    split_groups(regions, regions$face, regions$part)
  }
)

# The polygons in which each part is the largest, four rows for each on each
# face. Such a kite joins the part's corner, the two points on the edges where
# it equals another part, and the point where all three are equal. Its borders
# lie on rays, so they are straight in any view.
largest_regions <- function(net) {
  kite <- rbind(c(1, 0, 0), c(1, 1, 0), c(1, 1, 1), c(1, 0, 1))
  names <- net$parts$names
  bind_rows(Map(function(face, from, to) {
    parts <- net$faces[[face]]
    corners <- kite[, match(parts, c(from, to), nomatch = 3)]
    vctrs::data_frame(
      !!!place_logs(net, face, log(corners)),
      face = face_factor(net, face), part = factor(names[[from]], names)
    )
  }, net$sides$face, net$sides$from, net$sides$to))
}
