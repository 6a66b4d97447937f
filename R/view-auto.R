# Works out the "auto" parts of a view from rows.

# `faces` are the subsets of parts on which the rows are to be spread out.
choose_view <- function(request, x, faces, call = caller_env()) {
  fixed <- fixed_view(request, parts_of(x), call)
  if (!is_automatic(request)) {
    return(fixed)
  }
  logs <- telling_logs(x)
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

# The logs of up to `view_rows` rows that are not missing, or of one if all are
# alike.
telling_logs <- function(x) {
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
    logs <- logs[c(min(nrow(logs), 1), others), , drop = FALSE]
  }
  logs
}

# The logs that best fit the trimmed mean of each log-ratio, among the rows in
# which neither part is zero. Outliers up to the share `trim` do not move it.
robust_centre <- function(logs, trim = 0.15, ridge = 1e-6) {
  n <- ncol(logs)
  ratio <- weight <- matrix(0, n, n)
  for (pair in utils::combn(n, 2, simplify = FALSE)) {
    values <- logs[, pair[[1]]] - logs[, pair[[2]]]
    values <- values[is.finite(values)]
    cells <- rbind(pair, rev(pair))
    weight[cells] <- length(values)
    ratio[cells] <- c(1, -1) * if (length(values) > 0) mean(values, trim) else 0
  }
  # The ridge settles the free scale, and parts that are always zero.
  solve(diag(rowSums(weight) + ridge) - weight, rowSums(weight * ratio))
}

# At the least automatic power, each tenfold in a ratio doubles it on the page.
# Any less would make a clear lead look like a tie.
least_power <- 0.3

# An image is on the border if a part has less than this share of it.
on_border_below <- 0.025

# The log of the lead beyond which a part is on the border at any automatic
# power. Such a part is hopeless, and has no say in the view.
hopeless_lead <- -log(on_border_below) / least_power

# The automatic power leaves this much of the images with no part more than
# `ratio` times another, and no more than `crowded` of them on the border.
spread_goal <- c(most = 0.9, ratio = 30, crowded = 0.13)

# The factor by which the power falls until the border is no longer crowded.
power_step <- 0.95

spreading_power <- function(logs, faces) {
  images <- face_images(logs, faces)
  # Images with a zero only count if there are no others.
  is_whole <- is.finite(rowSums(images))
  if (any(is_whole)) {
    images <- images[is_whole, , drop = FALSE]
  }
  behind <- row_max(images) - images
  is_hopeless <- is.na(behind) | behind > hopeless_lead
  spans <- row_max(replace(behind, is_hopeless, 0))
  if (!any(spans > 0)) {
    return(1)
  }
  images <- replace(images, is_hopeless, -Inf)[spans > 0, , drop = FALSE]
  spans <- spans[spans > 0]
  span <- stats::quantile(spans, spread_goal[["most"]], names = FALSE)
  power <- min(log(spread_goal[["ratio"]]) / span, max_power, bell_power(logs))
  # What is off the border needs no compressing.
  if (share_on_border(images, 1) <= spread_goal[["crowded"]]) {
    power <- max(power, 1)
  }
  # Two large parts leave the third less than one large part does.
  while (power > least_power &&
           share_on_border(images, power) > spread_goal[["crowded"]]) {
    power <- power_step * power
  }
  max(power, least_power)
}

# The logs of all rows on all faces, in three columns.
face_images <- function(logs, faces) {
  images <- lapply(faces, function(face) logs[, face, drop = FALSE])
  unname(do.call(rbind, images))
}

# The share of images with a part on the border that is not zero.
share_on_border <- function(images, power) {
  shares <- view_shares(images, new_view(numeric(ncol(images)), power))
  on_border <- shares < on_border_below & images > -Inf
  sum(rowSums(on_border) > 0) / max(nrow(shares), 1)
}

# The default figure has a view if more than this share of the images are on the
# border without one. Evenly spread rows have a seventh there.
crowded_border <- 1 / 3

# The power for the default figure of the rows `x`, which is round. A view
# cannot move zeros, so they do not call for one.
default_power <- function(x, faces) {
  logs <- telling_logs(x)
  images <- face_images(logs, faces)
  whole <- images[is.finite(rowSums(images)), , drop = FALSE]
  on_border <- share_on_border(whole, 1) * nrow(whole)
  if (on_border <= crowded_border * nrow(images)) {
    return(1)
  }
  min(floor(10 * spreading_power(logs, faces) + share_noise) / 10, 1)
}

# A logistic normal has several modes once an isometric log-ratio has a standard
# deviation above one, so no stretch goes past this.
bell_sd <- 0.7

bell_power <- function(logs) {
  if (nrow(logs) < 2) {
    return(1)
  }
  spreads <- utils::combn(ncol(logs), 2, function(pair) {
    ratios <- logs[, pair[[1]]] - logs[, pair[[2]]]
    stats::mad(ratios[is.finite(ratios)]) / sqrt(2)
  })
  max(bell_sd / max(spreads, 0, na.rm = TRUE), 1)
}

# Equally weighted rows that stand for a list of distributions, of which the
# `most` that are looked at still get hundreds each.
typical_rows <- function(dists, most = 20) {
  dists <- dists[spread_rows(length(dists), most)]
  logs <- lapply(dists, function(dist) {
    size <- ceiling(view_rows / length(dists))
    draws <- quasi_draws(dist, size)
    rows <- findInterval(spread_evenly(size), cumsum(draws$weights)) + 1
    draws$logs[pmin(rows, nrow(draws$logs)), , drop = FALSE]
  })
  columns <- matrix_columns(do.call(rbind, logs))
  composition_from_columns(columns, parts_of(dists[[1]]), log = TRUE)
}
