# What all layers add to ggplot2's: they bring the coord, remember input rows,
# keep their parts when there are no rows, and have better default scales.
#
# `default_aes` is the stat's default mapping, given here because aes() objects
# must not be made when the package is installed. `scales` has a function for
# each aesthetic with a default scale of its own, and `labels` any default
# legend titles, as functions of the plot. A stat that `is_late` has no rows of
# its own, and runs once the others have settled the net and its view. Its
# `fallback` has the parts to use if there are no others.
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
  stat <- with_stills(stat)
  base <- ggplot2::layer(
    stat = with_plain_aes(stat), geom = geom, mapping = mapping, data = data,
    params = params, position = position, show.legend = show.legend,
    inherit.aes = inherit.aes
  )
  steps <- list(
    setup = number_rows, evaluate = evaluate_rows, compute = compute_rows,
    map = function(layer, data, plot, map) {
      map_rows(layer, data, plot, map, scales)
    },
    hold = hold_stills, draw = function(layer, data, layout) {
      edit_panels(layout, function(panels) open_notes(panels, layer))
      note_point_tally(layer, layout_panel_params(layout), layout)
      given <- c(names(layer_mapping(layer)), names(layer_fixed_aes(layer)))
      structure(release_stills(data), given = plain_aes(given))
    }
  )
  extend_layer(
    base, steps, call,
    default_labels = labels[!names(labels) %in% c(names(mapping), fixed)]
  )
}

number_rows <- function(layer, data, plot) {
  layer$is_animated <- inherits(plot, "gganim")
  # Before ggplot2 4, a geom's defaults cannot depend on the theme.
  if (!is.null(layer$geom_for)) {
    layer_geom(layer) <- layer$geom_for(plot)
  }
  layer_mapping(layer) <- with_composition(layer_mapping(layer))
  rename_stat_defaults(layer)
  if (!is.null(layer$update_title)) {
    layer$update_title(plot, data)
  }
  needs_id <- isTRUE(layer_stat(layer)$needs_id)
  if (needs_id && is.data.frame(data) && nrow(data) > 0) {
    data$.simplexproj_id <- seq_len(nrow(data))
  }
  data
}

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

# Before the stat runs, ggplot2 looks up the panel of every row twice, which for
# millions of rows costs more than drawing them. Rows with no numbers for a
# scale to transform can pass as one.
pack_rows <- function(data) {
  scaled <- data[setdiff(names(data), c("PANEL", "group", "weight", "z"))]
  has_numbers <- function(x) is.double(x) || (is.integer(x) && !is.factor(x))
  if (nrow(data) == 0 || any(vapply(scaled, has_numbers, logical(1)))) {
    return(data)
  }
  vctrs::data_frame(PANEL = data$PANEL[1], group = 1L, packed = list(data))
}

compute_rows <- function(layer, data, layout, compute) {
  data <- data[["packed"]][[1]] %||% data
  is_late <- isTRUE(layer_stat(layer)$is_late)
  if (nrow(data) == 0 && !is_late) {
    register_no_rows(data, layout, layer_stat_params(layer)$distribution)
  }
  check_has_faces(layer, layout)
  watch_layers(layout)
  attr(data, "naming") <- group_naming(layer, layout)
  attr(data, "geom") <- layer_geom(layer)
  if (!is_late || nrow(data) == 0) {
    data <- by_state(data, compute)
    layer$net <- net_state(layout)$net
    return(data)
  }
  fallback <- layer_stat_params(layer)$response %||% layer_stat(layer)$fallback
  vctrs::data_frame(PANEL = data$PANEL[1], late = list(function(plot) {
    settle_parts(layout, plot, fallback)
    by_state(data, compute)
  }))
}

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

map_rows <- function(layer, data, plot, map, scales) {
  if (isTRUE(layer_stat(layer)$is_late) && nrow(data) > 0) {
    data <- data$late[[1]](plot)
  }
  names(scales) <- current_aes(names(scales), names(stat_default_aes(layer)))
  add_default_scales(layer, scales, data, plot)
  out <- map(cut_at_limit(layer, names(scales), data, plot))
  mark_cut(out, plot)
  net <- layer$net
  colours_in_sight(out, net, is_in_sight(out, net, layer_geom(layer)))
}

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

# ggplot2 would take a lone distribution, which is a list, for a column.
check_dist_aesthetic <- function(mapped, data) {
  is_name <- is_quosure(mapped) && quo_is_symbol(mapped)
  value <- if (is_name) try(eval_tidy(mapped, data), silent = TRUE)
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
