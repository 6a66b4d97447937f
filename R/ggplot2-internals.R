# Everything that reaches past ggplot2's public extension points, with the
# reason for each. If a release of ggplot2 breaks the package, look here first.

# Returns a subclass of the layer `base` that runs these `steps` of ours.
# ggplot2 calls its Layer class internal, but a Stat sees neither the plot nor
# the rows as they were given.
#
# * `setup(layer, data, plot)`, to number the rows before facets copy them.
# * `evaluate(layer, data, evaluate)`, to keep the values that name a group.
# * `compute(layer, data, layout, compute)`. ggplot2 skips a Stat that has no
#   rows, but their parts still say which net to draw.
# * `map(layer, data, plot, map)`, the first step at which all Stats have run,
#   and the only one that sees both computed variables and the user's scales.
# * `after_defaults(layer, data)` and `draw(layer, data)`, just before and after
#   gganimate makes its frames.
#
# A step whose last argument is a function runs ggplot2's own step by calling it
# on the data. Each returns the layer's data. `...` are further fields.
extend_layer <- function(base, steps, call, ...) {
  # Errors name the constructor, without the data that its call may hold.
  base$constructor <- frame_call(call)[1]
  ggproto("LayerSimplexproj", base, ...,
    setup_layer = function(self, data, plot) {
      data <- ggproto_parent(base, self)$setup_layer(data, plot)
      steps$setup(self, data, plot)
    },
    compute_aesthetics = function(self, data, plot) {
      steps$evaluate(self, data, function(data) {
        ggproto_parent(base, self)$compute_aesthetics(data, plot)
      })
    },
    compute_statistic = function(self, data, layout) {
      steps$compute(self, data, layout, function(data) {
        ggproto_parent(base, self)$compute_statistic(data, layout)
      })
    },
    map_statistic = function(self, data, plot) {
      steps$map(self, data, plot, function(data) {
        ggproto_parent(base, self)$map_statistic(data, plot)
      })
    },
    compute_geom_2 = function(self, data, ...) {
      data <- ggproto_parent(base, self)$compute_geom_2(data, ...)
      steps$after_defaults(self, data)
    },
    draw_geom = function(self, data, layout) {
      data <- steps$draw(self, data)
      ggproto_parent(base, self)$draw_geom(data, layout)
    }
  )
}

# Returns the layer's aesthetics evaluated in `data`, for a layer whose groups
# do not matter. ggplot2's own `evaluate()` evaluates a mapping twice and then
# sorts the rows into groups, which for millions of rows costs as much as
# drawing them. So it is shown only the first row of the values, to choose the
# scales. Mappings that are delayed, or whose values it would refuse, are left
# to it.
evaluate_ungrouped <- function(layer, data, evaluate) {
  whole <- layer_mapping(layer)
  unused <- c("group", names(layer_fixed_aes(layer)))
  mapping <- whole[setdiff(names(whole), unused)]
  delays <- c("after_stat", "after_scale", "stage", "stat", "from_theme")
  if (nrow(data) == 0 || any(unlist(lapply(mapping, all.names)) %in% delays)) {
    return(evaluate(data))
  }
  values <- lapply(mapping, eval_tidy, data)
  is_column <- function(x) {
    vctrs::vec_is(x) && is.null(dim(x)) && length(x) %in% c(1, nrow(data))
  }
  if (!all(vapply(values, is_column, logical(1)))) {
    return(evaluate(data))
  }
  out <- vctrs::data_frame(!!!lapply(values, unname), PANEL = data$PANEL)
  on.exit(layer_mapping(layer) <- whole)
  layer_mapping(layer) <- aes(!!!syms(set_names(names2(values))))
  evaluate(vctrs::vec_slice(out, 1))
  out
}

# Returns the list that the coord's setup_params() made for this build. ggplot2
# passes it to the coord's later methods, so Stats write to it to tell the coord
# about the data. setup_params() itself runs too early to learn the parts: the
# aesthetic `comp` has not been evaluated yet.
coord_params <- function(layout) {
  layout$coord_params
}

# Replaces the list that ggplot2 passes to the coord's methods as `params`. The
# layout is a ggproto object, so it changes in place.
`coord_params<-` <- function(layout, value) {
  layout$coord_params <- value
  layout
}

# Installs `coord` in the `layout` of a plot that is already being built, in
# place. This is for layers like `geom_path(stat = "simplexproj")`, which run
# none of our code before their Stat, and so cannot add the coord any sooner.
adopt_coord <- function(layout, coord) {
  layout$coord <- coord
  coord_params(layout) <- coord$setup_params(list())
}

# Replaces the `panel_params` of each panel `k` by `edit(panel, k)`, in place.
# ggplot2 does not tell a coord which panel it is drawing, so anything specific
# to a panel has to be stored there beforehand.
edit_panels <- function(layout, edit) {
  panels <- layout$panel_params
  layout$panel_params <- Map(edit, panels, seq_along(panels))
}

# Overrides the `layout`'s render() method, in place, so that we can change the
# layers' grobs before they go into the gtable. Before ggplot2 4, a coord never
# sees them, so it cannot clip them to a triangle or give them a viewport.
#
# `step(grobs, data, theme, render)` must return the gtable. `grobs[[i]][[k]]`
# is layer i in panel k, and `render(grobs)` runs the original method.
wrap_render <- function(layout, step) {
  render <- layout$render
  layout$render <- function(self, panels, data, theme, ...) {
    step(panels, data, theme, function(grobs) render(grobs, data, theme, ...))
  }
}

# Replaces the gTree of each panel in a plot's gtable by `edit(grob, k)`, and
# returns the `table`. `k` is the panel's number, read from the grob's name.
edit_panel_grobs <- function(table, edit) {
  is_panel <- startsWith(table$layout$name, "panel") &
    vapply(table$grobs, inherits, logical(1), "gTree")
  table$grobs[is_panel] <- lapply(table$grobs[is_panel], function(grob) {
    edit(grob, as.integer(sub("panel-([0-9]+).*", "\\1", grob$name)))
  })
  table
}

# Did the plot's author give this title, if only as NULL? Before ggplot2 4, a
# plot's labels also hold those that its mappings suggest.
has_own_title <- function(plot, aesthetic) {
  if (!aesthetic %in% names(plot_labels(plot))) {
    return(FALSE)
  }
  mappings <- c(
    list(plot_mapping(plot)), lapply(plot_layers(plot), layer_own_mapping)
  )
  suggested <- lapply(mappings, function(mapping) {
    mapped <- mapping[[aesthetic]]
    if (!is.null(mapped)) c(as_label(mapped), all.vars(mapped))
  })
  title <- plot_labels(plot)[[aesthetic]]
  !is_string(title) || !title %in% c(aesthetic, unlist(suggested))
}

# A legend title for the variable called `name_in(plot)`. ggplot2 4 titles a
# mapped variable by its column's "label" and by `labs(dictionary = )`, but it
# does neither for a title that a layer gives to labs(). It does call a title
# that is a function, once the layers are set up. So this returns two functions:
#
# * `label(plot)` gives the value for labs(), when the layer is added.
# * `update(plot, data)` looks the title up, when the layer is set up.
variable_title <- function(name_in) {
  title <- NULL
  current_title <- function(default) title
  list(
    label = function(plot) {
      title <<- name_in(plot)
      has_dictionary <- "dictionary" %in% names(formals(ggplot2::labs))
      if (has_dictionary) current_title else title
    },
    update = function(plot, data) {
      name <- name_in(plot)
      title <<- attr(data[[name]], "label", exact = TRUE) %||% name
      dictionary <- plot_labels(plot)[["dictionary"]]
      if (is_string(title) && title %in% names(dictionary)) {
        title <<- dictionary[[title]]
      }
    }
  )
}

# Layers ----------------------------------------------------------------------
# ggplot2 exports no way to ask a layer what it was made of.

# A layer's mapping together with what it inherits from the plot. ggplot2 sets
# it when it starts to build the plot, and evaluates whatever it then holds.
layer_mapping <- function(layer) {
  layer$computed_mapping
}

`layer_mapping<-` <- function(layer, value) {
  layer$computed_mapping <- value
  layer
}

# The mapping given to the layer itself, which is there before any build.
layer_own_mapping <- function(layer) {
  layer$mapping
}

# Does the plot's mapping apply to the layer? If so, it may title its legends.
inherits_mapping <- function(layer) {
  layer$inherit.aes
}

# A named list of the aesthetics set outside aes(), as in `colour = "red"`. They
# override any mapping.
layer_fixed_aes <- function(layer) {
  layer$aes_params
}

# The arguments for a layer's Stat, for steps at which the Stat does not run.
layer_stat_params <- function(layer) {
  layer$stat_params
}

# A layer's Stat, whose fields tell our steps how to treat its rows.
layer_stat <- function(layer) {
  layer$stat
}

# A data frame, a function, or a waiver if the layer takes the plot's data.
layer_own_data <- function(layer) {
  layer$data
}

# The default mapping of a layer's Stat, which layer_mapping() leaves out.
stat_default_aes <- function(layer) {
  layer$stat$default_aes
}

`stat_default_aes<-` <- function(layer, value) {
  layer$stat$default_aes <- value
  layer
}

# A layer's Geom. A Stat is not told it, but must know whether rows are joined.
layer_geom <- function(layer) {
  layer$geom
}

# Layouts ---------------------------------------------------------------------
# A Stat is handed the layout, but ggplot2 does not promise its fields.

# The plot's coord. It is a Stat's only way to the options of the net.
layout_coord <- function(layout) {
  layout$coord
}

# A data frame with a row for each panel: its `PANEL`, `ROW` and `COL`, and the
# values of the facets. A Stat's data has only `PANEL`.
panel_table <- function(layout) {
  layout$layout
}

# The names of the columns of panel_table() that the plot is faceted by.
facet_variables <- function(layout) {
  intersect(layout$facet$vars(), names(panel_table(layout)))
}

# What the coord has set up for each panel.
layout_panel_params <- function(layout) {
  layout$panel_params
}

# The first panel's scale for the `axis` "x" or "y". Before the Stats have made
# positions, it is NULL unless the user added a scale or mapped that axis.
position_scale <- function(layout, axis) {
  scales <- if (axis == "x") layout$panel_scales_x else layout$panel_scales_y
  scales[[1]]
}

# Plots -----------------------------------------------------------------------
# A plot is a list before ggplot2 4. From then on it is an S7 object, on which
# `$` works only for the sake of older code.

plot_data <- function(plot) {
  plot$data
}

plot_mapping <- function(plot) {
  plot$mapping
}

plot_layers <- function(plot) {
  plot$layers
}

`plot_layers<-` <- function(plot, value) {
  plot$layers <- value
  plot
}

plot_labels <- function(plot) {
  plot$labels
}

# The theme elements that were added to the plot, without the session's theme.
plot_own_theme <- function(plot) {
  plot$theme
}

# Returns the settings that our plot() method stores in a ggplot for drawing its
# chart of shares and its caption, or NULL for any other ggplot. Since ggplot2
# 4, `$` keeps such an extra field in the plot's `meta`.
plot_figure <- function(plot) {
  plot$simplexproj_figure
}

# Stores in a ggplot the settings from which our plot() method's chart of shares
# and caption are drawn.
`plot_figure<-` <- function(plot, value) {
  plot$simplexproj_figure <- value
  plot
}

# Adds a `component`, such as a theme, to a `plot` as `+` does, but without
# making the result the last_plot(). During a build, that would change which
# plot ggsave() saves.
add_quietly <- function(plot, component) {
  ggplot2::ggplot_add(component, plot, "component")
}

plot_coord <- function(plot) {
  plot$coordinates
}

# Adding a coord with `+` would print a message about the one it replaces.
`plot_coord<-` <- function(plot, value) {
  plot$coordinates <- value
  plot
}

# Is this a coord that the user did not choose, so that another may replace it?
is_default_coord <- function(coord) {
  isTRUE(coord$default)
}

# Scales ----------------------------------------------------------------------
# ggplot2 gives a layer no way to see the user's scales or to bring its own.

# A plot's ScalesList. It is an environment, so it also shows the scales that
# are added later. A plot that is being built has its own copy.
scale_list <- function(plot) {
  plot$scales
}

# The scale for an aesthetic in a scale_list(), or NULL.
find_scale <- function(scales, aesthetic) {
  scales$get_scales(aesthetic)
}

has_scale <- function(plot, aesthetic) {
  scale_list(plot)$has_scale(aesthetic)
}

# Adds `scale`, unless it is NULL, to a plot that is being built, in place.
add_scale <- function(plot, scale) {
  scale_list(plot)$add(scale)
}

# A plain list of the scales that can have a legend.
non_position_scales <- function(plot) {
  scale_list(plot)$non_position_scales()$scales
}

# The transformation of a continuous scale, which has no getter before ggplot2
# 3.5.
scale_transformation <- function(scale) {
  scale$trans
}

# The name of a scale's argument for its transformation, which is "trans" before
# ggplot2 3.5.
transformation_arg <- function() {
  arguments <- names(formals(ggplot2::continuous_scale))
  if ("transform" %in% arguments) "transform" else "trans"
}
