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
  if (!is.null(default_aes)) {
    stat <- subclass(stat, default_aes = default_aes)
  }
  base <- ggplot2::layer(
    stat = with_plain_aes(stat), geom = geom, mapping = mapping, data = data,
    params = params, position = position, show.legend = show.legend,
    inherit.aes = inherit.aes
  )
  # Errors name the constructor, without the data that its call may hold.
  base$constructor <- frame_call(call)[1]

  ggproto("LayerSimplexproj", base,
    default_labels = labels[!names(labels) %in% names(c(mapping, params))],
    setup_layer = function(self, data, plot) {
      data <- ggproto_parent(base, self)$setup_layer(data, plot)
      self$computed_mapping <- with_composition(self$computed_mapping)
      rename_stat_defaults(self)
      if (is.data.frame(data) && nrow(data) > 0 && isTRUE(stat$needs_id)) {
        data$.simplexproj_id <- seq_len(nrow(data))
      }
      data
    },
    compute_aesthetics = function(self, data, plot) {
      check_dist_aesthetic(self$computed_mapping$dist, data)
      out <- ggproto_parent(base, self)$compute_aesthetics(data, plot)
      self$group_values <- group_values(
        self$computed_mapping[["group"]], data, out[["group"]]
      )
      if (!isTRUE(stat$needs_id)) {
        return(pack_rows(out))
      }
      out$id <- data[[".simplexproj_id"]]
      out
    },
    compute_statistic = function(self, data, layout) {
      data <- data[["packed"]][[1]] %||% data
      if (nrow(data) == 0 && !isTRUE(stat$is_late)) {
        register_no_rows(data, layout, self$stat_params$distribution)
      }
      clip_layers(layout)
      attr(data, "naming") <- group_naming(self, layout)
      compute <- function() {
        ggproto_parent(base, self)$compute_statistic(data, layout)
      }
      if (!isTRUE(stat$is_late) || nrow(data) == 0) {
        return(compute())
      }
      vctrs::data_frame(PANEL = data$PANEL[1], late = list(function(plot) {
        settle_parts(layout, plot, self$stat_params$response %||% stat$fallback)
        compute()
      }))
    },
    map_statistic = function(self, data, plot) {
      if (isTRUE(stat$is_late) && nrow(data) > 0) {
        data <- data$late[[1]](plot)
      }
      names(scales) <- current_aes(names(scales), names(self$stat$default_aes))
      add_default_scales(self, scales, data, plot)
      data <- cut_at_limit(self, names(scales), data, plot)
      out <- ggproto_parent(base, self)$map_statistic(data, plot)
      mark_cut(out, plot)
      out
    }
  )
}

# ggplot2 evaluates a mapping more than once. The run of the layer's method that
# does so remembers what has been said.
once_per_layer <- function(signal) {
  is_layer <- function(frame) {
    inherits(get0("self", frame, inherits = FALSE), "Layer")
  }
  frame <- Find(is_layer, sys.frames(), right = TRUE) %||% env()
  muffle_repeat <- function(cnd) {
    if (conditionMessage(cnd) %in% frame$.simplexproj_said) {
      cnd_muffle(cnd)
    }
    frame$.simplexproj_said <- c(frame$.simplexproj_said, conditionMessage(cnd))
  }
  withCallingHandlers(signal, warning = muffle_repeat, message = muffle_repeat)
}

# A plot read with readRDS() loads the package but does not attach it, and its
# mapping must still find composition().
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

# ggproto() looks its parent up by name whenever it is used, so that name must
# never be bound to anything else.
subclass <- function(parent, ...) {
  force(parent)
  ggproto(NULL, parent, ...)
}

#' @exportS3Method ggplot2::ggplot_add
ggplot_add.LayerSimplexproj <- function(object, plot, object_name, ...) {
  titled <- c(names(plot$labels), if (object$inherit.aes) names(plot$mapping))
  untitled <- setdiff(names(object$default_labels), titled)
  plot <- NextMethod()
  if (length(untitled) > 0) {
    titles <- lapply(object$default_labels[untitled], exec, plot)
    plot <- plot + ggplot2::labs(!!!titles)
  }
  if (!is_net_coord(plot$coordinates)) {
    plot$coordinates <- default_coord()
  }
  plot
}

# `geom` with some of its defaults replaced.
restyle <- function(geom, ...) {
  defaults <- geom$default_aes
  changes <- list(...)
  for (name in names(changes)) {
    defaults[[name]] <- changes[[name]]
  }
  subclass(geom, default_aes = defaults)
}
