#' @include grob-labelled.R
NULL

#' Reference lines of constant share or ratio
#'
#' Draws a line where a part has a given share of the face, or where two parts
#' have a given ratio, on every face that has those parts. For model
#' probabilities with equal priors, a ratio is a Bayes factor. The layer needs
#' no data: it takes the parts from the rest of the plot.
#'
#' Shares and ratios refer to the data before any view (see
#' [coord_simplexproj()]), so a view curves a line of constant share.
#'
#' @section Computed variables:
#' * `line`: a factor with a level for each line, such as `"M1:M2 = 10:1"`.
#' * `value`: the share, or the first part over the second.
#' * `label`: the line's text, if it has any.
#' * `label_short`: the text to use where `label` is too long.
#' * `label_at`: the place of the text along the line.
#' * `x`, `y` and `face`.
#'
#' @param ... Fixed aesthetics of [ggplot2::geom_path()], such as `linetype`.
#' @param share `NULL`, or shares between 0 and 1: a named numeric vector such
#'   as `c(M1 = 0.9)`, or a named list such as `list(M1 = c(0.5, 0.9))`. Numbers
#'   without names are drawn for every part.
#' @param ratio `NULL`, or positive numbers in one of these forms:
#'   * a named pair, `c(M1 = 10, M2 = 1)`, or a list of such pairs;
#'   * a named list of two vectors, `list(M1 = c(3, 10, 100), M2 = 1)`;
#'   * a data frame or a matrix with a row for each line and columns named by
#'     parts, of which all but two are `NA` in each row;
#'   * a vector without names, `c(3, 10)`, for every pair of parts, both ways.
#' @param labels `TRUE` or `FALSE`: write each line's value on it? Or a
#'   character vector with one text for all lines, or one for each line or
#'   unnamed number, those of `share` first. A label that finds no room on a
#'   face is left out. Numbers of more than six digits are rounded, as `1 / 3`
#'   is to 33%, but never so far that two lines get one label.
#' @inheritParams geom_simplexproj
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' ggplot(pmp, aes(comp = composition(M1, M2, M3))) +
#'   geom_simplexproj(colour = "grey60") +
#'   geom_simplexproj_line(ratio = list(M1 = c(3, 10, 100), M2 = 1)) +
#'   geom_simplexproj_line(share = c(M3 = 0.9), colour = "firebrick") +
#'   coord_simplexproj(power = 0.4, grid = "none")
geom_simplexproj_line <- function(mapping = NULL, ..., share = NULL,
                                  ratio = NULL, labels = TRUE,
                                  show.legend = NA) {
  lines <- reference_lines(share, ratio, labels)
  net_layer(
    StatSimplexprojLine, restyle(GeomSimplexprojLabelled, linewidth = 0.4),
    mapping, data.frame(row = 1), list2(lines = lines, na.rm = FALSE, ...),
    show.legend,
    inherit.aes = FALSE
  )
}

StatSimplexprojLine <- ggproto("StatSimplexprojLine", ggplot2::Stat,
  is_late = TRUE,
  extra_params = c("na.rm", "lines"),
  compute_layer = function(data, params, layout) {
    lines <- label_lines_in(params$lines, layout)
    paths <- reference_paths(lines, layout_net(layout))
    if (nrow(paths) == 0) {
      return(paths)
    }
    out <- by_group(data, character(), function(rows) paths)
    split_groups(out, out$path)[names(out) != "path"]
  }
)

# Adds automatic labels to the table of reference `lines`, if `labels = TRUE`
# asked for them. A line fixes the share of the part `first`, or its ratio to
# `second`, and `short` is that value as a label. The full label puts the parts
# before it, as in "a vs b = ...", with the names shown at the plot's corners.
# `label` and `label_short` are plain text; the `_drawn` columns may be
# plotmath.
label_lines_in <- function(lines, layout) {
  if (!isTRUE(lines[["is_labelled"]][1])) {
    return(lines)
  }
  names <- layout_net(layout)$parts$names
  phrases <- part_phrases(names, coord_labels(layout))
  second <- lines[["second"]] %||% NA_character_
  lines$label_drawn <- Map(function(first, second, short) {
    parts <- stats::na.omit(match(c(first, second), names))
    if (length(parts) == 0) {
      return(short)
    }
    join_labels(list(join_labels(phrases[parts], " vs "), short), " = ")
  }, lines$first, second, lines$short, USE.NAMES = FALSE)
  lines$label <- label_text(lines$label_drawn)
  lines$label_short <- label_text(lines$short)
  lines$label_short_drawn <- lines$short
  lines
}

# The points of all `lines`, on each face that has their parts, as a data frame
# in which `path` numbers the paths. Warns of a line that is on no face.
reference_paths <- function(lines, net) {
  lines$line <- factor(lines$line, unique(lines$line))
  paths <- lapply(vctrs::vec_chop(lines), function(line) {
    on_faces <- bind_rows(lapply(seq_along(net$faces), function(face) {
      face_paths(line, net, face)
    }))
    if (nrow(on_faces) == 0) {
      warn_simplex("removed", c(
        "No face has the parts of the line {.val {as.character(line$line)}}.",
        i = "See {.arg layout} and {.arg faces} in {.fn coord_simplexproj}."
      ))
      return(NULL)
    }
    shown <- names(line) %in% c("line", "value") |
      startsWith(names(line), "label")
    vctrs::vec_cbind(on_faces, line[shown])
  })
  out <- bind_rows(paths)
  if (nrow(out) > 0) {
    number <- rep(seq_along(paths), vapply(paths, NROW, integer(1)))
    out$path <- vctrs::vec_rank(
      data.frame(number, out$face, out$path), ties = "dense"
    )
  }
  out
}

# The points of one reference `line` on one face. `path` numbers its copies: a
# line that names no parts has one for each part or pair.
face_paths <- function(line, net, face) {
  choices <- line_corners(line, net$parts$names, net$faces[[face]])
  bind_rows(lapply(seq_along(choices), function(k) {
    corners <- c(choices[[k]], setdiff(1:3, choices[[k]]))
    # `logs` has the line's two ends, with the parts in the order of `corners`.
    at <- if (line$kind == "share") {
      rest <- log(1 - line$value)
      logs <- cbind(log(line$value), c(-Inf, rest), c(rest, -Inf))
      place_line(net, face, logs[, order(corners)])
    } else {
      logs <- rbind(c(-Inf, -Inf, 0), c(line$log_ratio, 0, -Inf))
      place_logs(net, face, logs[, order(corners)])
    }
    vctrs::data_frame(
      !!!at,
      face = face_factor(net, face), path = k,
      # The rays of one pair are furthest apart at their ends.
      label_at = if (is.na(line[["second"]] %||% NA)) 0.5 else 1
    )
  }))
}

# A list with an element for each copy of a `line` on a face: the corner (1 to
# 3) of the part whose share it fixes, or the two corners of its ratio. NULL if
# the face lacks one of those parts.
line_corners <- function(line, names, face) {
  if (!is.na(line$first)) {
    named <- c(line$first, if (line$kind == "ratio") line$second)
    corners <- match(choose_parts(named, names, 1, line$kind, NULL), face)
    return(if (!anyNA(corners)) list(corners))
  }
  if (line$kind == "share") {
    return(as.list(1:3))
  }
  pairs <- utils::combn(3, 2, simplify = FALSE)
  c(pairs, if (line$log_ratio != 0) lapply(pairs, rev))
}
