# Everything that reaches past ggplot2's public extension points, with the
# reason for each. If a release of ggplot2 breaks the package, look here first.

# ggplot2 calls its Layer class internal, but a Stat sees neither the plot nor
# the rows as they were given. So `base` gets these `steps` of ours:
#
# * `setup(layer, data, plot)`, to number the rows before facets copy them.
# * `evaluate(layer, data, evaluate)`, to keep the values that name a group.
# * `compute(layer, data, layout, compute)`. ggplot2 skips a Stat that has no
#   rows, but their parts still say which net to draw.
# * `map(layer, data, plot, map)`, the first step at which all Stats have run,
#   and the only one that sees both computed variables and the user's scales.
# * `hold(layer, data)` and `draw(layer, data, layout)`, on either side of what
#   gganimate does after the last scale. The second is also the last step at
#   which panels can be told apart.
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
      steps$hold(self, ggproto_parent(base, self)$compute_geom_2(data, ...))
    },
    draw_geom = function(self, data, layout) {
      data <- steps$draw(self, data, layout)
      ggproto_parent(base, self)$draw_geom(data, layout)
    }
  )
}

# ggplot2 evaluates a mapping twice and then sorts the rows into groups, which
# for millions of rows costs as much as drawing them. Where groups do not
# matter, it is shown only the first row of the values, to choose the scales.
# Mappings that are delayed, or whose values it would refuse, are left to it.
evaluate_ungrouped <- function(layer, data, evaluate) {
  whole <- layer$computed_mapping
  mapping <- whole[setdiff(names(whole), c("group", names(layer$aes_params)))]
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
  on.exit(layer$computed_mapping <- whole)
  layer$computed_mapping <- aes(!!!syms(set_names(names2(values))))
  evaluate(vctrs::vec_slice(out, 1))
  out
}

# A coord's setup_params() gets the layers' data before `comp` is evaluated, so
# it cannot learn the parts there. Stats add what they learn to its result,
# which is all that ggplot2 hands back to the coord.
net_state <- function(layout) {
  layout$coord_params
}

`net_state<-` <- function(layout, value) {
  layout$coord_params <- value
  layout
}

# `stat = "simplexproj"` in another package's geom passes through no code of
# ours until the plot is built, so only then can it bring the coord.
adopt_coord <- function(layout, coord) {
  layout$coord <- coord
  net_state(layout) <- coord$setup_params(list())
}

# A coord is not told which panel it draws, so a layer leaves each panel's own
# notes in that panel's parameters, by way of `edit(panels)`.
edit_panels <- function(layout, edit) {
  layout$panel_params <- edit(layout$panel_params)
}

# Before ggplot2 4, a coord never sees the layers' grobs, and it can only clip
# them to a rectangle. `edit(grobs, data, panels, theme)` gets each layer's,
# once. Each panel's parameters then get its `grobs`, unless they have
# `fixed_grobs`.
edit_grobs <- function(layout, edit) {
  if (isTRUE(layout$edits_grobs)) {
    return(invisible())
  }
  render <- layout$render
  layout$edits_grobs <- TRUE
  layout$render <- function(self, panels, data, theme, ...) {
    layers <- Map(edit, panels, data, list(self$panel_params), list(theme))
    edit_panels(layout, function(panels) {
      Map(function(panel, k) {
        panel$grobs <- panel$fixed_grobs %||% lapply(layers, `[[`, k)
        panel
      }, panels, seq_along(panels))
    })
    render(layers, data, theme, ...)
  }
}

# Did the plot's author give this title, if only as NULL? Before ggplot2 4, a
# plot's labels also hold those that its mappings suggest.
has_own_title <- function(plot, aesthetic) {
  if (!aesthetic %in% names(plot$labels)) {
    return(FALSE)
  }
  mappings <- c(list(plot$mapping), lapply(plot$layers, function(x) x$mapping))
  suggested <- lapply(mappings, function(mapping) {
    mapped <- mapping[[aesthetic]]
    if (!is.null(mapped)) c(as_label(mapped), all.vars(mapped))
  })
  title <- plot$labels[[aesthetic]]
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
      dictionary <- plot$labels[["dictionary"]]
      if (is_string(title) && title %in% names(dictionary)) {
        title <<- dictionary[[title]]
      }
    }
  )
}
