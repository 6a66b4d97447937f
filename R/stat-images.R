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

# A row of `data` for each image of `data$comp`.
project_rows <- function(data, net, nearest = NULL, break_at_gaps = FALSE) {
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
  if (!break_at_gaps) {
    return(split_groups(out, out$face))
  }
  split_groups(out, out$face, unbroken_runs(data, placed$row, placed$face))
}

# Numbers the runs of `rows` that follow each other in their group of `data`.
# Along a run, a row's place in the data and its place on the face rise in step.
unbroken_runs <- function(data, rows, face) {
  place <- vctrs::vec_rank(data[c("PANEL", "group")], ties = "sequential")[rows]
  on_face <- vctrs::data_frame(face = face, place = place)
  place - vctrs::vec_rank(on_face, ties = "sequential")
}
