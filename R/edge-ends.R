# A density may be too high to draw at an end of an edge, because of a pole or
# a pile. The curve then stops short, and a bar shows the mass that it omits.
# End 1 is where the edge's first part is zero, and end 2 where its second is.
# The "band" is the stretch within `pile_band` of an end.

# Returns two vectors with a value for each node of an edge's mesh. In a stretch
# at an end where the curve is not drawn, `end_mass` is the mass of the stretch
# and `pile_mass` is the mass that its bar states. Both are zero elsewhere.
# `level` is the log density above which the curve is cut off.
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
    # The bar replaces at least the last `pile_band` of the curve.
    size <- max(n_cut[[end]], sum(insets[[end]] < pile_band))
    stretch <- nodes[[end]][seq_len(size)]
    reach <- max(insets[[end]][[n_cut[[end]] + 1]], pile_band)
    mass <- mass_near_end(mesh, end, insets[[end]][[size + 1]])
    ends$end_mass[stretch] <- max(mass, tiny)
    ends$pile_mass[stretch] <- pile_near_end(mesh, end, reach, view)
  }
  ends
}

# This many points of an edge's mesh give a mass to two digits.
end_points <- 2e4

# The mass within `reach` of an end of an edge. `end` is 1 for the end where the
# first part is zero, and 2 for the other.
mass_near_end <- function(mesh, end, reach) {
  points <- sample_mesh(mesh, end_points)
  logit <- if (end == 1) points$u else -points$u
  sum(points$mass[stats::plogis(logit) < reach])
}

# The share that a bar states: the mass within `reach` of end 1 or 2 of an edge.
# For an estimate it is the weighted share of the rows that lie there in the
# `view`. Rows with neither part are not on the edge but count in the total,
# hence the factor `seen`: the share of the rows that are on it.
pile_near_end <- function(mesh, end, reach, view) {
  if (!is_estimate(mesh$dist)) {
    return(mass_near_end(mesh, end, reach))
  }
  sample <- mesh$dist$sample
  is_near <- as.matrix(rescale(sample$x, view))[, end] < reach
  weights <- sample$weights %||% rep(1, length(is_near))
  sum(weights[is_near]) / sum(weights) * (sample$seen %||% 1)
}

# A curve steeper than this, in full heights per edge length, looks vertical.
steepest_slope <- 30

# The number of nodes at an end of an edge to leave out of the curve, or 0.
# `inset` is each node's distance from the end, and `values` its log density
# minus the level of the cut. Nodes are left out if the density exceeds the
# level within `pile_band` of the end. The curve resumes where it is below the
# level and no longer looks vertical, which must be before the middle.
count_cut <- function(inset, values) {
  above <- values > cut_slack
  first <- match(TRUE, above & inset < pile_band)
  if (is.na(first)) {
    return(0)
  }
  steep <- c(-diff(exp(pmin(values, 0))) > steepest_slope * diff(inset), FALSE)
  # Within a line's width of the end, any flank is vertical.
  shown <- !above & !steep & inset > line_inset & seq_along(inset) > first
  resume <- match(TRUE, shown & inset < 0.5)
  if (is.na(resume)) 0 else resume - 1
}

# For each end of an edge, whether most of the mass is within `pile_band` of it.
# A peak there is then the main feature of the curve, and is drawn however
# narrow it is.
is_main_end <- function(mesh) {
  points <- sample_mesh(mesh, 1)
  in_band <- stats::plogis(cbind(points$u, -points$u)) < pile_band
  colSums(points$mass * in_band) > 1 / 2
}

# The log density above which an edge's curve is cut off. A spike within
# `pile_band` of an end is too narrow to read and counts as a pile, unless that
# end holds most of the mass (`is_main`, from is_main_end()).
edge_ceiling <- function(mesh, is_main) {
  density_ceiling(mesh, ifelse(is_main, pile_margins(mesh$dist), pile_band))
}

# The mesh's log density, held constant within half of `pile_band` of each end,
# where a rise or a drop would look like a stray hook on the line. An end that
# holds most of the mass (`is_main`) is left as it is.
flatten_ends <- function(mesh, is_main) {
  inner <- range(which(abs(mesh$u) < -stats::qlogis(pile_band / 2)))
  inner[is_main] <- c(1, length(mesh$u))[is_main]
  mesh$log_density[pmin(pmax(seq_along(mesh$u), inner[[1]]), inner[[2]])]
}

# An id for each of the `rows` of `data`. Rows have the same id if they are on
# the same half of the same curve.
end_ids <- function(data, rows) {
  vctrs::vec_group_id(vctrs::data_frame(
    panel = data$PANEL[rows], group = data$group[rows],
    high = data$along[rows] > 0.5
  ))
}

# Less mass gets no bar, since the shortest visible bar would overstate it.
least_bar <- 0.01

# The numbers of the rows of `data` that hold a bar: at each end of a curve with
# enough `pile_mass`, the row with the highest density.
bar_rows <- function(data) {
  cut <- which(data$pile_mass >= least_bar)
  cut <- cut[order(data$log_density[cut], decreasing = TRUE)]
  sort(cut[!duplicated(end_ids(data, cut))])
}

# The rows of a layer's data that have a bar.
bars_of <- function(data) {
  vctrs::vec_slice(data, !is.na(data$bar_x))
}

# A bar colour for each row: its `fill` if that is what tells the groups apart,
# and otherwise its `colour`.
bar_colours <- function(data) {
  fill <- data[["fill"]]
  count <- vctrs::vec_unique_count
  by_fill <- is.character(fill) &&
    (all(is.na(data$colour)) || count(fill) > count(data$colour))
  if (by_fill) fill else data$colour
}

# Returns the percentages to write over a panel's bars, or NULL. A bar stands at
# the end of an edge's density curve, for the mass (`pile_mass`) that is too
# concentrated there to draw. `data` is the layer's data. The result has each
# number's label, colour and position, for bar_text(). An edge that the net
# shows twice gets its numbers only once.
bar_numbers <- function(data) {
  bars <- bars_of(data)
  if (nrow(bars) == 0) {
    return(NULL)
  }
  # A colour that varies within a group shows the density, and may be too light
  # for text. NA gives those numbers the theme's colour.
  varies <- bars$group %in% data$group[
    data$colour != data$colour[match(data$group, data$group)]
  ]
  bars$bar_colour <- replace(as.character(bars$bar_colour), varies, NA)
  # Which end of the edge a bar is at. `share` is its position as a share of one
  # of the edge's two parts, and so is the same on both copies of the edge.
  bars$is_first <- bars$share < 0.5
  bars <- vctrs::vec_slice(bars, vctrs::vec_unique_loc(
    bars[c("edge", "is_first", "pile_mass", "bar_colour")]
  ))
  mass <- bars$pile_mass
  new_frame(
    label = format_share(mass, is_all = mass > 1 - share_noise), mass = mass,
    colour = bars$bar_colour, x = bars$bar_xclear, y = bars$bar_yclear,
    side = bars$bar_side, inward = bars$bar_inward
  )
}

# Adds a note under the net, such as "Bars: % of all rows", to say what the
# percentages at the ends of the edge curves mean. `data` is the result of the
# curves' Stat. There is no note unless some end has enough mass piled up
# (`pile_mass`) to get a bar.
explain_bars <- function(data, layout) {
  if (any(data$pile_mass >= least_bar)) {
    groups <- vctrs::vec_unique(data[c("PANEL", "group")])
    whose <- if (anyDuplicated(groups$PANEL)) "a group's" else "all"
    whole <- if (data$counts_rows[[1]]) "rows" else "mass"
    keep_notes(layout, "bar-note", paste("Bars: % of", whose, whole))
  }
}

# The bars as rectangles, or NULL if there are none. Each runs from its foot
# (`bar_x`, `bar_y`) to its tip; (`bar_dx`, `bar_dy`) is half of its width.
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
