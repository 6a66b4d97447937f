# Works out the "auto" parts of a view from rows.

# The view for a `request` from view_request(), with any "auto" centre or power
# worked out from the rows `x`. `faces` are the subsets of parts on which the
# rows are to be spread out.
choose_view <- function(request, x, faces, call = caller_env()) {
  fixed <- fixed_view(request, parts_of(x), call)
  if (!is_automatic(request)) {
    return(fixed)
  }
  logs <- representative_logs(x)
  log_centre <- fixed$log_centre %||% numeric(ncol(logs))
  if (is.character(request$centre) && nrow(logs) > 1) {
    log_centre <- robust_centre(logs)
  } else if (is.character(request$centre)) {
    inform_simplex(
      "view", "An automatic centre needs rows that differ, so there is none."
    )
  }
  power <- request$power
  if (is.character(power)) {
    power <- spreading_power(sweep(logs, 2, log_centre), faces)
    if (!request$may_stretch) {
      power <- min(power, 1)
    }
  }
  new_view(log_centre, power)
}

# Enough rows to settle a view to about 2%.
view_rows <- 4000

# Equally weighted rows that stand for weighted ones.
weighted_rows <- function(x, weights) {
  if (is.null(weights)) {
    return(x)
  }
  weights[is.na(x)] <- 0
  if (is_counts(weights) && sum(weights) <= view_rows) {
    return(rep(x, weights))
  }
  total <- cumsum(weights / max(weights))
  x[findInterval(max(total) * spread_evenly(view_rows), total) + 1]
}

# A matrix of the logs of about `view_rows` rows of `x` at most, evenly spread
# and not missing. If those are all alike, it has the first row and rows that
# differ from it; so it has a single row only if no others differ.
representative_logs <- function(x) {
  logs_of <- function(x) {
    logs <- as.matrix(x, log = TRUE)
    logs[!is.na(logs[, 1]), , drop = FALSE]
  }
  differs <- function(logs) {
    gaps <- abs(logs - rep(utils::head(logs, 1), each = nrow(logs)))
    noise <- rounding_noise * (1 + pmin(abs(logs), .Machine$double.xmax))
    rowSums(gaps > noise, na.rm = TRUE) > 0
  }
  logs <- logs_of(x[spread_rows(length(x), view_rows)])
  if (!any(differs(logs))) {
    logs <- logs_of(x)
    others <- which(differs(logs))
    others <- others[spread_rows(length(others), view_rows)]
    if (nrow(logs) > 0) {
      logs <- logs[c(1, others), , drop = FALSE]
    }
  }
  logs
}

# Outliers up to this share of the rows, at each end, do not move the centre.
centre_trim <- 0.15

# A ridge penalty that fixes the centre's free scale, and its value for parts
# that are always zero.
centre_ridge <- 1e-6

# The logs of a centre for the rows `logs`: the least-squares fit to the trimmed
# mean of each log-ratio, among the rows in which neither part is zero.
robust_centre <- function(logs) {
  n <- ncol(logs)
  ratio <- weight <- matrix(0, n, n)
  for (pair in utils::combn(n, 2, simplify = FALSE)) {
    values <- logs[, pair[[1]]] - logs[, pair[[2]]]
    values <- values[is.finite(values)]
    cells <- rbind(pair, rev(pair))
    weight[cells] <- length(values)
    if (length(values) > 0) {
      ratio[cells] <- c(1, -1) * mean(values, trim = centre_trim)
    }
  }
  solve(diag(rowSums(weight) + centre_ridge) - weight, rowSums(weight * ratio))
}

# An automatic power below one is one of these, so that a paper's figures share
# a scale. The last shows a ratio of ten as one of two; any less would make a
# clear lead look like a tie.
compressing_powers <- c(0.5, 0.3)

# An image is on the border if a part has less than this share of it.
on_border_below <- 0.025

# The goal of the automatic power: in the share `most` of the images no part is
# more than `ratio` times another, and at most the share `crowded` of them is on
# the border.
spread_goal <- c(most = 0.9, ratio = 30, crowded = 0.13)

# The factor by which a power above one falls until the border is not crowded.
power_step <- 0.95

# Chooses the coord's `power = "auto"`: the exponent on the parts that spreads
# the points well over the triangles. `logs` has the logs of the centred rows,
# and `faces` lists each triangle's parts.
#
# If more than the share `spread_goal["crowded"]` of the points lie at the
# sides, it is the first of the `compressing_powers` (all below 1) that pulls
# enough of them inwards, or else the smallest. Otherwise it is 1 or more: it
# pushes them outwards until the quantile `spread_goal["most"]` of their largest
# ratios of two parts is `spread_goal["ratio"]`, but not so far that a single
# mode would split.
spreading_power <- function(logs, faces) {
  # The three logs of each row on each triangle, ignoring negligible parts.
  images <- contested_images(logs, faces)
  is_crowded <- function(power) {
    share_on_border(images, power) > spread_goal[["crowded"]]
  }
  if (is_crowded(1)) {
    return(Find(Negate(is_crowded), compressing_powers) %||%
      min(compressing_powers))
  }
  # A point's span is the log of its largest part over its smallest positive
  # one.
  behind <- row_max(images) - images
  spans <- row_max(replace(behind, !is.finite(behind), 0))
  if (!any(spans > 0)) {
    return(1)
  }
  span <- stats::quantile(spans[spans > 0], spread_goal[["most"]])[[1]]
  shown <- logs[, unique(unlist(faces)), drop = FALSE]
  power <- min(
    log(spread_goal[["ratio"]]) / span, max_power, unimodal_power(shown)
  )
  # At the same ratio, the smallest share is less beside two large parts than
  # beside one, so the border may be crowded by now.
  while (power > 1 && is_crowded(power)) {
    power <- power_step * power
  }
  max(power, 1)
}

# A part is hopeless if in the share `most` of the rows another is `ratio` times
# as large, so that figures would write its share as "<0.1%".
hopeless <- c(most = 0.9, ratio = 1000)

# Collects the points from which to choose the exponent that spreads the data
# over the triangles. `logs` has a column for each part, and `faces` lists each
# triangle's parts. Returns a matrix of three logs for each row on each
# triangle.
#
# A part that another exceeds `hopeless["ratio"]` times in the share
# `hopeless["most"]` of the rows is set to zero, so that it cannot sway the
# choice, but at least two parts are kept. Points with fewer than two positive
# parts are dropped, since no exponent moves them.
contested_images <- function(logs, faces) {
  behind <- row_max(logs) - logs
  is_far <- behind > log(hopeless[["ratio"]])
  is_hopeless <- colMeans(is_far) >= hopeless[["most"]]
  if (isTRUE(sum(!is_hopeless) < 2)) {
    is_hopeless[order(apply(behind, 2, stats::median))[1:2]] <- FALSE
  }
  logs[, which(is_hopeless)] <- -Inf
  images <- face_images(logs, faces)
  images[rowSums(images > -Inf) >= 2, , drop = FALSE]
}

# The logs of all rows on all faces, in three columns.
face_images <- function(logs, faces) {
  images <- lapply(faces, function(face) logs[, face, drop = FALSE])
  unname(do.call(rbind, images))
}

# The share of the `images` (rows of logs) that a view with this `power` leaves
# on the border. Parts that are exactly zero do not count.
share_on_border <- function(images, power) {
  shares <- view_shares(images, new_view(numeric(ncol(images)), power))
  on_border <- shares < on_border_below & images > -Inf
  sum(rowSums(on_border) > 0) / max(nrow(shares), 1)
}

# The default figure has a view if more than this share of the images are on the
# border without one. Evenly spread rows have a seventh there.
crowded_border <- 1 / 3

# Chooses the exponent that plot() applies by default to the parts of the
# composition `x`. It is 1, which changes nothing, unless more than the share
# `crowded_border` of the points lie at the sides of their triangles. Then it is
# the automatic power. `faces` lists each triangle's parts.
default_power <- function(x, faces) {
  logs <- representative_logs(x)
  # The three logs of each row on each triangle. Points that no power can move
  # are dropped here, but still count in the total below.
  images <- contested_images(logs, faces)
  on_border <- share_on_border(images, 1) * nrow(images)
  is_crowded <- on_border > crowded_border * nrow(logs) * length(faces)
  if (is_crowded) spreading_power(logs, faces) else 1
}

# A logistic normal has several modes once an isometric log-ratio has a standard
# deviation above one, so no stretch goes past this.
unimodal_sd <- 0.7

# The largest power, but at least one, at which no isometric log-ratio of two
# parts of the rows `logs` has a robust standard deviation above `unimodal_sd`.
unimodal_power <- function(logs) {
  if (nrow(logs) < 2) {
    return(1)
  }
  spreads <- utils::combn(ncol(logs), 2, function(pair) {
    ratios <- logs[, pair[[1]]] - logs[, pair[[2]]]
    stats::mad(ratios[is.finite(ratios)]) / sqrt(2)
  })
  max(unimodal_sd / max(spreads, 0, na.rm = TRUE), 1)
}

# A view is chosen from at most this many distributions, so that each still gets
# hundreds of the `view_rows`.
max_view_dists <- 20

# A composition of about `view_rows` equally weighted, quasi-random draws that
# stand for a list of distributions.
typical_rows <- function(dists) {
  dists <- dists[spread_rows(length(dists), max_view_dists)]
  logs <- lapply(dists, function(dist) {
    size <- ceiling(view_rows / length(dists))
    draws <- quasi_draws(dist, size)
    rows <- findInterval(spread_evenly(size), cumsum(draws$weights)) + 1
    draws$logs[pmin(rows, nrow(draws$logs)), , drop = FALSE]
  })
  columns <- matrix_columns(do.call(rbind, logs))
  composition_from_columns(columns, parts_of(dists[[1]]), log = TRUE)
}
