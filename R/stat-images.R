# From rows to their images on the faces.

check_faces <- function(faces, call = caller_env()) {
  check_choice(faces, c("all", "nearest"), call = call)
}

# The one face of each row, or NULL for all of them. Warns of unseen rows.
visible_faces <- function(comp, net, faces, na.rm) {
  if (faces == "all") {
    warn_unseen(comp, net$faces, na.rm)
    return(NULL)
  }
  warn_unseen(comp, list(unique(unlist(net$faces))), na.rm)
  .Call(ffi_nearest_face, comp, net$faces)
}

# Leaves the coord the tally of each panel's points, unless it has one. It
# cannot tell the frames of an animation apart, so those have none.
tally_points <- function(data, net, layout) {
  state <- net_state(layout)
  if (!is.null(state$point_tallies) || isTRUE(state$plot_facts$animated)) {
    return(invisible())
  }
  panels <- list(data$comp)
  if (nlevels(data$PANEL) > 1) {
    rows <- split(seq_len(nrow(data)), data$PANEL)
    panels <- lapply(rows, slice_rows, x = data$comp)
  }
  tallies <- lapply(panels, point_tally, net$view)
  if (any(lengths(tallies) > 0)) {
    net_state(layout)$point_tallies <- tallies
    net_state(layout)$has_remarks <- TRUE
  }
}

note_point_tally <- function(layer, panels, layout) {
  tallies <- net_state(layout)$point_tallies
  if (inherits(layer_geom(layer), "GeomPoint") && !is.null(tallies)) {
    Map(note_tally, tallies, panels)
  }
}

# How a geom joins its rows. Those with "steps" rearrange them on the page, so
# that there is no line in the data for a view to bend.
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

# A row of `data` for each image of `data$comp`.
project_rows <- function(data, net, nearest = NULL, join = "none") {
  whole <- as.matrix(data$comp)
  images <- project(rescale(data$comp, net$view), net$faces)
  placed <- bind_rows(lapply(seq_along(images), function(f) {
    rows <- which(!is.na(images[[f]][, 1]) & (nearest %||% f) == f)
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

# Adds rows `between` the `images` that follow each other in a group, each a
# copy of the one before it. `viewed` has each image's composition.
bend_images <- function(images, viewed, net, closed) {
  shape <- vctrs::vec_group_id(
    images[intersect(c("PANEL", "group", "subgroup"), names(images))]
  )
  order <- order(shape)
  is_last <- !duplicated(shape[order], fromLast = TRUE)
  following <- c(order[-1], NA)
  is_first <- !duplicated(shape[order])
  following[is_last] <- order[if (closed) is_first else is_last]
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

# Numbers the runs of `rows` that follow each other in their group of `data`.
# Along a run, a row's place in the data and its place on the face rise in step.
unbroken_runs <- function(data, rows, face) {
  place <- vctrs::vec_rank(data[c("PANEL", "group")], ties = "sequential")[rows]
  on_face <- vctrs::data_frame(face = face, place = place)
  place - vctrs::vec_rank(on_face, ties = "sequential")
}
