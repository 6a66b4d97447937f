#' Annotate the net at given compositions
#'
#' Adds text, points, paths or other marks at compositions that you give. Like
#' [ggplot2::annotate()], it takes vectors in place of a data frame, draws in
#' every panel, and adds nothing to the legends.
#'
#' Annotations do not affect an automatic view or zoom, and a widget does not
#' treat them as rows of data.
#'
#' @param geom A string or a Geom, such as `"text"`, `"label"`, `"point"`,
#'   `"path"`, `"polygon"` or `"segment"`.
#' @param comp A [composition()], or anything that [as_composition()] takes.
#' @param ... Aesthetics, such as `label` or `colour`, each with one value or
#'   one for each composition; and parameters of the geom. Use `group` to draw
#'   several paths or polygons.
#' @param comp_end `NULL`, or compositions like `comp`: where segments end.
#' @param faces A string. `"all"` draws on every face, and `"nearest"` only on
#'   the one whose three parts have the largest total in each `comp`.
#' @inheritParams geom_simplexproj
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' marks <- rbind(c(M1 = 1, M2 = 1, M3 = 1), c(1, 6, 3))
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' ggplot(pmp, aes(comp = composition(M1, M2, M3))) +
#'   geom_simplexproj(colour = "grey70") +
#'   annotate_simplexproj("point", marks, colour = c("black", "firebrick")) +
#'   annotate_simplexproj("text", marks, label = c("prior", "ours"), vjust = -1)
annotate_simplexproj <- function(geom, comp, ..., comp_end = NULL,
                                 position = "identity",
                                 faces = c("all", "nearest"), na.rm = FALSE) {
  check_given(geom)
  if (!is_string(geom) && !inherits(geom, "Geom")) {
    stop_expected(geom, "a string or a Geom", FALSE, "geom", current_env())
  }
  geom <- ggplot2::layer(geom, "identity", position = "identity")$geom
  if (identical(geom, ggplot2::GeomSegment)) {
    geom <- GeomSimplexprojSegment
  }
  columns <- list(comp = composition_arg(comp))
  parts <- parts_of(columns$comp)
  needs_end <- any(grepl("xend", geom$required_aes))
  has_end <- !is.null(comp_end)
  if (needs_end != has_end) {
    stop_simplex(
      "value", "Give {.arg comp_end} for a geom with two ends, and only then."
    )
  }
  if (has_end) {
    end <- composition_arg(comp_end)
    columns$comp_end <- paired_end(end, parts, current_env())
  }
  params <- list2(...)
  if (!is_named2(params)) {
    stop_simplex("type", "All arguments in {.arg ...} must be named.")
  }
  names(params) <- ggplot2::standardise_aes_names(names2(params))
  by_row <- names(params) %in% geom$aesthetics() & lengths(params) > 1
  rows <- annotation_rows(c(columns, params[by_row]))
  net_layer(
    subclass(StatSimplexprojAnnotation, fallback = list(parts = parts)), geom,
    NULL, data.frame(row = 1),
    list2(
      rows = rows, faces = check_faces(faces), na.rm = na.rm,
      join = join_of(geom), !!!params[!by_row]
    ),
    show.legend = FALSE, inherit.aes = FALSE, position = position
  )
}

# The list of `columns`, recycled to one length. Each must have that length or
# length 1.
annotation_rows <- function(columns, call = caller_env()) {
  sizes <- vapply(columns, length, integer(1))
  n <- if (all(sizes == 1)) 1L else sizes[sizes != 1][[1]]
  odd <- match(FALSE, sizes %in% c(1, n))
  if (!is.na(odd)) {
    stop_simplex(
      "value",
      "{.arg {names(sizes)[[odd]]}} must have length 1 or {n}, not
       {sizes[[odd]]}.",
      call = call
    )
  }
  lapply(columns, rep, length.out = n)
}

StatSimplexprojAnnotation <- ggproto("StatSimplexprojAnnotation", ggplot2::Stat,
  is_late = TRUE,
  extra_params = c("na.rm", "rows", "faces", "join"),
  compute_layer = function(data, params, layout) {
    placed <- place_annotation(params, layout_net(layout))
    bind_rows(lapply(vctrs::vec_chop(unique(data$PANEL)), function(panel) {
      vctrs::vec_cbind(placed[names(placed) != "PANEL"], PANEL = panel)
    }))
  },
  # The values are set after the scales have run, which must not see them.
  finish_layer = function(data, params) {
    if (nrow(data) > 0) {
      placing <- c("comp", "comp_end", "group")
      for (name in setdiff(names(params$rows), placing)) {
        data[[name]] <- params$rows[[name]][data$id]
      }
    }
    data
  }
)

# The layer's data for one panel: a row for each image of `params$rows`, or for
# each segment on each face. Its `id` is the position in `params$rows`.
place_annotation <- function(params, net) {
  rows <- params$rows
  order <- pair_parts(
    parts_of(rows$comp), net$parts, "this annotation", "the net", call = NULL
  )
  ends <- rows[intersect(c("comp", "comp_end"), names(rows))]
  data <- vctrs::data_frame(
    !!!lapply(ends, select_parts, order, net$parts),
    id = seq_along(rows$comp), PANEL = 1L,
    group = vctrs::vec_rank(rows[["group"]] %||% 1L, ties = "dense")
  )
  # A geom asks for its label before finish_layer() runs.
  data$label <- if (!is.null(rows[["label"]])) as.character(rows[["label"]])
  nearest <- visible_faces(
    worse_end(data, net), net, params$faces, params$na.rm
  )
  if (length(ends) == 1) {
    return(project_rows(data, net, nearest, params$join))
  }
  out <- project_segments(data, net)
  if (is.null(nearest)) {
    return(out)
  }
  nearest <- visible_faces(data$comp, net, "nearest", TRUE)
  vctrs::vec_slice(out, which(as.integer(out$face) == nearest[out$id]))
}
