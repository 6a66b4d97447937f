# Where a pole or a pile is cut off at an end of an edge, a bar stands in for
# that stretch of the curve.

# For each node of an edge's mesh, the mass of the stretch that it belongs to,
# or zero. `level` is the log density at which the picture is cut. A cell's
# mass is summed over `per_cell` points.
end_masses <- function(mesh, level, per_cell = 64) {
  n <- length(mesh$u)
  out <- numeric(n)
  values <- c(mesh$log_density) - level
  low <- count_cut(stats::plogis(mesh$u), values)
  high <- count_cut(stats::plogis(-rev(mesh$u)), rev(values))
  if (low + high > 0) {
    mass <- sample_mesh(mesh, per_cell * n)$mass
    cells <- colSums(matrix(mass, ncol = n - 1))
    cells <- cells / sum(cells)
    out[seq_len(low)] <- sum(cells[seq_len(low)])
    out[n + 1 - seq_len(high)] <- sum(cells[n - seq_len(high)])
  }
  out
}

# In edge lengths: about a pixel, or the width of a line.
line_inset <- 0.001

# A log density counts as cut from this far over the level, which is more than
# the error of a mesh.
cut_slack <- 1e-3

# How many nodes from an end are cut, given their distance from it and their log
# density over the level. The stretch starts within the `band`, includes a
# flank so steep (`slope`) that it would only draw a hook, and ends before the
# middle.
count_cut <- function(inset, values, band = 0.03, slope = 30) {
  above <- values > cut_slack
  first <- match(TRUE, above & inset < band)
  if (is.na(first)) {
    return(0)
  }
  steep <- c(-diff(exp(pmin(values, 0))) > slope * diff(inset), FALSE)
  # Within a line's width of the end, any flank is vertical.
  shown <- !above & !steep & inset > line_inset & seq_along(inset) > first
  resume <- match(TRUE, shown & inset < 0.5)
  if (is.na(resume)) 0 else resume - 1
}

# A drop within this share of a side from its end would only draw a hook.
hook_reach <- 0.01

# Whether each row lies between an end and the highest point within that reach.
is_hook <- function(data) {
  inset <- pmin(data$along, 1 - data$along)
  near <- which(inset < hook_reach)
  near <- near[order(-data$density[near], inset[near])]
  end <- end_ids(data, near)
  replace(logical(nrow(data)), near, inset[near] < inset[near][match(end, end)])
}

# For some rows, which end of which curve they are nearest to.
end_ids <- function(data, rows) {
  vctrs::vec_group_id(vctrs::data_frame(
    panel = data$PANEL[rows], group = data$group[rows],
    high = data$along[rows] > 0.5
  ))
}

# A bar for less mass would be a speck that looks like more.
least_bar <- 0.01

# The row that carries each end's bar: the one with the highest density.
bar_rows <- function(data) {
  cut <- which(data$end_mass >= least_bar | data$pile_mass > 0)
  cut <- cut[order(data$log_density[cut], decreasing = TRUE)]
  sort(cut[!duplicated(end_ids(data, cut))])
}

# The rows of a layer's data that have a bar.
bars_of <- function(data) {
  vctrs::vec_slice(data, !is.na(data$bar_x))
}

# Bars take the fill if that is what tells the groups apart.
bar_colours <- function(data) {
  fill <- data[["fill"]]
  count <- vctrs::vec_unique_count
  by_fill <- is.character(fill) &&
    (all(is.na(data$colour)) || count(fill) > count(data$colour))
  if (by_fill) fill else data$colour
}

bars_grob <- function(bars, panel) {
  if (nrow(bars) == 0) {
    return(NULL)
  }
  corners <- function(foot, tip, half) {
    c(rbind(foot - half, tip - half, tip + half, foot + half))
  }
  grid::polygonGrob(
    x_to_npc(corners(bars$bar_x, bars$bar_xend, bars$bar_dx), panel),
    y_to_npc(corners(bars$bar_y, bars$bar_yend, bars$bar_dy), panel),
    id.lengths = rep(4, nrow(bars)),
    gp = grid::gpar(fill = bars$bar_colour, col = NA), name = "end-bars"
  )
}
