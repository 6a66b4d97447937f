# What all layers add to ggplot2's: they bring the coord, remember input rows,
# keep their parts when there are no rows, and have better default scales.

# Returns a layer, as ggplot2::layer() does. Its further arguments are:
#
# * `default_aes`, the Stat's default mapping. It is given here because aes()
#   objects must not be made when the package is installed.
# * `scales`, a `function(data, variable)` for each aesthetic that has a default
#   scale of its own.
# * `labels`, a `function(plot)` for each aesthetic with a default legend title.
#
# These fields of `stat` change how the layer is built:
#
# * `needs_id`: its rows are the user's own, and get their numbers as `id`.
# * `ignores_groups`: its rows need not be sorted into groups.
# * `is_late`: it has no compositions of its own, and runs once the other layers
#   have settled the net and its view. If there are none, it takes the parts
#   from its `fallback`.
net_layer <- function(stat, geom, mapping, data, params, show.legend,
                      inherit.aes, position = "identity", default_aes = NULL,
                      scales = list(), labels = list(), call = caller_env()) {
  is_mapping <- inherits(mapping, c("uneval", "ggplot2::mapping"))
  if (!is.null(mapping) && !is_mapping) {
    stop_simplex(
      "type",
      c(
        "{.arg mapping} must be made by {.fn aes}, not {describe(mapping)}.",
        i = if (is_distribution(mapping)) "Did you mean {.code dist = }?"
      ),
      call = call
    )
  }
  check_flag(params$na.rm, "na.rm", call)
  fixed <- ggplot2::standardise_aes_names(names(params))
  if (!is.null(default_aes)) {
    # ggplot2 would train a scale on a default even if its aesthetic is fixed.
    mapped <- setdiff(names(default_aes), fixed)
    stat <- subclass(stat, default_aes = default_aes[mapped])
  }
  stat <- without_tweening(stat)
  base <- ggplot2::layer(
    stat = with_plain_aes(stat), geom = geom, mapping = mapping, data = data,
    params = params, position = position, show.legend = show.legend,
    inherit.aes = inherit.aes
  )
  steps <- list(
    setup = setup_rows, evaluate = evaluate_rows, compute = compute_rows,
    map = function(layer, data, plot, map) {
      map_rows(layer, data, plot, map, scales)
    },
    after_defaults = nest_states, draw = prepare_to_draw
  )
  extend_layer(
    base, steps, call,
    default_labels = labels[!names(labels) %in% c(names(mapping), fixed)]
  )
}

# Prepares one of our layers at the start of a build, in place: notes whether
# the `plot` is animated, and updates the layer's mappings and legend title.
# Returns `data`. If the Stat `needs_id`, the rows are numbered here, before
# facets copy them, so that what is drawn can be traced to the user's rows.
setup_rows <- function(layer, data, plot) {
  layer$is_animated <- inherits(plot, "gganim")
  layer_mapping(layer) <- with_composition(layer_mapping(layer))
  rename_stat_defaults(layer)
  if (!is.null(layer$update_title)) {
    layer$update_title(plot, data)
  }
  needs_id <- isTRUE(layer_stat(layer)$needs_id)
  if (needs_id && is.data.frame(data) && nrow(data) > 0) {
    data$.simplexproj_id <- seq_len(nrow(data))
  }
  # geom_simplexproj_edge() draws curves this high between the triangles, so the
  # coord must know it before it spaces them. The coord's setup_params() sees
  # only the layers' data, so the height travels as an attribute.
  attr(data, "curve_height") <- layer[["curve_height"]]
  data
}

# Returns the layer's aesthetics evaluated in `data`, by ggplot2's `evaluate()`:
# with each row's `id` if the Stat needs it, or else packed by pack_rows() where
# that is possible. The layer keeps the values of `group`, to name groups in
# messages.
evaluate_rows <- function(layer, data, evaluate) {
  check_dist_aesthetic(layer_mapping(layer)$dist, data)
  # composition() selects from these columns.
  local_bindings(evaluation = env(data = data), .env = the)
  if (isTRUE(layer_stat(layer)$ignores_groups) && !layer$is_animated) {
    return(pack_rows(evaluate_ungrouped(layer, data, evaluate)))
  }
  out <- evaluate(data)
  layer$group_values <- group_values(
    layer_mapping(layer)[["group"]], data, out[["group"]]
  )
  if (isTRUE(layer_stat(layer)$needs_id)) {
    out$id <- data[[".simplexproj_id"]]
    return(out)
  }
  if (layer$is_animated) out else pack_rows(out)
}

# Returns one row that holds all of `data` in the list column `packed`; or
# `data` itself, if it has numbers that a scale might transform. Before the Stat
# runs, ggplot2 looks up the panel of every row twice, which for millions of
# rows costs more than drawing them. compute_rows() unpacks them.
pack_rows <- function(data) {
  scaled <- data[setdiff(names(data), c("PANEL", "group", "weight", "z"))]
  has_numbers <- function(x) is.double(x) || (is.integer(x) && !is.factor(x))
  if (nrow(data) == 0 || any(vapply(scaled, has_numbers, logical(1)))) {
    return(data)
  }
  vctrs::data_frame(PANEL = data$PANEL[1], group = 1L, packed = list(data))
}

# Runs the layer's Stat through `compute()`, ggplot2's own step, and returns its
# result. A Stat that `is_late` has no compositions of its own, and must wait
# until the other layers have fixed the parts and any zoom. It gets a stand-in
# result: one row with a function `run_stat(plot)`, which map_rows() calls.
compute_rows <- function(layer, data, layout, compute) {
  # pack_rows() may have nested all rows in one, for speed.
  if (!is.null(data[["packed"]])) {
    data <- data[["packed"]][[1]]
  }
  is_late <- isTRUE(layer_stat(layer)$is_late)
  # ggplot2 skips the Stat of an empty layer, but its parts still say which
  # triangles to draw.
  if (nrow(data) == 0 && !is_late) {
    register_no_rows(data, layout, layer_stat_params(layer)$distribution)
  }
  check_has_faces(layer, layout)
  # Pass the Stat what ggplot2 does not: how to name groups in messages, and the
  # Geom.
  attr(data, "naming") <- group_naming(layer, layout)
  attr(data, "geom") <- layer_geom(layer)
  if (!is_late || nrow(data) == 0) {
    data <- by_state(data, compute)
    layer$net <- layout_net(layout)
    return(data)
  }
  # Where the parts come from if neither the plot nor another layer has any.
  fallback <- layer_stat_params(layer)$response %||% layer_stat(layer)$fallback
  run_stat <- function(plot) {
    settle_parts(layout, plot, fallback)
    by_state(data, compute)
  }
  vctrs::data_frame(PANEL = data$PANEL[1], run_stat = list(run_stat))
}

# A comparison of two parts is drawn as one edge. Stops if the layer needs a
# face there.
check_has_faces <- function(layer, layout) {
  is_edge <- length(layout_coord(layout)$options$leading) == 2
  on_edges <- c("StatSimplexproj", "StatSimplexprojLink")
  if (is_edge && !inherits(layer_stat(layer), on_edges)) {
    stop_simplex(
      "parts",
      c(
        "This layer needs three parts or more, not two.",
        i = "Points and text can be added to a comparison of two."
      ),
      call = NULL
    )
  }
}

# Returns the layer's data with computed variables mapped to aesthetics, by
# ggplot2's `map()`. All other Stats have run by now, so a Stat that `is_late`
# runs here. The plot gets the layer's default `scales`, and the colours are
# adjusted to any ceiling and zoom.
map_rows <- function(layer, data, plot, map, scales) {
  if (isTRUE(layer_stat(layer)$is_late) && nrow(data) > 0) {
    data <- data$run_stat[[1]](plot)
  }
  names(scales) <- current_aes(names(scales), names(stat_default_aes(layer)))
  add_default_scales(layer, scales, data, plot)
  out <- map(cut_at_limit(layer, names(scales), data, plot))
  mark_cut(out, plot)
  net <- layer$net
  colours_in_sight(out, net, is_in_sight(out, net, layer_geom(layer)))
}

# Prepares a layer's `data` just before its Geom draws. It unpacks rows that
# were nested to keep gganimate from interpolating them. It also adds the
# attribute "given", the names of the aesthetics that the user mapped or fixed,
# so that the Geom can tell them from defaults.
prepare_to_draw <- function(layer, data) {
  given <- c(names(layer_mapping(layer)), names(layer_fixed_aes(layer)))
  structure(unnest_states(data), given = plain_aes(given))
}

# Adding one of our layers also adds its default legend titles, where the plot
# has none, and the net's coord.
#' @exportS3Method ggplot2::ggplot_add
ggplot_add.LayerSimplexproj <- function(object, plot, object_name, ...) {
  titled <- names(plot_labels(plot))
  if (inherits_mapping(object)) {
    titled <- c(titled, names(plot_mapping(plot)))
  }
  untitled <- setdiff(names(object$default_labels), titled)
  plot <- NextMethod()
  if (length(untitled) > 0) {
    titles <- lapply(object$default_labels[untitled], exec, plot)
    plot <- plot + ggplot2::labs(!!!titles)
  }
  if (!is_net_coord(plot_coord(plot))) {
    if (!is_default_coord(plot_coord(plot))) {
      warn_other_coord("The net replaces {.cls {class}}.", plot_coord(plot))
    }
    plot_coord(plot) <- default_coord()
  }
  plot
}

# Stops if the quosure `mapped` to `dist` names a single distribution. That is a
# list, which ggplot2 would take for a column.
check_dist_aesthetic <- function(mapped, data) {
  is_name <- is_quosure(mapped) && quo_is_symbol(mapped)
  value <- if (is_name) value_or_null(eval_tidy(mapped, data))
  if (is_distribution(value)) {
    stop_simplex(
      "type",
      c(
        "The aesthetic {.field dist} must be a list column of distributions.",
        i = "Give a single one outside {.fn aes}:
             {.code dist = {as_label(mapped)}}."
      ),
      call = NULL
    )
  }
}

# Calls `layer` with the `defaults` that `...` neither sets nor maps.
with_defaults <- function(layer, defaults, ...) {
  given <- list2(...)
  taken <- c(names2(given), unlist(lapply(given, names)))
  taken <- ggplot2::standardise_aes_names(taken)
  inject(layer(..., !!!defaults[setdiff(names(defaults), taken)]))
}
