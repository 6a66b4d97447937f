# gganimate writes each row's state into its group, as in "3<2>", before the
# Stat runs, and reads it back afterwards. Then it makes the frames between two
# states by blending their rows.

# Calls `compute()` with each state of each panel as a panel of its own, and
# with groups that are numbers, as all of our Stats expect.
by_state <- function(data, compute) {
  if (!is.character(data[["group"]])) {
    return(compute(data))
  }
  places <- vctrs::data_frame(
    panel = data$PANEL, state = sub("^[^<]*", "", data$group)
  )
  known <- vctrs::vec_unique(places)
  data$group <- as.integer(sub("<.*", "", data$group))
  data$PANEL <- factor(
    vctrs::vec_match(places, known),
    labels = paste0(known$panel, known$state)
  )
  out <- compute(data)
  if (nrow(out) > 0) {
    out$group <- paste0(out$group, known$state[out$PANEL])
    out$PANEL <- known$panel[out$PANEL]
  }
  out
}

# The row of the layout that a value of `PANEL` stands for, in any state.
panel_number <- function(panel) {
  as.integer(sub("<.*", "", panel))
}

# The rows of a summary or a picture are not things that move, and a blend of
# two would show what neither state has. So only a stat whose rows are the
# user's own is blended, and any other shows one still after another.
with_stills <- function(stat) {
  if (isTRUE(stat$needs_id)) stat else ggproto("StatSimplexprojStill", stat)
}

# A row for each state, with all of its rows in a list, which is not blended.
hold_stills <- function(layer, data) {
  is_still <- inherits(layer_stat(layer), "StatSimplexprojStill")
  if (!is_still || !layer$is_animated || nrow(data) == 0) {
    return(data)
  }
  # ggplot2 4 also sends a legend's keys this way, and they have no group.
  if (is.null(data[["group"]])) {
    return(data)
  }
  state <- sub("^[^<]*", "1", data$group)
  data$group <- as.integer(sub("<.*", "", data$group))
  stills <- vctrs::vec_split(data, data.frame(PANEL = data$PANEL, state))
  vctrs::data_frame(
    PANEL = stills$key$PANEL, group = stills$key$state, still = stills$val
  )
}

release_stills <- function(data) {
  if (is.null(data[["still"]])) data else bind_rows(data$still)
}

#' @exportS3Method gganimate::layer_type
layer_type.StatSimplexprojStill <- function(x) {
  "point"
}
