# What surfaces and contours share: where their response comes from, and its
# mesh on each face.

# Checks the arguments that these layers share, and makes the layer. `shows` are
# the aesthetics whose legend is named after the response.
response_layer <- function(stat, geom, mapping, data, params, fun, slice, parts,
                           adjust, show.legend, inherit.aes, shows, ...,
                           call = caller_env()) {
  check_number(adjust, 0.01, 100, call = call)
  if (!is.null(fun)) {
    check_response_fun(fun, call)
    stat <- subclass(stat, is_late = TRUE)
    data <- data %||% data.frame(row = 1)
  } else if (!is.null(slice) || !is.null(parts)) {
    arg <- if (is.null(slice)) "parts" else "slice"
    stop_simplex("value", "{.arg {arg}} needs {.arg fun}.", call = call)
  }
  if (!is.null(slice)) {
    check_slice(slice, call)
  }
  model <- checked_model(fun, call)
  params$response <- list(
    fun = fun, slice = as.list(slice), adjust = adjust,
    parts = if (!is.null(parts)) parts_arg(parts, call = call),
    model = model
  )
  title <- variable_title(function(plot) {
    z <- if (is.null(fun)) mapping[["z"]] %||% plot_mapping(plot)[["z"]]
    if (!is.null(z)) as_label(z) else model$response %||% "value"
  })
  layer <- net_layer(
    stat, geom, mapping, data, params, show.legend, inherit.aes, ...,
    labels = rep_named(shows, list(title$label)), call = call
  )
  layer$update_title <- title$update
  layer
}

# The parent of the Stats of surfaces and contours. Subclasses provide
# `finish(faces, data, params, layout)`, which makes the result from `faces`, a
# row for each `mesh` of each group, and from the input `data`.
StatSimplexprojResponse <- ggproto("StatSimplexprojResponse", ggplot2::Stat,
  optional_aes = c("comp", "z", "weight"),
  dropped_aes = c("comp", "z", "weight"),
  parameters = function(self, extra = FALSE) c("response", self$extra_params),
  compute_layer = function(self, data, params, layout) {
    response <- params$response
    if (is.null(response$fun)) {
      found <- register_comp(data, layout, "Or give a function as {.arg fun}.")
      data <- check_response_rows(found$data)
      warn_unseen(data$comp, found$net$faces, params$na.rm)
    }
    net <- layout_net(layout)
    drawn <- net$parts$names
    inputs <- if (!is.null(response$fun)) response_inputs(response, drawn)
    facets <- facet_variables(layout)
    faces <- by_group(data, self$dropped_aes, function(rows) {
      if (is.null(response$fun)) {
        held <- NULL
        meshes <- smoothed_meshes(rows, net, response$adjust, params$na.rm)
      } else {
        panel <- panel_number(rows$PANEL[[1]])
        panel <- lapply(panel_table(layout)[facets], `[`, panel)
        held <- hold_inputs(inputs, response, panel, drawn)
        meshes <- function_meshes(rows, net, response$fun, held, params$na.rm)
      }
      shown <- which(
        vapply(meshes, function(m) any(m$support >= 1), logical(1))
      )
      faces <- vctrs::new_data_frame(list(
        face = face_factor(net, shown), mesh = meshes[shown],
        slice = slice_notes(response$slice, held$names, layout)[shown]
      ))
      faces$centred <- rep(centre_note(held, layout), length(shown))
      faces
    })
    if (nrow(faces) == 0) {
      return(faces)
    }
    keep_notes(layout, "slice-note", slice_sentences(faces, layout))
    self$finish(faces, data, params, layout)
  }
)

# Checks the response `z` and the weights of a layer's `data`. Returns `data`
# with `z` as doubles or as a factor, whose classes do not split the rows into
# groups.
check_response_rows <- function(data) {
  if (is.null(data[["z"]])) {
    stop_simplex(
      "type",
      c(
        "The aesthetic {.field z} is missing.",
        i = "Map the response to it, or give a function as {.arg fun}."
      ),
      call = NULL
    )
  }
  if (!is.numeric(data$z) && !is_discrete(data$z)) {
    stop_expected(data$z, "a numeric vector or classes", FALSE, "z", NULL)
  }
  if (is_discrete(data$z)) {
    check_classes(data$z)
    # An aesthetic that repeats the classes must not split the rows by class.
    repeats <- vapply(data, identical, logical(1), data$z)
    data[setdiff(names(data)[repeats], c("z", "PANEL"))] <- NULL
    data$group <- groups_without_z(data)
  }
  data$z <- if (is_discrete(data$z)) factor(data$z) else as.double(data$z)
  data$weight <- layer_weights(data)
  data
}

# Recomputes the group numbers of layer `data` without its discrete response
# `z`. ggplot2 groups by every discrete aesthetic, but all classes of `z` must
# be fitted together. Groups that the user mapped are kept. -1 is ggplot2's
# number for rows without a group.
groups_without_z <- function(data) {
  # The attribute `naming` has `groups` only if the user mapped `group`.
  if (max(data$group) <= 1 || !is.null(attr(data, "naming")$groups)) {
    return(data$group)
  }
  by <- Filter(is_discrete, data[!names(data) %in% c("z", "label", "PANEL")])
  if (ncol(by) == 0) -1L else vctrs::vec_rank(by, ties = "dense")
}

# A list with, for each face, the mesh of the response `z` smoothed over one
# group's `rows`; for classes, of the likeliest class. A face with too few rows
# gets NULL, and a warning.
smoothed_meshes <- function(rows, net, adjust, na.rm) {
  usable <- is.finite(rows$z)
  if (!na.rm && !all(usable)) {
    warn_simplex("removed", c(
      "Left out {sum(!usable)} row{?s} of {group_name(rows)}.",
      x = if (anyNA(rows$z)) "{.field z} is missing in {sum(is.na(rows$z))}.",
      x = if (any(is.infinite(rows$z))) {
        "{.field z} is infinite in {sum(is.infinite(rows$z))}."
      }
    ))
  }
  weights <- rows[["weight"]]
  if (any(weights > 0)) {
    weights <- weights / max(weights)
  }
  meshes <- lapply(net$faces, function(face) {
    images <- project(rows$comp, list(face))[[1]]
    mesh_of <- function(values) {
      rows_mesh(
        images, as.double(values), weights, adjust,
        subset_view(net$view, face), net$window %||% numeric(3)
      )
    }
    levels <- levels(rows$z)
    if (length(levels) == 0) {
      return(mesh_of(rows$z))
    }
    likeliest_mesh(lapply(levels, function(x) mesh_of(rows$z == x)), levels)
  })
  if (any(lengths(meshes) == 0)) {
    warn_simplex("sample", c(
      "Can't fit a surface to {group_name(rows)}.",
      x = "It has too few rows: fewer than 3 different ones on
           {.val {net$labels[lengths(meshes) == 0]}}."
    ))
  }
  meshes
}

# The mesh of the `values` smoothed over their `images` on one face, or NULL if
# fewer than three images differ. The fit is in the data's own shares, and the
# nodes are laid out in the `view`, within the `window`. The mesh's `support` is
# at least 1 at nodes that are near enough to the rows to be drawn.
rows_mesh <- function(images, values, weights, adjust, view, window) {
  places <- .Call(ffi_response_places, images, values, weights)
  if (length(places$value) < 3) {
    return(NULL)
  }
  fit <- fit_places(places, adjust)
  # The mesh need only reach as far as the rows' support.
  lower <- pmax(viewed_bounds(rbind(fit$lower, 1), view)[1, ], window)
  mesh <- response_axes(
    if (sum(lower) < 1 - rounding_noise) lower else window,
    if (fit$exact) view_shares(log(informative_places(places)), view)
  )
  found <- fit$at(shares_before_view(response_nodes(mesh), view))
  mesh$noise_range <- fit$noise_range
  with_values(mesh, found$value, found$support / least_support)
}

# A list with the mesh of the function or model `fun` on each face, given its
# `inputs` from hold_inputs(). If `fun` fails, the result is NULL, with a
# warning that names the group of `rows`.
function_meshes <- function(rows, net, fun, inputs, na.rm) {
  meshes <- try_fetch(
    lapply(seq_along(net$faces), function(f) {
      evaluate_response(fun, inputs, net, f)
    }),
    simplexproj_error_function = function(cnd) {
      warn_simplex(
        "function", "Can't draw the response for {group_name(rows)}.",
        parent = cnd
      )
      NULL
    }
  )
  blank <- vapply(meshes, function(mesh) any(mesh$support == 0), logical(1))
  if (any(blank) && !na.rm) {
    warn_simplex(
      "removed",
      "{.arg fun} is missing or infinite on parts of {.val {net$labels[blank]}},
       which stay blank."
    )
  }
  meshes
}

# Layer data for the outlines of the classes' regions, from `faces`, which has a
# row for each `mesh`. There is a row for each point of the closed rings, or of
# what `select(rings)` keeps, with the class as `value` and the ring as `piece`.
class_rows <- function(faces, net, select = identity) {
  data <- node_rows(faces, function(mesh, face) {
    rings <- select(class_rings(mesh))
    rings[c("x", "y")] <- place_on_face(net, face, rings$z)
    is_kept <- !is.na(rings$value)
    if (!is.null(net$window)) {
      is_kept <- is_kept & may_be_visible(rings, rings$piece, net)
    }
    rings[is_kept, c("x", "y", "value", "piece")]
  })
  check_classes(data$value)
  levels <- unlist(lapply(faces$mesh, `[[`, "levels"))
  data$value <- factor(data$value, union(levels, sort(unique(data$value))))
  data[names(data) != "mesh"]
}

# Describes the inputs that are held fixed while a function or a model is drawn,
# as in "d = 20%, temp = 200". Returns a string for each triangle, or NA if
# there is nothing to say. `slice` is the user's named list of fixed values, and
# `parts` says which names are parts. A part is not mentioned if it is held at
# zero, or on a triangle where it varies.
slice_notes <- function(slice, parts, layout) {
  net <- layout_net(layout)
  called <- part_words(net$parts$names, coord_labels(layout))
  words <- vapply(names(slice), function(name) {
    x <- slice[[name]]
    if (!name %in% parts) {
      shown <- if (is.numeric(x)) label_text(format_values(x)) else format(x)
      return(paste(name, "=", shown))
    }
    name <- called[match(name, net$parts$names)] %|% name
    if (x > 0) paste(name, "=", percent_labels(x)) else ""
  }, character(1))
  vapply(net$faces, function(face) {
    held <- words[!names(slice) %in% net$parts$names[face] & nzchar(words)]
    if (length(held) > 0) toString(held) else NA_character_
  }, character(1))
}

# Writes the notes under the plot that say which inputs of a function or a model
# are held fixed. A note names its triangle unless it holds on all. `faces` has
# a row for each triangle of each group. Its column `slice` describes the values
# that the user fixed, and `centred` the parts held at their typical share in
# the model's data.
slice_sentences <- function(faces, layout) {
  net <- layout_net(layout)
  sliced <- vctrs::vec_unique(faces[!is.na(faces$slice), c("face", "slice")])
  everywhere <- sum(sliced$slice == sliced$slice[1]) == length(net$faces)
  words <- part_words(net$parts$names, coord_labels(layout))
  names <- vapply(net$faces, function(face) toString(words[face]), "")
  where <- if (everywhere) "" else paste(" on the face of", names[sliced$face])
  centred <- stats::na.omit(faces[["centred"]])
  c(
    paste0("Slice at ", sliced$slice, where, recycle0 = TRUE),
    paste("Absent parts are held at their centre:", centred, recycle0 = TRUE)
  )
}

# Describes the parts that are held at their typical share in a model's data, as
# in "d = 12%", or returns NULL if there are none. A model that takes a part's
# log cannot have it at zero, so it gets that share on the triangles that lack
# it. `held`, from hold_inputs(), has those shares in `logged$centre`, and in
# `shares` the ones that the user fixed instead.
centre_note <- function(held, layout) {
  net <- layout_net(layout)
  drawn <- net$parts$names
  never_absent <- drawn[Reduce(intersect, net$faces)]
  centre <- held$logged$centre
  centre <- centre[!names(centre) %in% c(never_absent, names(held$shares))]
  if (length(centre) == 0) {
    return(NULL)
  }
  called <- part_words(drawn, coord_labels(layout))
  called <- called[match(names(centre), drawn)] %|% names(centre)
  toString(paste(called, "=", vapply(centre, percent_labels, character(1))))
}

# The indices of the nodes of a response's mesh that are drawn: those with
# enough `support` and, under zoom, in the window. `z` has the nodes' shares.
shown_nodes <- function(mesh, z, net) {
  which(mesh$support >= 1 & within_limits(z, net))
}
