# What lettering must keep clear of, as the cells of a square lattice. Its size
# is bounded however many curves there are.

outline_step <- 0.015

# The centres of the cells that a layer's curves and bars pass through, a row
# each. A strip counts with both of its borders.
edge_outline <- function(data, strip) {
  shown <- strip | data$end_mass == 0
  n <- nrow(data)
  from <- which(shown[-n] & shown[-1] & is_joined(data))
  bar <- which(!is.na(data$bar_x))
  trace <- function(x, y) {
    trace_cells(x[from], y[from], x[from + 1], y[from + 1])
  }
  merge_outlines(
    trace(data$x, data$y), if (strip) trace(data$base_x, data$base_y),
    trace_cells(
      data$bar_x[bar], data$bar_y[bar], data$bar_xend[bar], data$bar_yend[bar]
    )
  )
}

# For each row but the last, whether the next is on the same curve.
is_joined <- function(data) {
  diff(vctrs::vec_identify_runs(data[c("PANEL", "group")])) == 0
}

trace_cells <- function(x0, y0, x1, y1) {
  steps <- floor(pmax(abs(x1 - x0), abs(y1 - y0)) / outline_step) + 1
  k <- rep(seq_along(steps), steps + 1)
  along <- (sequence(steps + 1) - 1) / steps[k]
  at <- cbind(x0[k] + along * (x1 - x0)[k], y0[k] + along * (y1 - y0)[k])
  round(at / outline_step) * outline_step
}

merge_outlines <- function(...) {
  cells <- rbind(...)
  key <- complex(real = cells[, 1], imaginary = cells[, 2])
  cells[!duplicated(key), , drop = FALSE]
}
