# Paths with their `label` written along them. `label_at` is the share of a
# path's visible length at which its label stands, by default the middle. The
# label interrupts the path, or stands beside it if it would otherwise leave the
# face. Any `label_short` stands in for a label that is too long. A label that
# would lie on other text is left out.

GeomSimplexprojLabelled <- ggproto("GeomSimplexprojLabelled", ggplot2::GeomPath,
  optional_aes = "label",
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    if (is.null(data[["label"]])) {
      return(ggplot2::GeomPath$draw_panel(data, panel_params, coord))
    }
    first <- vctrs::vec_slice(data, !duplicated(data$group))
    label <- drawn_labels_of(first$label, first[["label_drawn"]])
    short <- label
    if (!is.null(first[["label_short"]])) {
      short <- drawn_labels_of(first$label_short, first[["label_short_drawn"]])
    }
    lines <- new_frame(
      path = split_rows(data[c("x", "y")], data$group), label = label,
      short = short, at = first[["label_at"]] %||% 0.5,
      face = as.integer(first$face)
    )
    grid::gTree(
      lines = lines, pen = line_gpar(first), panel = panel_params,
      cl = "simplexproj_labelled"
    )
  }
)

# A list of the labels to draw for `text`. `drawn` is NULL, or the stat's
# typeset labels, which may have raised exponents. Each is used where it reads
# the same as `text`, that is, where the user has not mapped other text.
drawn_labels_of <- function(text, drawn) {
  labels <- as.list(as.character(text) %|% "")
  if (!is.null(drawn)) {
    is_own <- label_text(drawn) == unlist(labels)
    labels[is_own] <- drawn[is_own]
  }
  labels
}

# Draws paths with their labels written along them, once the panel's size is
# known. A label that does not fit or would overlap other text is left out. A
# path gets a gap where its label lies on it.
#
# `frame` is an environment that the panel's grobs share. Its `fit` has the
# fonts and `unit`, the points per unit of x and y. Its `taken` has the boxes of
# the text placed so far, to which these labels are added.
#' @exportS3Method grid::makeContent
makeContent.simplexproj_labelled <- function(x) {
  frame <- x$panel$frame
  fit <- frame$fit
  # Labels have the font of the ticks, or of whatever other text there is.
  kind <- c(intersect(c("tick", "note", "label"), names(fit$gp)), "none")[[1]]
  gp <- fit$gp[[kind]] %||% text_gpar(list())
  size <- (fit$sizes[kind] %|% (small_print_scale * gp$fontsize))[[1]]
  lines <- x$lines
  paths <- lapply(lines$path, measure_path)
  sizes <- measure_labels(c(lines$label, lines$short), gp)
  text <- bind_rows(lapply(seq_along(paths), function(k) {
    # The full label, and a short one to fall back on.
    forms <- new_text(
      "line-labels", c(lines$label[k], lines$short[k]),
      sizes[k + c(0, nrow(lines)), ], size, list(x = 0, y = 0),
      colour = x$pen$col[[k]]
    )
    forms$line <- k
    sides <- x$panel$net$border
    planes <- side_planes(sides[sides$face == lines$face[[k]], ])
    place_on_path(forms, paths[[k]], lines$at[[k]], planes, fit$unit)
  }))
  if (nrow(text) > 0) {
    text <- vctrs::vec_slice(text, is_clear(text, fit$unit, frame$taken))
    frame$taken <- bind_rows(list(frame$taken, text))
  }
  points <- lapply(seq_along(paths), function(k) {
    # `gap_at` is the distance along the path to the label's centre, and `w` is
    # half the label's width in points.
    own <- which(text[["line"]] == k & !is.na(text[["gap_at"]]))
    cut_gap(paths[[k]], text$gap_at[own] + c(-1, 1) * text$w[own] / fit$unit)
  })
  grid::setChildren(x, inject(grid::gList(
    paths_grob(points, x$panel, x$pen),
    !!!text_grobs(text, gp, measure_panel(x$panel))
  )))
}

# Prepares a `path`, a list of x and y, for looking up positions by distance
# along it. Returns its `points` as a matrix, the distance `along` it to each,
# and a function `point(at)` that interpolates x and y at the distances `at`.
measure_path <- function(path) {
  points <- cbind(path$x, path$y)
  along <- c(0, cumsum(sqrt(diff(path$x)^2 + diff(path$y)^2)))
  point <- function(at) {
    i <- findInterval(at, along, all.inside = TRUE)
    share <- (at - along[i]) / pmax(along[i + 1] - along[i], tiny)
    (1 - share) * points[i, , drop = FALSE] + share * points[i + 1, ]
  }
  list(points = points, along = along, point = point)
}

# A label is written only where its path is nearly straight: the chord under it
# must be this share of its width.
label_straight <- 0.95

# A path is looked at in this many places, to find where it can hold a label.
path_places <- 50

# Finds a place for a label on a nearly straight stretch of a `path` from
# measure_path(), inside the triangle whose sides are the `planes`. `forms` has
# rows from new_text(), the versions of the label to try in turn. `at`, from 0
# to 1, picks among the places that fit, from the first to the last. `unit` is
# the points per unit of x and y.
#
# Returns the first version that fits, positioned, or NULL. Its `gap_at` is the
# distance along the path to its centre, or NA if it stands beside the path.
place_on_path <- function(forms, path, at, planes, unit) {
  total <- max(path$along)
  for (form in vctrs::vec_chop(forms)[2 * forms$w < total * unit]) {
    # `w` and `h` are half the label's width and height, in points.
    half <- form$w / unit
    along <- seq(half, total - half, length.out = path_places)
    middle <- path$point(along)
    chord <- path$point(along + half) - path$point(along - half)
    # A stretch is straight if its ends are nearly as far apart as it is long.
    is_straight <- sqrt(rowSums(chord^2)) > label_straight * 2 * half
    text <- vctrs::vec_rep(form, path_places)
    text[c("x", "y")] <- matrix_columns(middle)
    text$angle <- reading_angle(chord[, 1], chord[, 2])
    # Try the label on the path, then above it, then below it. Beside the path,
    # it leaves a space of an eighth of the font size.
    for (side in c(0, 1, -1)) {
      moved <- shift_text(text, 0, side * (text$h + text$size / 8))
      held <- which(is_straight & is_on_face(moved, planes, unit))
      if (length(held) > 0 && !identical(form$label[[1]], "")) {
        moved$gap_at <- if (side == 0) along else NA_real_
        return(moved[held[[round(1 + at * (length(held) - 1))]], ])
      }
    }
  }
  NULL
}

# Whether the box of each row of `text` lies wholly inside a triangle. `planes`
# has a column for each side, as from side_planes(). Boxes and their offsets
# `dx` and `dy` are in points, and `unit` is the points per unit of x and y.
is_on_face <- function(text, planes, unit) {
  centres <- cbind(text$x + text$dx / unit, text$y + text$dy / unit)
  reach <- vapply(seq_len(ncol(planes)), function(k) {
    box_reach(text, planes[1, k], planes[2, k])
  }, numeric(nrow(text)))
  rowSums(plane_depths(centres, planes) < reach / unit) == 0
}

# Cuts a gap for a label out of a `path` from measure_path(), between the two
# distances `ends` along it. Returns a matrix of x and y, in which a row of NA
# breaks the line. If `ends` is empty, the path stays whole.
cut_gap <- function(path, ends) {
  if (length(ends) == 0) {
    return(path$points)
  }
  rbind(
    path$points[path$along < ends[[1]], , drop = FALSE], path$point(ends[[1]]),
    NA, path$point(ends[[2]]),
    path$points[path$along > ends[[2]], , drop = FALSE]
  )
}
