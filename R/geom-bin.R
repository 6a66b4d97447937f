#' Triangular bins
#'
#' Cuts each face into `4^depth` equal triangles and counts the rows in each.
#' It copes with millions of rows.
#'
#' Every row is counted once on each face where it has an image. A row on the
#' line between bins, as counts and rounded values often are, is shared equally
#' among them, so `count` need not be a whole number.
#'
#' @section Aesthetics:
#' `comp`, a [composition()], is required. `weight` gives each row's weight, and
#' `z` a numeric variable to average.
#'
#' @section Computed variables:
#' There is a row for each bin, with:
#' * `count`: the number or the weight of its rows, and the default `fill`.
#' * `density`: on the scale of [simplex_density()], for each group and face.
#' * `value`: the weighted mean of `z`, without its missing values.
#' * `x`, `y`: its centre.
#' * `face`, as in [geom_simplexproj()].
#'
#' @inheritParams geom_simplexproj
#' @param depth A whole number from 0 to 9: each edge has `2^depth` bins. `NULL`
#'   takes the depth, up to 6, that comes nearest to `3 * sqrt(n)` bins on a
#'   face: 3 for 200 rows, and 4 for 10,000. Here `n` is the number of rows,
#'   with their weights, in the largest group. All groups and panels get the
#'   same depth.
#' @param drop `TRUE` or `FALSE`: leave out empty bins?
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' draws <- data.frame(
#'   a = rgamma(1e4, 2), b = rgamma(1e4, 5), c = rgamma(1e4, 3), d = rexp(1e4)
#' )
#' p <- ggplot(draws, aes(comp = composition(a, b, c, d)))
#' p + geom_simplexproj_bin()
#' p + geom_simplexproj_bin(aes(z = a + b + c + d, fill = after_stat(value)))
geom_simplexproj_bin <- function(mapping = NULL, data = NULL, ..., depth = NULL,
                                 drop = TRUE, na.rm = FALSE, show.legend = NA,
                                 inherit.aes = TRUE) {
  if (!is.null(depth)) {
    check_whole(depth, 0, 9)
  }
  check_flag(drop)
  params <- list2(depth = depth, drop = drop, na.rm = na.rm, ...)
  params$translucent <- is_translucent(mapping, params)
  net_layer(
    StatSimplexprojBin, restyle(GeomSimplexprojBin, linewidth = 0.2), mapping,
    data, params, show.legend, inherit.aes,
    default_aes = aes(fill = after_stat(count)),
    # A bin with a single row must stand out from the bare face.
    scales = list(
      fill = intensity_scale("fill", "mako", lightest = 0.9)
    )
  )
}

StatSimplexprojBin <- ggproto("StatSimplexprojBin", ggplot2::Stat,
  required_aes = "comp",
  optional_aes = c("weight", "z"),
  dropped_aes = c("comp", "weight", "z"),
  extra_params = c("na.rm", "depth", "drop", "translucent"),
  compute_layer = function(self, data, params, layout) {
    found <- register_comp(data, layout)
    data <- found$data
    data$weight <- layer_weights(data)
    data$z <- averaged_values(data[["z"]], params$na.rm)
    warn_unseen(data$comp, found$net$faces, params$na.rm)
    depth <- as.integer(params$depth %||% bin_depth(data))
    is_whole <- is.null(data[["weight"]]) ||
      all(data$weight == round(data$weight), na.rm = TRUE)
    data <- by_group(data, self$dropped_aes, function(rows) {
      count_bins(rows, found$net, depth, params$drop)
    })
    if (nrow(data) > 0) {
      cover_net(data, params, layout)
      # Tells the legend that the weights are whole numbers. The counts do not
      # show that, since a row between bins is split among them.
      data$is_whole <- is_whole
    }
    data
  }
)

# A histogram in two dimensions errs least when its bins grow in number as the
# root of the rows. With this factor, most bins of 100 or more evenly spread
# rows hold several.
bins_per_root_row <- 3

# Any deeper, and the bins of a printed net are under half a millimetre wide.
deepest_default_bins <- 6

# The default `depth`: the one whose 4^depth bins are nearest to the number that
# suits the layer's largest group.
bin_depth <- function(data) {
  used <- intersect(c("comp", "weight"), names(data))
  sizes <- by_group(data[c("PANEL", "group", used)], used, function(rows) {
    weight <- rows[["weight"]]
    data.frame(n = if (is.null(weight)) nrow(rows) else sum(as_counts(weight)))
  })
  bins <- bins_per_root_row * sqrt(max(sizes[["n"]], 1))
  min(round(log(bins, 4)), deepest_default_bins)
}

# The aesthetic `z` as doubles, or NULL if it is not mapped. Warns of missing
# values, which the bins' means leave out.
averaged_values <- function(z, na.rm) {
  if (is.null(z)) {
    return(NULL)
  }
  if (!is.numeric(z)) {
    stop_expected(z, "a numeric vector", FALSE, "z", NULL)
  }
  if (!na.rm && anyNA(z)) {
    warn_simplex(
      "removed", "The means leave out {sum(is.na(z))} missing {.field z}."
    )
  }
  as.double(z)
}

# A data frame with a row for each bin on each face, for one group's `rows`.
# With `drop`, empty bins are left out.
count_bins <- function(rows, net, depth, drop) {
  totals <- .Call(
    ffi_bin, rescale(rows$comp, net$view), net$faces, depth, rows[["weight"]],
    rows[["z"]], n_threads()
  )
  steps <- 2^depth
  bind_rows(lapply(seq_along(totals), function(f) {
    # A row for each bin: its count, the weight of its `z`, and their sum.
    total <- totals[[f]]
    bin <- which(total[, 1] > 0 | !drop)
    # Row r of the triangle starts at bin r^2, counting from 0, and its bins
    # alternate between upright and flipped (src/bin.c). `first` and `third` are
    # those shares of a bin's centre, in steps.
    row <- floor(sqrt(bin - 1))
    within <- bin - 1 - row^2
    flipped <- within %% 2 == 1
    first <- within %/% 2 + ifelse(flipped, 2, 1) / 3
    third <- steps - row - ifelse(flipped, 1, 2) / 3
    vctrs::data_frame(
      !!!place_on_face(
        net, f, cbind(first, steps - first - third, third) / steps
      ),
      face = face_factor(net, f), count = total[bin, 1],
      density = 2 * steps^2 * total[bin, 1] / max(sum(total[, 1]), tiny),
      value = ifelse(
        total[bin, 2] > 0, total[bin, 3] / total[bin, 2], NA_real_
      ),
      # A bin is its face scaled by this about the centre.
      scale = ifelse(flipped, -1, 1) / steps
    )
  }))
}

GeomSimplexprojBin <- ggproto("GeomSimplexprojBin", ggplot2::GeomPolygon,
  outlines = function(data, net) {
    corners <- function(centre, face_corners) {
      offset <- face_corners - rowMeans(face_corners)
      c(t(centre + data$scale * offset[data$face, , drop = FALSE]))
    }
    list(
      x = corners(data$x, net$x), y = corners(data$y, net$y),
      row = rep(seq_len(nrow(data)), each = 3)
    )
  },
  draw_panel = function(self, data, panel_params, coord) {
    at <- self$outlines(data, panel_net(panel_params))
    tiles_grob(
      at$x, at$y, to_rgba(data$fill, data$alpha), panel_params,
      gp = if (!all(is.na(data$colour))) {
        grid::gpar(
          col = data$colour, lwd = data$linewidth * ggplot2::.pt,
          lty = data$linetype
        )
      }
    )
  }
)
