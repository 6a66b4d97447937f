# Models of logs or log-ratios, which have no value where a part is zero. A face
# can't set such a part to zero, and the values diverge towards its border.

# A model term diverges at zero if its value differs between these two shares.
# One that converges, even as slowly as a tenth root, is the same at both.
vanishing_shares <- c(1e-100, 1e-200)

# Where a model has no value on the border, the mesh stops at this share, a
# fraction of a pixel inside it.
log_inset <- 1e-4

# Finds the parts at whose zero the model diverges, or returns NULL if there are
# none. `centre` has their shares in the geometric mean of the fitted rows, and
# `rows` has all shares of those rows. `inputs` has the parts' `names` and their
# `total`.
logged_parts <- function(fun, model, inputs) {
  known <- intersect(inputs$names, names(model$data))
  x <- stats::na.omit(do.call(cbind, model$data[known])) / inputs$total
  rows <- some_fitted_rows(model)
  is_logged <- function(part) {
    all(x[, part] > 0) && has_no_limit(fun, rows, part, model$matrices)
  }
  logged <- Filter(is_logged, intersect(known, model$predictors))
  if (length(logged) == 0) {
    return(NULL)
  }
  # Parts without data get equal shares of what the others leave.
  unknown <- setdiff(inputs$names, known)
  rest <- rep(pmax(1 - rowSums(x), 0) / length(unknown), length(unknown))
  x <- cbind(x, matrix(rest, nrow(x), dimnames = list(NULL, unknown)))
  means <- apply(x, 2, function(share) {
    if (any(share > 0)) exp(mean(log(share[share > 0]))) else 0
  })
  list(centre = means[logged] / sum(means), rows = x)
}

# The model's data, with amounts that have no common total turned into
# proportions if the model takes only their ratios. It then predicts the same
# from both.
closed_amounts <- function(fun, model) {
  data <- model$data
  if (!is.null(value_or_null(model_parts(model)))) {
    return(data)
  }
  rows <- some_fitted_rows(model)
  is_logged <- function(name) {
    is.numeric(rows[[name]]) && all(rows[[name]] > 0) &&
      has_no_limit(fun, rows, name, model$matrices)
  }
  parts <- Filter(is_logged, intersect(model$predictors, names(data)))
  if (length(parts) < 3) {
    return(data)
  }
  close <- function(columns) {
    columns[parts] <- lapply(columns[parts], `/`, Reduce(`+`, columns[parts]))
    columns
  }
  before <- term_values(fun, rows, model$matrices)
  after <- term_values(fun, close(rows), model$matrices)
  if (isTRUE(all.equal(before, after))) close(data) else data
}

# Whether any term of the model diverges as `part` goes to zero in the `rows`.
# Its value at zero does not tell, since `compositions::ilr()` gives a finite
# one.
has_no_limit <- function(fun, rows, part, matrices) {
  usual <- term_values(fun, rows, matrices)
  near <- lapply(vanishing_shares, function(share) {
    rows[[part]] <- rep(share, nrow(rows))
    term_values(fun, rows, matrices)
  })
  if (length(usual) == 0 || any(lengths(near) != length(usual))) {
    return(FALSE)
  }
  moved <- abs(near[[1]] - near[[2]])
  allowed <- share_noise * stats::median(abs(usual), na.rm = TRUE)
  any(is.infinite(near[[2]]) | moved > allowed, na.rm = TRUE)
}

# The values of the model's numeric terms at the `rows`, as one vector.
# Predictions are used only if no model frame can be built, since a link or a
# class can hide a term that diverges.
term_values <- function(fun, rows, matrices) {
  frame <- value_or_null(suppressWarnings(stats::model.frame(
    stats::delete.response(stats::terms(fun)), gather_matrices(rows, matrices),
    na.action = stats::na.pass
  )))
  columns <- as.list(frame %||% list(try_predict(fun, rows, matrices)))
  unlist(lapply(Filter(is.numeric, columns), unclass), use.names = FALSE)
}

# The shares at which to hold the parts that are not among a face's `own`: any
# that the user gave, and the share in `logged$centre` for other parts that
# can't be zero. Parts left out of the result are zero.
absent_shares <- function(inputs, own) {
  centre <- inputs$logged$centre
  shares <- c(inputs$shares, centre[!names(centre) %in% names(inputs$shares)])
  shares <- shares[!names(shares) %in% own]
  zero <- intersect(names(shares)[shares == 0], names(centre))
  if (length(zero) > 0) {
    what <- "above 0, since the model has no value there"
    stop_expected(0, what, TRUE, paste0("slice$", zero[[1]]), NULL)
  }
  if (sum(shares) >= 1) {
    what <- "shares that sum to less than 1 with those held at their centre"
    stop_expected(shares, what, TRUE, "slice", NULL)
  }
  shares
}

# The range of `values`, narrowed to the range that a model of logs predicts at
# its fitted rows, which the `meshes` hold. For other responses, or if the two
# ranges do not overlap, the `values` themselves.
range_near_rows <- function(values, meshes) {
  at_rows <- unlist(lapply(meshes, `[[`, "range_at_rows"))
  if (length(values) == 0 || length(at_rows) == 0) {
    return(values)
  }
  ends <- c(max(min(values), min(at_rows)), min(max(values), max(at_rows)))
  if (ends[[1]] < ends[[2]]) ends else values
}
