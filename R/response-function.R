# A response that a function or a fitted model gives.

check_response_fun <- function(fun, call = caller_env()) {
  has_predict <- function(class) {
    !is.null(utils::getS3method("predict", class, optional = TRUE))
  }
  is_model <- isS4(fun) || is.object(fun) && any(
    vapply(class(fun), has_predict, logical(1))
  )
  if (!is.function(fun) && !is_model) {
    what <- "a function, or a fitted model with a `predict()` method"
    stop_expected(fun, what, FALSE, "fun", call)
  }
}

check_slice <- function(slice, call = caller_env()) {
  if (!is.numeric(slice) || !is_named(slice) || anyDuplicated(names(slice))) {
    what <- "shares named by parts, like `c(d = 0.2)`"
    stop_expected(slice, what, is.numeric(slice), "slice", call)
  }
  check_numbers(
    slice, function(x) x >= 0 & x < 1, "from 0 to below 1", call = call
  )
  if (sum(slice) >= 1) {
    stop_expected(slice, "shares that sum to less than 1", TRUE, "slice", call)
  }
}

# The `response` and the `predictors` of a model's formula, if it has one.
model_variables <- function(fun) {
  formula <- if (!is.function(fun)) {
    tryCatch(stats::formula(fun), error = function(cnd) NULL)
  }
  if (is_formula(formula, lhs = TRUE)) {
    list(
      response = as_label(f_lhs(formula)), predictors = all.vars(f_rhs(formula))
    )
  }
}

# The mesh of `fun` on one face. `names` are all the parts that it takes.
evaluate_response <- function(fun, names, slice, net, face, steps = 64) {
  mesh <- response_axes(net$window %||% numeric(3), steps)
  own <- net$parts$names[net$faces[[face]]]
  view <- subset_view(net$view, net$faces[[face]])
  z <- response_nodes(mesh)
  if (!is.null(view)) {
    z <- view_shares(log(z), invert_view(view))
  }
  fixed <- slice[!names(slice) %in% own]
  x <- matrix(0, nrow(z), length(names), dimnames = list(NULL, names))
  x[, own] <- z * (1 - sum(fixed))
  x[, names(fixed)] <- rep(as.double(fixed), each = nrow(z))
  value <- call_response(fun, x)
  with_values(mesh, value, 2 * is.finite(value))
}

call_response <- function(fun, x) {
  value <- try_fetch(
    if (is.function(fun)) {
      fun(x)
    } else {
      stats::predict(fun, newdata = as.data.frame(x))
    },
    error = function(cnd) {
      stop_simplex("function", "{.arg fun} failed.", parent = cnd, call = NULL)
    }
  )
  if (!is.numeric(value) || length(value) != nrow(x)) {
    stop_simplex(
      "function",
      "{.arg fun} must give one number for each of {nrow(x)} rows, not
       {describe(value)}.",
      call = NULL
    )
  }
  as.double(value)
}
