# Where a pole or a pile is cut off at an end of an edge, a bar stands in for
# that stretch of the curve.

# For each node of an edge's mesh, the `end_mass` of the stretch where the curve
# stops, and the `pile_mass` that its bar states; both are zero elsewhere.
# `level` is the log density at which the picture is cut.
edge_ends <- function(mesh, view, level) {
  n <- length(mesh$u)
  ends <- list(end_mass = numeric(n), pile_mass = numeric(n))
  if (level == Inf) {
    return(ends)
  }
  # The nodes from each end, and their distances from it.
  nodes <- list(seq_len(n), rev(seq_len(n)))
  insets <- list(stats::plogis(mesh$u), stats::plogis(-rev(mesh$u)))
  n_cut <- mapply(function(nodes, inset) {
    count_cut(inset, mesh$log_density[nodes] - level)
  }, nodes, insets)
  piled <- n_cut > 0
  if (is_estimate(mesh$dist)) {
    piled <- piled | zero_piles(mesh$dist$sample)
  }
  for (end in which(piled)) {
    # The curve leaves at least the band to the bar.
    size <- max(n_cut[[end]], sum(insets[[end]] < pile_band))
    stretch <- nodes[[end]][seq_len(size)]
    reach <- max(insets[[end]][[n_cut[[end]] + 1]], pile_band)
    mass <- mass_near_end(mesh, end, insets[[end]][[size + 1]])
    ends$end_mass[stretch] <- max(mass, tiny)
    ends$pile_mass[stretch] <- pile_near_end(mesh, end, reach, view)
  }
  ends
}

# So many points of an edge's mesh give a mass to two digits.
end_points <- 2e4

# The mass within `reach` of the end where the first or the second part is zero.
mass_near_end <- function(mesh, end, reach) {
  points <- sample_mesh(mesh, end_points)
  sum(points$mass[stats::plogis(c(1, -1)[[end]] * points$u) < reach])
}

# The same, but for an estimate it is a count of the rows as they are drawn.
# Those with neither part are not on the edge, but are among the rows.
pile_near_end <- function(mesh, end, reach, view) {
  if (!is_estimate(mesh$dist)) {
    return(mass_near_end(mesh, end, reach))
  }
  sample <- mesh$dist$sample
  is_near <- as.matrix(rescale(sample$x, view))[, end] < reach
  weights <- sample$weights %||% rep(1, length(is_near))
  sum(weights[is_near]) / sum(weights) * (sample$seen %||% 1)
}

# How many nodes from an end are cut, given their distance from it and their log
# density over the level. The stretch starts within the band, includes a
# flank so steep (`slope`) that it would only draw a hook, and ends before the
# middle.
count_cut <- function(inset, values, slope = 30) {
  above <- values > cut_slack
  first <- match(TRUE, above & inset < pile_band)
  if (is.na(first)) {
    return(0)
  }
  steep <- c(-diff(exp(pmin(values, 0))) > slope * diff(inset), FALSE)
  # Within a line's width of the end, any flank is vertical.
  shown <- !above & !steep & inset > line_inset & seq_along(inset) > first
  resume <- match(TRUE, shown & inset < 0.5)
  if (is.na(resume)) 0 else resume - 1
}

# For each end, whether the band there holds most of the mass. A peak in it is
# then the curve itself, however narrow.
is_main_end <- function(mesh) {
  points <- sample_mesh(mesh, 1)
  in_band <- stats::plogis(cbind(points$u, -points$u)) < pile_band
  colSums(points$mass * in_band) > 1 / 2
}

# The log density at which an edge's curve is cut. Any other spike in the band
# at an end is too narrow to read, and counts as a pile.
edge_ceiling <- function(mesh, is_main) {
  density_ceiling(mesh, ifelse(is_main, pile_rim(mesh$dist), pile_band))
}

# The log density as it is drawn. A rise or a drop within half the band would
# only draw a hook, so the curve is level there.
without_hooks <- function(mesh, is_main) {
  inner <- range(which(abs(mesh$u) < -stats::qlogis(pile_band / 2)))
  inner[is_main] <- c(1, length(mesh$u))[is_main]
  mesh$log_density[pmin(pmax(seq_along(mesh$u), inner[[1]]), inner[[2]])]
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
  cut <- which(data$pile_mass >= least_bar)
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

# Each bar's percentage goes beyond its tip, the largest first. An edge that the
# net shows twice has its numbers once.
note_bars <- function(data, panel) {
  bars <- bars_of(data)
  # A colour that shows the density names no group, and may be too light.
  varies <- bars$group %in% data$group[
    data$colour != data$colour[match(data$group, data$group)]
  ]
  bars$bar_colour <- replace(as.character(bars$bar_colour), varies, NA)
  bars$is_first <- bars$share < 0.5
  once <- vctrs::vec_unique_loc(
    bars[c("edge", "is_first", "pile_mass", "bar_colour")]
  )
  bars <- vctrs::vec_slice(bars, once[order(-bars$pile_mass[once])])
  is_all <- bars$pile_mass > 1 - share_noise
  if (nrow(bars) > 0) {
    explain_bars(bars, panel)
  }
  add_notes(
    panel, "bars",
    text = format_share(bars$pile_mass, is_all = is_all),
    colour = bars$bar_colour, x = bars$bar_xend, y = bars$bar_yend,
    x_clear = bars$bar_xclear, y_clear = bars$bar_yclear,
    dx = bars$bar_xend - bars$bar_x, dy = bars$bar_yend - bars$bar_y
  )
}

explain_bars <- function(bars, panel) {
  whose <- if (length(unique(bars$bar_colour)) > 1) "a group's" else "all"
  whole <- paste(whose, if (bars$counts_rows[[1]]) "rows" else "mass")
  forms <- list(list(paste("Bars: % of", whole)), list("Bars: % of", whole))
  add_notes(
    panel, "remarks", name = "bar-note", forms = list(forms), if_small = FALSE
  )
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
