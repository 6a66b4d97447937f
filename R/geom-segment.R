#' Segments and arrows between compositions
#'
#' Draws a segment or an arrow from `comp` to `comp_end`, on every face that
#' shows both. A segment is straight in the data's own shares, so a view (see
#' [coord_simplexproj()]) bends it.
#'
#' @section Aesthetics:
#' `comp` and `comp_end`, each a [composition()], are required. Their parts are
#' paired by name, so rename columns that differ, as in
#' `comp_end = composition(a = a2, b = b2, c = c2)`. The rest are those of
#' [ggplot2::geom_segment()].
#'
#' @section Computed variables:
#' `x`, `y`, `xend` and `yend`; and `face` and `id`, as in [geom_simplexproj()].
#'
#' @inheritParams geom_simplexproj
#' @param arrow `NULL`, or an arrow head made by [grid::arrow()].
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' # From the hair colours of men to those of women, for each eye colour
#' hair <- function(sex) composition(t(HairEyeColor[, , sex]))
#' x <- data.frame(
#'   eye = colnames(HairEyeColor), men = hair("Male"), women = hair("Female")
#' )
#' ggplot(x, aes(comp = men, comp_end = women, colour = eye)) +
#'   geom_simplexproj_segment(arrow = arrow(length = unit(2, "mm")))
geom_simplexproj_segment <- function(mapping = NULL, data = NULL, ...,
                                     arrow = NULL, na.rm = FALSE,
                                     show.legend = NA, inherit.aes = TRUE) {
  if (!is.null(arrow) && !inherits(arrow, "arrow")) {
    what <- "NULL or made by arrow()"
    stop_expected(arrow, what, FALSE, "arrow", current_env())
  }
  net_layer(
    StatSimplexprojSegment, GeomSimplexprojSegment, mapping, data,
    list2(arrow = arrow, na.rm = na.rm, ...), show.legend, inherit.aes
  )
}

StatSimplexprojSegment <- ggproto("StatSimplexprojSegment", ggplot2::Stat,
  required_aes = c("comp", "comp_end"),
  dropped_aes = c("comp", "comp_end"),
  needs_id = TRUE,
  compute_layer = function(data, params, layout) {
    start <- data[["comp"]]
    # An automatic view or zoom must hold both ends.
    both <- if (is_composition(start)) {
      vctrs::vec_c(start, paired_end(data[["comp_end"]], parts_of(start)))
    }
    found <- register_comp(list(comp = both %||% start), layout)
    rows <- seq_len(nrow(data))
    data$comp <- found$data$comp[rows]
    data$comp_end <- found$data$comp[-rows]
    warn_unseen(worse_end(data, found$net), found$net$faces, params$na.rm)
    project_segments(data, found$net)
  }
)

# The compositions `end`, with their parts in the order of the start's `parts`.
# It is an error if they are not compositions, or if the parts do not match.
paired_end <- function(end, parts, call = NULL) {
  if (!is_composition(end)) {
    stop_simplex(
      "type",
      c(
        "The aesthetic {.field comp_end} must be a composition, not
         {describe(end)}.",
        i = "Write {.code aes(comp_end = composition(a = a2, b = b2, c = c2))}."
      ),
      call = call
    )
  }
  check_version(attr(end, "version"), call)
  order <- pair_parts(
    parts_of(end), parts, "`comp_end`", "`comp`",
    "Rename them, as in `composition(a = a2, b = b2, c = c2)`.", call
  )
  select_parts(end, order, parts)
}

# One composition for each segment, by which to count those that cannot be
# drawn. It is `comp_end` if that lacks an image on some face and `comp` is not
# missing, and otherwise `comp`.
worse_end <- function(data, net) {
  end <- data[["comp_end"]]
  if (is.null(end)) {
    return(data$comp)
  }
  hidden <- lapply(project(end, net$faces), function(z) is.na(z[, 1]))
  worse <- Reduce(`|`, hidden) & !is.na(data$comp)
  vctrs::vec_assign(data$comp, worse, end[worse])
}

# Returns a row of `data` for each face on which both of its ends have an image.
# If the view bends lines, the list column `bend` has the points of each curve,
# as a matrix of x and y offsets from its start.
project_segments <- function(data, net) {
  starts <- project(rescale(data$comp, net$view), net$faces, log = TRUE)
  ends <- project(rescale(data$comp_end, net$view), net$faces, log = TRUE)
  computed <- c("x", "y", "xend", "yend", "face")
  kept <- data[setdiff(names(data), c("comp", "comp_end", computed))]
  out <- bind_rows(lapply(seq_along(net$faces), function(f) {
    rows <- which(!is.na(starts[[f]][, 1] + ends[[f]][, 1]))
    from <- starts[[f]][rows, , drop = FALSE]
    to <- ends[[f]][rows, , drop = FALSE]
    out <- vctrs::data_frame(
      !!!place_on_face(net, f, exp(from)),
      !!!set_names(place_on_face(net, f, exp(to)), c("xend", "yend")),
      face = face_factor(net, rep(f, length(rows))),
      vctrs::vec_slice(kept, rows)
    )
    if (bends(net$view) && length(rows) > 0) {
      at <- place_bent(net, f, from, to)
      offsets <- cbind(at$x - out$x[at$line], at$y - out$y[at$line])
      out$bend <- split_rows(offsets, at$line)
    }
    out
  }))
  split_groups(out, out$face)
}

GeomSimplexprojSegment <- ggproto(
  "GeomSimplexprojSegment", ggplot2::GeomSegment,
  outlines = function(data, net) {
    bend <- data[["bend"]] %||% rep(list(cbind(0, 0)), nrow(data))
    offsets <- do.call(rbind, bend)
    row <- rep(seq_along(bend), lengths(bend) / 2)
    list(
      x = c(data$x[row] + offsets[, 1], data$xend),
      y = c(data$y[row] + offsets[, 2], data$yend),
      row = c(row, seq_along(bend))
    )
  },
  draw_panel = function(self, data, panel_params, coord, arrow = NULL,
                        arrow.fill = NULL, lineend = "butt",
                        linejoin = "round", na.rm = FALSE) {
    grob <- ggproto_parent(ggplot2::GeomSegment, self)$draw_panel(
      data, panel_params, coord, arrow, arrow.fill, lineend, linejoin, na.rm
    )
    if (is.null(data[["bend"]]) || !inherits(grob, "segments")) {
      return(grob)
    }
    at <- self$outlines(data)
    grid::polylineGrob(
      x_to_npc(at$x, panel_params), y_to_npc(at$y, panel_params),
      id = at$row, arrow = arrow, gp = grob$gp
    )
  }
)
