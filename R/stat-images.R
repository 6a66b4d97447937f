# From rows to their images on the faces.

check_faces <- function(faces, call = caller_env()) {
  check_choice(faces, c("all", "nearest"), call = call)
}

# For `faces = "nearest"`, the number of the one face on which each row is
# drawn; for "all", NULL. Warns of rows that are missing or lack an image.
visible_faces <- function(comp, net, faces, na.rm) {
  if (faces == "all") {
    warn_unseen(comp, net$faces, na.rm)
    return(NULL)
  }
  warn_unseen(comp, list(unique(unlist(net$faces))), na.rm)
  .Call(ffi_nearest_face, comp, net$faces)
}

# Counts each panel's points on the sides and in the corners of the simplex, if
# many overlap in a corner. The coord writes these counts under the triangles.
# Does nothing if an earlier layer has stored counts, if a chart of shares
# stands beside the plot, or in an animation, whose states the coord cannot tell
# apart.
tally_points <- function(data, net, layout) {
  is_done <- !is.null(plot_state(layout)$point_tallies)
  if (is_done || has_states(data) || has_chart(layout)) {
    return(invisible())
  }
  tallies <- lapply(split_panels(data[c("PANEL", "comp")]), function(rows) {
    point_tally(rows$comp, net$view)
  })
  if (any(lengths(tallies) > 0)) {
    keep_point_tallies(layout, unname(tallies[as.character(
      panel_table(layout)$PANEL
    )]))
  }
}

# How a geom joins its rows: "polygon", "path", "steps" or "none". "steps"
# stands for geom_line() and geom_step(), whose lines depend on the page's axes,
# so that there is no line in the data for a view to bend.
join_of <- function(geom) {
  if (inherits(geom, "GeomPolygon")) {
    "polygon"
  } else if (inherits(geom, c("GeomLine", "GeomStep"))) {
    "steps"
  } else if (inherits(geom, "GeomPath")) {
    "path"
  } else {
    "none"
  }
}

warn_if_sorted <- function(geom) {
  if (join_of(geom) == "steps") {
    warn_simplex("sorted", c(
      "{.fn geom_line} and {.fn geom_step} join points from left to right on the
       page, not in the order of the rows.",
      i = "To follow the rows, use {.fn geom_path}."
    ))
  }
}

# Returns a row of `data` for each image of `data$comp`, with its `x`, `y` and
# `face`, and the `share` of the whole that the face's parts hold. `nearest` is
# NULL, or the only face for each row. `join` is from join_of(): a path is
# broken where a row has no image, and paths and polygons follow the curves that
# a view makes of their lines.
project_rows <- function(data, net, nearest = NULL, join = "none") {
  whole <- as.matrix(data$comp)
  images <- project(rescale(data$comp, net$view), net$faces)
  placed <- bind_rows(lapply(seq_along(images), function(f) {
    is_drawn <- !is.na(images[[f]][, 1])
    if (!is.null(nearest)) {
      is_drawn <- is_drawn & nearest == f
    }
    rows <- which(is_drawn)
    vctrs::data_frame(
      !!!place_on_face(net, f, images[[f]][rows, , drop = FALSE]),
      face = face_factor(net, rep(f, length(rows))), row = rows,
      share = rowSums(whole[rows, net$faces[[f]], drop = FALSE])
    )
  }))
  computed <- c("x", "y", "face", "share")
  kept <- data[setdiff(names(data), c("comp", computed))]
  out <- vctrs::vec_cbind(placed[computed], vctrs::vec_slice(kept, placed$row))
  runs <- if (join %in% c("path", "steps")) {
    unbroken_runs(data, placed$row, placed$face)
  }
  out <- split_groups(out, out$face, runs)
  if (bends(net$view) && join %in% c("path", "polygon") && nrow(out) > 0) {
    viewed <- rescale(data$comp[placed$row], net$view)
    out <- bend_images(out, viewed, net, closed = join == "polygon")
  }
  out
}

# Says for each plotted point whether its triangle includes the largest part of
# its composition, or one that ties for it. `images` has a row for each point,
# with the triangle as `face` and the `id` of its row in `data`.
has_leader <- function(images, data, net) {
  logs <- as.matrix(data$comp, log = TRUE)
  on_faces <- vapply(net$faces, function(face) {
    row_max(logs[, face, drop = FALSE])
  }, numeric(nrow(logs)))
  rows <- match(images$id, data$id)
  on_face <- matrix(on_faces, nrow(logs))[cbind(rows, images$face)]
  on_face >= row_max(logs)[rows] - rounding_noise
}

# Returns the `images` with rows added along the curve that the view makes of
# the line from each to the next in its group. An added row is a copy of the one
# before it, with its own `x` and `y` and with `between` TRUE. `viewed` has each
# image's composition in the view. If `closed`, a group's last image is joined
# to its first.
bend_images <- function(images, viewed, net, closed) {
  shape <- vctrs::vec_group_id(
    images[intersect(c("PANEL", "group", "subgroup"), names(images))]
  )
  order <- order(shape)
  is_last <- !duplicated(shape[order], fromLast = TRUE)
  following <- c(order[-1], NA)
  is_first <- !duplicated(shape[order])
  following[is_last] <- if (closed) order[is_first] else order[is_last]
  # From the order of the shapes back to that of the rows.
  following[order] <- following
  bind_rows(lapply(unique(as.integer(images$face)), function(f) {
    rows <- which(as.integer(images$face) == f)
    logs <- function(rows) project(viewed[rows], net$faces[f], log = TRUE)[[1]]
    at <- place_bent(net, f, logs(rows), logs(following[rows]))
    out <- vctrs::vec_slice(images, rows[at$line])
    out[c("x", "y", "between")] <- list(at$x, at$y, duplicated(at$line))
    out
  }))
}

# For each image, given by its row of `data` in `rows` and by its `face`, a
# number that is the same along a run of consecutive rows in a group. It is the
# row's rank in the data less its rank on the face, which changes only where a
# row has no image there.
unbroken_runs <- function(data, rows, face) {
  place <- vctrs::vec_rank(data[c("PANEL", "group")], ties = "sequential")[rows]
  on_face <- vctrs::data_frame(face = face, place = place)
  place - vctrs::vec_rank(on_face, ties = "sequential")
}
