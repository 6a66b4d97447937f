#' Rays and arcs that tie a composition's images together
#'
#' A ray from a corner through an image keeps the ratio of the other two parts,
#' so the rays of one composition meet on every edge that two faces share. Where
#' the net cuts an edge in two, an arc joins the copies. Draw this for a row or
#' two to show readers how the net works, or with `labels` to show a model
#' comparison; [plot()][autoplot.simplexproj] does that for a few compositions.
#'
#' @section Aesthetics:
#' `comp`, a [composition()], is required. The rest are those of
#' [ggplot2::geom_path()].
#'
#' @section Computed variables:
#' * `link`: a factor, `"ray"` or `"arc"`.
#' * `log_ratio`: that of the edge's earlier part to its later one.
#' * `x`, `y`, `face` and `id`, as in [geom_simplexproj()].
#'
#' @inheritParams geom_simplexproj
#' @param rows `NULL` for all rows of the layer's data, or a numeric vector of
#'   the row numbers to link. The limit is 1,000 rows.
#' @param arcs `TRUE` or `FALSE`: draw the arcs?
#' @param labels `TRUE` or `FALSE`: write each ratio where its ray meets the
#'   edge, and each part's share of the whole at its corner? Both are in the
#'   data's own values. For model probabilities with equal priors, the ratios
#'   are Bayes factors.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' x <- data.frame(a = c(4, 1), b = c(2, 1), c = c(3, 6), d = c(2, 3))
#' ggplot(x, aes(comp = composition(a, b, c, d))) +
#'   geom_simplexproj_link(rows = 1, colour = "firebrick") +
#'   geom_simplexproj()
geom_simplexproj_link <- function(mapping = NULL, data = NULL, ..., rows = NULL,
                                  arcs = TRUE, na.rm = FALSE, show.legend = NA,
                                  inherit.aes = TRUE, labels = FALSE) {
  if (!is.null(rows)) {
    check_numbers(rows, function(r) r >= 1 & r == round(r), "row numbers")
  }
  check_flag(arcs)
  check_flag(labels)
  params <- list2(
    rows = rows, arcs = arcs, labelled = labels, na.rm = na.rm, ...
  )
  geom <- restyle(ggplot2::GeomPath, linewidth = 0.3)
  net_layer(
    StatSimplexprojLink, if (labels) with_notes(geom, note_links) else geom,
    mapping, data, params, show.legend, inherit.aes
  )
}

StatSimplexprojLink <- ggproto("StatSimplexprojLink", ggplot2::Stat,
  required_aes = "comp",
  dropped_aes = "comp",
  extra_params = c("na.rm", "rows", "arcs", "labelled"),
  needs_id = TRUE,
  compute_layer = function(data, params, layout) {
    found <- register_comp(data, layout)
    data <- found$data
    data$id <- data[["id"]] %||% seq_len(nrow(data))
    if (!is.null(params$rows)) {
      check_numbers(
        params$rows, function(r) r <= max(data$id),
        paste("at most", max(data$id)), "rows", NULL
      )
      data <- data[data$id %in% params$rows, ]
    }
    check_limit(
      length(unique(data$id)), max_lines, "linked rows",
      "Choose some with `rows`.", call = NULL
    )
    warn_unseen(data$comp, found$net$faces, params$na.rm)
    paths <- link_paths(data$comp, found$net, params$arcs, params$labelled)
    if (params$labelled) {
      data$whole <- data$comp
      net_state(layout)$noted <- TRUE
    }
    kept <- data[setdiff(names(data), c("comp", names(paths)))]
    out <- vctrs::vec_cbind(paths, vctrs::vec_slice(kept, paths$row))
    out$group <- out$path
    out[setdiff(names(out), c("row", "path"))]
  }
)

link_paths <- function(comp, net, arcs, all_rays) {
  sides <- whole_sides(net)
  pairs <- Map(c, pmin(sides$to, sides$from), pmax(sides$to, sides$from))
  ratios <- lapply(
    project(comp, pairs, log = TRUE), function(z) z[, 1] - z[, 2]
  )
  comp <- rescale(comp, net$view)
  # For each side, every row's share of the part that it runs to.
  shares <- lapply(
    project(comp, Map(c, sides$to, sides$from)), function(z) z[, 1]
  )
  paths <- function(row, s, link, x, y, n_points) {
    vctrs::data_frame(
      x = x, y = y, face = face_factor(net, sides$face[[s]]),
      link = factor(link, c("ray", "arc")), row = rep(row, n_points), path = s,
      side = s, log_ratio = rep(ratios[[s]][row], n_points)
    )
  }
  has_copy <- sides$edge %in% sides$edge[duplicated(sides$edge)]
  rays <- lapply(which(has_copy | !any(has_copy) | all_rays), function(s) {
    row <- which(!is.na(shares[[s]]))
    foot <- along_side(sides[s, ], shares[[s]][row])
    corner <- function(at) rep(at[[s]], length(row))
    paths(
      row, s, "ray", c(rbind(corner(sides$x2), foot$x)),
      c(rbind(corner(sides$y2), foot$y)), rep(2, length(row))
    )
  })
  bows <- lapply(if (arcs) find_cuts(net), function(pair) {
    s <- pair[[1]]
    row <- which(!is.na(shares[[s]]))
    at <- turned_paths(net, pair, shares[[s]][row])
    points <- do.call(rbind, c(list(matrix(0, 0, 2)), at))
    paths(row, s, "arc", points[, 1], points[, 2], lengths(at) / 2)
  })
  out <- bind_rows(c(rays, bows))
  out$path <- c(vctrs::vec_group_id(out[c("link", "row", "path")]))
  out
}
