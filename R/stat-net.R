# How a Stat gets at the net. The first layer's parts make it, and later layers
# are aligned with it. It is kept in the plot's state; see coord-state.R.

# Tells the plot which `parts` a layer has, while it is built. The first layer
# to do so makes the `net`, the layout of the triangles, from any parts given to
# the coord or else from its own. Later layers must have the same parts. Returns
# the `net`, and the `order` that puts the layer's parts in the net's order.
register_parts <- function(layout, parts) {
  coord <- ensure_net_coord(layout)
  state <- plot_state(layout)
  panels <- panel_table(layout)
  options <- c(coord$options, list(
    panels = c(max(panels$COL, 1), max(panels$ROW, 1)),
    curve_height = state$curve_height
  ))
  # The coord may have made a net already.
  net <- state$net
  if (!state$has_parts) {
    net <- new_net(net$parts %||% parts, options, NULL)
    check_position_scales(layout, net)
  }
  order <- pair_parts(
    parts, net$parts, "this layer", "the net",
    paste(
      "Write the same parts in every layer. To pair parts by position, rename",
      "them, as in `composition(a = x, b = y, c = z)`."
    ),
    call = NULL
  )
  # This layer is the first to name the parts. Remake the net with its names,
  # and keep any automatic centre, power or zoom that was already chosen.
  if (parts$named && !net$parts$named) {
    settled <- net
    net <- new_net(parts, options, NULL)
    if (state$is_settled) {
      # `view` is the centre and power; `window` and `cap` are the zoom's lower
      # and upper limits.
      net$view <- settled$view
      net <- zoom_net(net, settled$window, settled$cap)
    }
  }
  keep_net(layout, net)
  list(net = net, order = order)
}

# Returns the coord_simplexproj() whose options a Stat should use: the plot's,
# or else a default one. That default is installed in place of ggplot2's default
# coord. Any other coord that the user chose stays, with a warning that no
# triangles are drawn.
ensure_net_coord <- function(layout) {
  coord <- layout_coord(layout)
  if (is_net_coord(coord)) {
    return(coord)
  }
  ours <- default_coord()
  if (is_default_coord(coord)) {
    adopt_coord(layout, ours)
  } else if (is.null(layout_net(layout))) {
    warn_other_coord("There is no net under {.cls {class}}.", coord)
  }
  ours
}

check_position_scales <- function(layout, net) {
  if (is_net_coord(layout_coord(layout))) {
    check_position_scale(position_scale(layout, "x"), range(net$x), "x")
    check_position_scale(position_scale(layout, "y"), range(net$y), "y")
  }
}

# Returns the labels that the plot's coord gives the parts at the triangles'
# corners, so that a Stat's text can match them. NULL under any coord other than
# coord_simplexproj().
coord_labels <- function(layout) {
  if (is_net_coord(layout_coord(layout))) {
    names <- layout_net(layout)$parts$names
    resolve_labels(layout_coord(layout)$corner_labels, names)
  }
}

# Warns of a `coord` that is not the net's. `problem` is a cli template in which
# `{class}` is the coord's class.
warn_other_coord <- function(problem, coord) {
  class <- class(coord)[[1]]
  warn_simplex("coord", c(problem, i = coord_advice))
}

# Stops if the `scale` of an `axis` would move or remove positions from
# `ends[1]` to `ends[2]`, the range of the net. The net is drawn at its own `x`
# and `y`, so the data would no longer lie on the faces.
check_position_scale <- function(scale, ends, axis) {
  if (is.null(scale)) {
    return(invisible())
  }
  limits <- if (is.function(scale$limits)) scale$limits(ends) else scale$limits
  problem <- if (!inherits(scale, "ScaleContinuous")) {
    "is not continuous"
  } else if (scale_transformation(scale)$name != "identity") {
    "has the transformation {.val {scale_transformation(scale)$name}}"
  } else if (cuts_range(limits, ends)) {
    "has the limits {describe(limits)}, but the net spans {describe(ends)}"
  }
  if (!is.null(problem)) {
    stop_simplex(
      "value",
      c(
        paste0("The scale of {.field {axis}} ", problem, "."),
        i = "Remove it: a position scale can only add room around the net.",
        i = "To rearrange the net or show less of it, use {.arg parts},
             {.arg apex} or {.arg faces} in {.fn coord_simplexproj}."
      ),
      call = NULL
    )
  }
}

# Do a scale's `limits`, which may be NULL or hold an NA, leave out some of the
# range from `ends[1]` to `ends[2]`?
cuts_range <- function(limits, ends) {
  cut_off <- c(limits[1] - ends[[1]], ends[[2]] - limits[2])
  any(cut_off > share_noise, na.rm = TRUE)
}

# Checks a layer's aesthetic `comp`, and sets up the net and its view from it.
# Returns the `net`, and the layer's `data` with `comp` in the net's order.
# `or_else` is a further hint for the error about a bad `comp`.
register_comp <- function(data, layout, or_else = NULL) {
  comp <- data[["comp"]]
  if (!is_composition(comp)) {
    stop_simplex(
      "type",
      c(
        if (is.null(comp)) {
          "The aesthetic {.field comp} is missing."
        } else {
          "The aesthetic {.field comp} must be a composition, not
           {describe(comp)}."
        },
        i = "Write {.code aes(comp = composition(a, b, c, d))} with the columns
             that hold your parts.",
        i = or_else
      ),
      call = NULL
    )
  }
  check_version(attr(comp, "version"), NULL)
  found <- register_parts(layout, parts_of(comp))
  data$comp <- select_parts(comp, found$order, found$net$parts)
  net <- settle_view(layout, weighted_rows(data$comp, layer_weights(data)))
  list(net = net, data = data)
}

# Works out the coord's `centre`, `power` and `limits` where they are "auto",
# and returns the plot's net (its layout of triangles) with them applied.
# `centre` and `power` make up the `view`, the map that spreads the data out.
#
# This is done once, from the first layer whose `rows`, a composition, are not
# all missing. If nothing is left to work out, `rows` is never evaluated.
settle_view <- function(layout, rows) {
  options <- layout_coord(layout)$options
  zooms <- identical(options$limits, "auto")
  if ((zooms || is_automatic(options$view)) &&
        !plot_state(layout)$is_settled && has_known_row(rows)) {
    net <- layout_net(layout)
    # A view may be NULL, which `$<-` would take for removing the field.
    net["view"] <- list(choose_view(options$view, rows, net$faces, NULL))
    net <- if (zooms) {
      zoom_net(net, choose_window(net, rows))
    } else {
      limit_net(net, options$limits, NULL)
    }
    keep_net(layout, net, is_settled = TRUE)
  }
  layout_net(layout)
}

# Is any row not missing? The first is tried alone, to spare a pass over all.
has_known_row <- function(comp) {
  length(comp) > 0 && (!is.na(comp[1]) || !all(is.na(comp)))
}

# Makes sure that the plot has a net (its layout of triangles), for a layer with
# no compositions of its own. If nothing has made one yet, the parts come from
# the `comp` in the plot's mapping, or else from the list `fallback`: its
# `parts`, or the predictors of its `model`. Stops if there are none.
settle_parts <- function(layout, plot, fallback = NULL) {
  comp <- with_composition(plot_mapping(plot))[["comp"]]
  if (!is.null(layout_net(layout))) {
    return(invisible())
  }
  if (!is.null(comp)) {
    data <- plot_data(plot)
    comp <- eval_tidy(comp, if (is.data.frame(data)) data)
    register_comp(list(comp = comp), layout)
  } else if (!is.null(fallback$parts) || !is.null(fallback$model)) {
    register_parts(layout, fallback$parts %||% default_parts(fallback$model))
  } else {
    stop_simplex(
      "parts",
      c(
        "This layer does not know the parts.",
        i = "Add a layer that has them, or {.code coord_simplexproj(parts = )}."
      ),
      call = NULL
    )
  }
}

# Sets up the net for a layer without rows, from the parts of its distribution
# `dist` or of its empty `comp`.
register_no_rows <- function(data, layout, dist) {
  if (!is.null(dist)) {
    register_parts(layout, parts_of(dist))
  } else if (!"dist" %in% names(data)) {
    register_comp(data, layout)
  }
}

# Gives one warning for the rows of `comp` that cannot be drawn everywhere,
# unless `na.rm`. Those are missing, or zero in all parts of one of the
# `subsets`, a list of the part numbers of each triangle or edge. `place` is the
# message's word for a subset: "face" or "edge".
warn_unseen <- function(comp, subsets, na.rm, place = "face") {
  unseen <- if (!isTRUE(na.rm)) count_unseen(comp, subsets)
  n <- sum(unseen$missing, unseen$hidden)
  if (n > 0) {
    where <- if (unseen$hidden > 0) "every" else "any"
    warn_removed(comp, advice = "Use {.code na.rm = TRUE} to silence this.", c(
      "{n} row{?s} {?is/are} not shown on {where} {place}.",
      "*" = if (unseen$missing > 0) {
        "{unseen$missing} {?is/are} missing, and so on none of the {place}s."
      },
      "*" = if (unseen$hidden > 0) {
        "{unseen$hidden} {?has/have} no image on one {place} or more, being zero
         in all of its parts."
      }
    ))
  }
}

# Returns `mapping`, in which `comp` and `comp_end` can find composition() even
# if the package is not attached. A plot read with readRDS() only loads it.
with_composition <- function(mapping) {
  for (name in c("comp", "comp_end")) {
    comp <- mapping[[name]]
    if (is_quosure(comp) && quo_is_call(comp) &&
          !exists("composition", quo_get_env(comp), mode = "function")) {
      mapping[[name]] <- quo_set_env(comp, env(
        quo_get_env(comp),
        composition = composition, as_composition = as_composition
      ))
    }
  }
  mapping
}
