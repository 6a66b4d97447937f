# Lifts the points off their edges, to (x, y) from (base_x, base_y). This is a
# position because it runs after every layer's stat, when the tallest curve in
# the plot is known.
PositionSimplexprojEdge <- ggproto("PositionSimplexprojEdge", ggplot2::Position,
  compute_layer = function(self, data, params, layout) {
    state <- layout$coord_params
    if (self$strip) {
      # On an inner edge the strip is centred on the seam.
      low <- ifelse(data$inner, (state$net$gap - self$height) / 2, 0)
      high <- low + self$height
    } else {
      low <- 0
      high <- self$height * data$density / max(state$tallest, 1e-300)
    }
    data$base_x <- data$x + low * data$nx
    data$base_y <- data$y + low * data$ny
    data$x <- data$x + high * data$nx
    data$y <- data$y + high * data$ny
    layout$coord_params$rim <- rbind(
      state$rim, cbind(data$x, data$y)[!data$inner, , drop = FALSE]
    )
    if (self$strip) {
      layout$coord_params$clearance <- max(state$clearance, self$height)
    }
    data[setdiff(names(data), c("nx", "ny", "inner"))]
  }
)
