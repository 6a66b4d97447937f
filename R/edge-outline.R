# Records where the curves and bars of all panels lie, so that text can avoid
# them. The record is a set of cells of a square lattice, so its size is bounded
# however many curves there are.

# The side of a cell in edge lengths: under half the height of small text.
outline_step <- 0.015

# In edge lengths: what the number at the tip of a bar adds to it.
bar_number_room <- 0.09

# The centres of the cells that a layer's curves and bars pass through, a row
# each. A strip counts with both of its borders.
edge_outline <- function(data, strip) {
  shown <- strip | data$end_mass == 0
  from <- which(shown[-nrow(data)] & shown[-1] & is_joined(data))
  trace <- function(x, y) {
    trace_cells(x[from], y[from], x[from + 1], y[from + 1])
  }
  bars <- bars_of(data)
  dx <- bars$bar_xend - bars$bar_x
  dy <- bars$bar_yend - bars$bar_y
  beyond <- bar_number_room / sqrt(dx^2 + dy^2)
  rbind(
    trace(data$x, data$y), if (strip) trace(data$base_x, data$base_y),
    trace_cells(
      bars$bar_x, bars$bar_y,
      bars$bar_xclear + beyond * dx, bars$bar_yclear + beyond * dy
    )
  )
}

# For each row but the last, whether the next is on the same curve.
is_joined <- function(data) {
  diff(vctrs::vec_identify_runs(data[c("PANEL", "group")])) == 0
}

# The centres of the lattice cells along the segments from (x0, y0) to (x1, y1),
# as a matrix of x and y. A cell may be listed more than once.
trace_cells <- function(x0, y0, x1, y1) {
  steps <- floor(pmax(abs(x1 - x0), abs(y1 - y0)) / outline_step) + 1
  k <- rep(seq_along(steps), steps + 1)
  along <- (sequence(steps + 1) - 1) / steps[k]
  at <- cbind(x0[k] + along * (x1 - x0)[k], y0[k] + along * (y1 - y0)[k])
  round(at / outline_step) * outline_step
}
