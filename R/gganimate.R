# gganimate writes each row's state into its group, as in "3<2>", before the
# Stat runs, and reads it back afterwards. Then it makes the frames between two
# states by tweening, which is interpolating their rows.

# Returns `compute(data)`. In an animation, where gganimate writes groups such
# as "3<2>" for group 3 in state 2, `compute()` sees each state of each panel as
# a panel of its own, and groups that are numbers, as our Stats expect.
by_state <- function(data, compute) {
  if (!is.character(data[["group"]])) {
    return(compute(data))
  }
  panel_states <- vctrs::data_frame(
    panel = data$PANEL, state = sub("^[^<]*", "", data$group)
  )
  known <- vctrs::vec_unique(panel_states)
  data$group <- as.integer(sub("<.*", "", data$group))
  data$PANEL <- factor(
    vctrs::vec_match(panel_states, known),
    labels = paste0(known$panel, known$state)
  )
  out <- compute(data)
  if (nrow(out) > 0) {
    out$group <- paste0(out$group, known$state[out$PANEL])
    out$PANEL <- known$panel[out$PANEL]
  }
  out
}

# Whether `data` belongs to a gganimate animation. by_state() then gives each
# animation state its own `PANEL`, with a level such as "3<2>".
has_states <- function(data) {
  any(grepl("<", levels(data$PANEL), fixed = TRUE))
}

# The row of panel_table() that a value of `PANEL` stands for. In an animation,
# by_state() has added a state to it, as in "3<2>".
panel_number <- function(panel) {
  as.integer(sub("<.*", "", panel))
}

# Returns `stat`, with a class that keeps gganimate from tweening its rows,
# unless they are the user's own (`needs_id`). Rows interpolated between two
# summaries would show what neither state has.
without_tweening <- function(stat) {
  if (isTRUE(stat$needs_id)) stat else ggproto("StatSimplexprojUntweened", stat)
}

# In an animation, and for a Stat marked by without_tweening(), returns a row
# for each state of each panel, with its rows in the list column `state_rows`.
# gganimate does not interpolate a list, so each frame shows one state whole.
# Other `data` is returned as it is.
nest_states <- function(layer, data) {
  is_tweened <- !inherits(layer_stat(layer), "StatSimplexprojUntweened")
  if (is_tweened || !layer$is_animated || nrow(data) == 0) {
    return(data)
  }
  # ggplot2 4 also sends a legend's keys this way, and they have no group.
  if (is.null(data[["group"]])) {
    return(data)
  }
  state <- sub("^[^<]*", "1", data$group)
  data$group <- as.integer(sub("<.*", "", data$group))
  states <- vctrs::vec_split(data, data.frame(PANEL = data$PANEL, state))
  vctrs::data_frame(
    PANEL = states$key$PANEL, group = states$key$state, state_rows = states$val
  )
}

# Undoes nest_states().
unnest_states <- function(data) {
  if (is.null(data[["state_rows"]])) data else bind_rows(data$state_rows)
}

# gganimate treats each row of a "point" layer as a thing of its own, and so
# each row from nest_states().
#' @exportS3Method gganimate::layer_type
layer_type.StatSimplexprojUntweened <- function(x) {
  "point"
}
