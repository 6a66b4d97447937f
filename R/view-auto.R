# Works out the "auto" parts of a view from rows.

# `faces` are the subsets of parts on which the rows are to be spread out.
choose_view <- function(request, x, faces, call = caller_env()) {
  fixed <- fixed_view(request, parts_of(x), call)
  if (!is_automatic(request)) {
    return(fixed)
  }
  logs <- telling_logs(x)
  if (nrow(logs) < 2) {
    inform_simplex(
      "view", "An automatic view needs rows that differ, so there is none."
    )
    return(fixed)
  }
  log_centre <- if (is.character(request$centre)) {
    robust_centre(logs)
  } else {
    fixed$log_centre %||% numeric(ncol(logs))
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

# The power at which, in `most` images, the largest part is at most `ratio`
# times the smallest. Images with a zero only count if there are no others. It
# then falls by `step` while more than `crowded` are within `rim` of a side.
spreading_power <- function(logs, faces, most = 0.9, ratio = 30, rim = 0.025,
                            crowded = 0.13, step = 0.95) {
  images <- do.call(rbind, lapply(faces, function(face) unname(logs[, face])))
  whole <- is.finite(rowSums(images))
  images <- images[whole | sum(whole) < 2, , drop = FALSE]
  spans <- row_max(images) + row_max(replace(-images, images == -Inf, -Inf))
  span <- stats::quantile(spans[which(spans > 0)], most, names = FALSE)
  if (is.na(span)) {
    return(1)
  }
  power <- max(log(ratio) / span, 1 / max_power)
  power <- min(power, max_power, bell_power(logs))
  # Two large parts leave the third less than one large part does.
  images <- images[is.finite(rowSums(images)), , drop = FALSE]
  crowding <- function(power) {
    shares <- view_shares(images, new_view(numeric(ncol(images)), power))
    sum(rowSums(shares < rim) > 0) / max(nrow(shares), 1)
  }
  while (power > 1 / max_power && crowding(power) > crowded) {
    power <- step * power
  }
  power
}

# A logistic normal has several modes once an isometric log-ratio has a standard
# deviation above one, so no stretch goes past this.
bell_sd <- 0.7

bell_power <- function(logs) {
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
