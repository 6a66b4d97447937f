#' Count images that coincide
#'
#' Draws one point wherever rows coincide on a face, with an area in proportion
#' to their number, as [ggplot2::geom_count()] does. Use it for tied counts, or
#' for decisive model comparisons that end up in a corner. Labels move out of
#' the way of points that stick out over the border.
#'
#' @section Aesthetics:
#' `comp`, a [composition()], is required. `weight` says how much each row
#' counts. The rest are those of [ggplot2::geom_point()], and rows that differ
#' in any of them are counted apart.
#'
#' @section Computed variables:
#' * `n`: the number of rows, or the sum of their weights. The default `size`.
#' * `prop`: `n` as a share of its group on that face, in that panel.
#' * `share`: how much of the whole lies in the face's three parts, as a
#'   weighted mean over the rows. `alpha = after_stat(share)` fades the points
#'   that carry little mass, however many rows they have.
#' * `x`, `y`: the mean position of the images.
#' * `face`, as in [geom_simplexproj()].
#'
#' @inheritParams geom_simplexproj
#' @param tolerance A number from 0 to 1: how close rows must be to count as one
#'   point, in edge lengths. They do if their shares of the face, after any
#'   view, round to the same multiples of `tolerance`; so they are at most that
#'   far apart. With 0, they must be equal. Zooming does not change the counts,
#'   so a zoomed plot may need a smaller value.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' ggplot(pmp, aes(comp = composition(M1, M2, M3, M4))) +
#'   geom_simplexproj_count(alpha = 0.6)
geom_simplexproj_count <- function(mapping = NULL, data = NULL,
                                   position = "identity", ...,
                                   tolerance = 0.02,
                                   faces = c("all", "nearest"), na.rm = FALSE,
                                   show.legend = NA, inherit.aes = TRUE) {
  check_number(tolerance, 0, 1)
  params <- list2(
    tolerance = tolerance, faces = check_faces(faces), na.rm = na.rm, ...
  )
  net_layer(
    StatSimplexprojCount, "point", mapping, data, params,
    show.legend, inherit.aes, position,
    default_aes = aes(size = after_stat(!!sym("n"))),
    scales = list(size = count_scale)
  )
}

# The size of the largest dot: a little over ggplot2's 6.
largest_count_size <- 6.5

# The default size scale, with area in proportion to `n`. If all counts are
# whole numbers, so are the legend's breaks, and they include 1.
count_scale <- function(data, variable) {
  is_whole <- all(data$n == round(data$n))
  ggplot2::scale_size_area(
    max_size = largest_count_size, labels = legend_labels,
    limits = function(range) limits_from_zero(max(range), is_whole),
    breaks = function(limits) {
      breaks <- even_breaks(c(0, round_end(limits)), is_whole)
      breaks <- breaks[breaks > 0]
      if (is_whole) union(1, breaks) else breaks
    }
  )
}

StatSimplexprojCount <- ggproto("StatSimplexprojCount", ggplot2::Stat,
  required_aes = "comp",
  optional_aes = "weight",
  dropped_aes = c("comp", "weight"),
  extra_params = c("na.rm", "tolerance", "faces"),
  compute_layer = function(data, params, layout) {
    found <- register_comp(data, layout)
    nearest <- visible_faces(
      found$data$comp, found$net, params$faces, params$na.rm
    )
    count_images(found$data, found$net, params$tolerance, nearest)
  }
)

# A row for each set of images that coincide and have the same aesthetics, the
# largest first so that it hides no others. `nearest` is NULL, or for each row
# the only face on which to count it.
count_images <- function(data, net, tolerance, nearest = NULL) {
  weight <- layer_weights(data) %||% rep(1, nrow(data))
  computed <- c("x", "y", "face", "n", "prop", "share")
  kept <- data[setdiff(names(data), c("comp", "weight", computed))]
  kind <- vctrs::vec_group_id(kept)
  whole <- as.matrix(data$comp)
  images <- project(rescale(data$comp, net$view), net$faces)
  out <- bind_rows(lapply(seq_along(images), function(f) {
    is_counted <- !is.na(images[[f]][, 1]) & weight > 0
    if (!is.null(nearest)) {
      is_counted <- is_counted & nearest == f
    }
    rows <- which(is_counted)
    if (length(rows) == 0) {
      return(NULL)
    }
    z <- unname(images[[f]][rows, , drop = FALSE])
    # The offset keeps equal shares together where they lie halfway, as 1/4
    # does.
    cell <- floor(z / max(tolerance, rounding_noise) + 0.5 + border_slack)
    dot <- vctrs::vec_group_id(vctrs::data_frame(cell, kind[rows],
      .name_repair = "minimal"
    ))
    share <- rowSums(whole[rows, net$faces[[f]], drop = FALSE])
    sums <- unname(
      rowsum(weight[rows] * cbind(z, 1, share), dot, reorder = FALSE)
    )
    dots <- vctrs::vec_slice(kept, rows[!duplicated(dot)])
    n <- sums[, 4]
    vctrs::data_frame(
      !!!place_on_face(net, f, sums[, 1:3, drop = FALSE] / n),
      face = face_factor(net, f), n = n,
      prop = n / stats::ave(n, dots$PANEL, dots$group, FUN = sum),
      share = sums[, 5] / n, dots
    )
  }))
  if (nrow(out) == 0) {
    return(out)
  }
  out <- vctrs::vec_slice(out, order(-out$n))
  split_groups(out, out$face)
}
