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
  model <- model_variables(fun)
  params$response <- list(
    fun = fun, slice = slice, adjust = adjust,
    parts = if (!is.null(parts)) parts_arg(parts, call = call),
    predictors = model$predictors
  )
  title <- function(plot) {
    z <- if (is.null(fun)) mapping[["z"]] %||% plot$mapping[["z"]]
    if (!is.null(z)) as_label(z) else model$response %||% "value"
  }
  net_layer(
    stat, geom, mapping, data, params, show.legend, inherit.aes, ...,
    labels = rep_named(shows, list(title)), call = call
  )
}

StatSimplexprojResponse <- ggproto("StatSimplexprojResponse", ggplot2::Stat,
  optional_aes = c("comp", "z", "weight"),
  dropped_aes = c("comp", "z", "weight"),
  parameters = function(self, extra = FALSE) c("response", self$extra_params),
  # A row for each `mesh` of each group.
  compute_meshes = function(self, data, params, layout) {
    response <- params$response
    if (is.null(response$fun)) {
      found <- register_comp(data, layout, "Or give a function as {.arg fun}.")
      data <- check_response_rows(found$data)
      warn_unseen(data$comp, found$net$faces, params$na.rm)
    }
    net <- net_state(layout)$net
    by_group(data, self$dropped_aes, function(rows) {
      meshes <- if (is.null(response$fun)) {
        smoothed_meshes(rows, net, response$adjust, params$na.rm)
      } else {
        function_meshes(rows, net, response, params$na.rm)
      }
      shown <- which(
        vapply(meshes, function(m) any(m$support >= 1), logical(1))
      )
      vctrs::new_data_frame(list(
        face = face_factor(net, shown), mesh = meshes[shown],
        slice = slice_notes(response$slice, net)[shown]
      ))
    })
  }
)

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
  if (!is.numeric(data$z) && !is.logical(data$z)) {
    stop_expected(data$z, "a numeric vector", FALSE, "z", NULL)
  }
  data$z <- as.double(data$z)
  data$weight <- layer_weights(data)
  data
}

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
  if (!is.null(rows[["weight"]])) {
    usable <- usable & rows$weight > 0
    rows$weight <- rows$weight / max(rows$weight)
  }
  all_usable <- all(usable)
  viewed <- rescale(rows$comp, net$view)
  meshes <- lapply(net$faces, function(face) {
    seen <- vctrs::data_frame(
      images = project(viewed, list(face))[[1]], z = rows$z,
      weight = rows[["weight"]]
    )
    if (!all_usable || anyNA(seen$images)) {
      seen <- vctrs::vec_slice(seen, usable & !is.na(seen$images[, 1]))
    }
    some <- seen$images[spread_rows(nrow(seen), 2000), , drop = FALSE]
    if (vctrs::vec_unique_count(round(some, 10)) >= 3) {
      smooth_response(
        seen$images, seen$z, seen[["weight"]], adjust,
        net$window %||% numeric(3)
      )
    }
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

function_meshes <- function(rows, net, response, na.rm) {
  slice <- response$slice
  names <- union(response$parts$names %||% net$parts$names, response$predictors)
  if (!is.null(response$parts) && !response$parts$named) {
    names <- net$parts$names
  }
  # Only a plain function can take parts that nothing else has named.
  is_open <- is.function(response$fun) && is.null(response$parts)
  if (is_open && length(names) == 3) {
    names <- union(names, names(slice))
  }
  choose_parts(c(net$parts$names), names, arg = "parts", call = NULL)
  choose_parts(as.character(names(slice)), names, 0, "slice", NULL)
  meshes <- try_fetch(
    lapply(seq_along(net$faces), function(f) {
      evaluate_response(response$fun, names, slice, net, f)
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

# For each face, which absent parts are held at a share, in words; or NA.
slice_notes <- function(slice, net) {
  vapply(net$faces, function(face) {
    fixed <- slice[!names(slice) %in% net$parts$names[face] & slice > 0]
    if (length(fixed) == 0) {
      return(NA_character_)
    }
    toString(paste0(names(fixed), " = ", format_number(100 * fixed, 4), "%"))
  }, character(1))
}

# Which nodes of a mesh are supported and, under zoom, in the window.
shown_nodes <- function(mesh, z, net) {
  lower <- rep(net$window %||% numeric(3), each = nrow(z))
  which(mesh$support >= 1 & rowSums(z < lower - 1e-12) == 0)
}
