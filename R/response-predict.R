# A fitted model's predictions, and the checks that they can be trusted. A
# `model` is what `model_variables()` returns, and `fun` is the fit itself.

# What `predict()` methods call the scale of a linear predictor.
link_types <- c("link", "lp", "linear", "linear.predictor")

# The first S3 method of `predict()` for the fit, or NULL.
predict_method <- function(fun) {
  methods <- lapply(class(fun), function(class) {
    utils::getS3method("predict", class, optional = TRUE)
  })
  Find(Negate(is.null), methods)
}

# The `type` of prediction that is on the response's scale, or NULL if that is
# the default. Models with a link predict on its scale unless told otherwise.
response_type <- function(fun, call = NULL) {
  if (inherits(fun, "rpart") && fun$method == "class") {
    return("class")
  }
  method <- predict_method(fun)
  types <- if (!is.null(method)) {
    value_or_null(as.character(eval(formals(method)[["type"]], baseenv())))
  }
  family <- value_or_null(stats::family(fun)) %||%
    value_or_null(fun[["family"]])
  if (is.null(method) || "response" %in% types || !is.null(family)) {
    return("response")
  }
  if (types[1] %in% link_types) {
    stop_simplex(
      "value",
      c(
        "The {.cls {class(fun)[[1]]}} model in {.arg fun} does not predict on
         the scale of its response.",
        i = "Give a function that calls {.fn predict} with a {.arg type} from
             {.val {types}}."
      ),
      call = call
    )
  }
  NULL
}

# The predictions for a data frame of `rows`, or else for the fit's own.
# `matrices` says which columns make up a matrix (see `spread_matrices()`).
predict_response <- function(fun, rows = NULL, matrices = NULL) {
  predict <- stats::predict
  # Only the generic that an S4 class's package uses knows of its methods.
  package <- attr(class(fun), "package")
  if (isS4(fun) && isNamespaceLoaded(package)) {
    predict <- get0("predict", asNamespace(package), "function") %||% predict
  }
  type <- response_type(fun)
  ask <- function(...) {
    if (is.null(type)) predict(fun, ...) else predict(fun, ..., type = type)
  }
  if (is.null(rows)) ask() else ask(newdata = gather_matrices(rows, matrices))
}

# The classes from a prediction that is a list, as that of a discriminant
# analysis is. Any other prediction is returned as it is.
bare_prediction <- function(value) {
  if (is.list(value)) value[["class"]] %||% value else value
}

# The predictions of `predict_response()` without warnings, or NULL if the model
# fails.
try_predict <- function(fun, rows = NULL, matrices = NULL) {
  value_or_null(suppressWarnings(
    bare_prediction(predict_response(fun, rows, matrices))
  ))
}

# The `rows` with a matrix or data frame column for each of the `matrices`, put
# together from its single columns. It undoes `spread_matrices()`.
gather_matrices <- function(rows, matrices) {
  for (name in names(matrices)) {
    taken <- matrices[[name]]
    x <- rows[taken$columns]
    if (!taken$is_frame) {
      x <- as.matrix(x)
      dimnames(x) <- list(NULL, taken$colnames)
    }
    rows[[name]] <- x
  }
  rows
}

# Data that were rounded or sorted since the fit still count as the model's own,
# if they move its fitted values by at most this share of their standard
# deviation.
change_tolerance <- 0.01

# Whether predicting from `rows` gives the model's own fitted values, in any
# order. TRUE if there are none to compare with, as for a random forest, whose
# own predictions are out of bag.
reproduces <- function(fun, rows, matrices) {
  if (inherits(fun, c("lda", "qda"))) {
    return(has_same_means(fun, gather_matrices(rows, matrices)))
  }
  sorted <- function(values) value_or_null(sort(as.double(values)))
  fitted <- value_or_null(stats::fitted(fun))
  own <- if (inherits(fun, "lm")) {
    # Without a stored frame, predict() would read the changed data.
    sorted(fitted)
  } else if (inherits(fun, "rpart") || isS4(fun) || !is.null(fitted)) {
    sorted(try_predict(fun))
  }
  agrees <- function(rows) {
    again <- sorted(try_predict(fun, rows, matrices))
    allowed <- change_tolerance * stats::sd(own) + share_noise * max(abs(own))
    length(again) == length(own) && isTRUE(mean(abs(again - own)) <= allowed)
  }
  # A tree keeps the rows that lack a predictor, and other models drop them.
  length(own) <= 1 || agrees(stats::na.omit(rows)) || agrees(rows)
}

# Whether each term has the same mean in the `rows` as in the data of the
# discriminant analysis `fun`, which stores only its classes' means.
has_same_means <- function(fun, rows) {
  terms <- stats::delete.response(fun$terms)
  x <- value_or_null(stats::model.matrix(
    terms, stats::model.frame(terms, rows, xlev = fun$xlevels), fun$contrasts
  )[, colnames(fun$means), drop = FALSE])
  if (is.null(x)) {
    return(FALSE)
  }
  own <- colSums(fun$counts * fun$means) / fun$N
  allowed <- change_tolerance * apply(x, 2, stats::sd)
  isTRUE(all(abs(colMeans(x) - own) <= allowed))
}

# Checks use this many of the fitted rows, which keeps a slow model quick.
max_checked_rows <- 200

# Up to `max_checked_rows` of the rows that the model was fitted on, as a data
# frame on which to try its predictions. predict() needs every predictor, so one
# whose data can't be found is filled with made-up values between 1 and 2.
some_fitted_rows <- function(model) {
  known <- model$data[names(model$data) %in% model$predictors]
  known <- Filter(Negate(is.matrix), known)
  rows <- stats::na.omit(vctrs::new_data_frame(known))
  rows <- rows[spread_rows(nrow(rows), max_checked_rows), , drop = FALSE]
  for (name in setdiff(model$predictors, names(rows))) {
    rows[[name]] <- 1 + seq_len(nrow(rows)) / nrow(rows)
  }
  rows
}

# Two predictions of the same rows may differ by this share of their standard
# deviation, for numerical error; and in this share of their classes, since
# classifiers break ties at random.
repeat_tolerance <- c(numbers = 1e-4, classes = 0.05)

# Whether two predictions of the same rows differ by more than the
# `repeat_tolerance`. FALSE if the second failed, which shows nothing either
# way.
predictions_differ <- function(x, y) {
  if (length(y) != length(x)) {
    return(FALSE)
  }
  if (!is.numeric(x)) {
    changed <- mean(as.character(x) != as.character(y), na.rm = TRUE)
    return(isTRUE(changed > repeat_tolerance[["classes"]]))
  }
  allowed <- repeat_tolerance[["numbers"]] * stats::sd(x, na.rm = TRUE) +
    share_noise * max(abs(x), 0, na.rm = TRUE)
  isTRUE(mean(abs(x - y), na.rm = TRUE) > allowed)
}

# Stops if the model's prediction for a row depends on the other rows. A term
# such as `I(temp - mean(temp))` would take its mean from the mesh. To find out,
# the lower and the upper half of the rows in each predictor are predicted on
# their own, and compared with their predictions among all rows.
check_rows_independent <- function(fun, model, call) {
  rows <- some_fitted_rows(model)
  together <- try_predict(fun, rows, model$matrices)
  if (!is.atomic(together) || length(together) != nrow(rows)) {
    return(invisible())
  }
  halves <- lapply(rows, function(column) {
    is_low <- rank(column, ties.method = "first") <= nrow(rows) / 2
    list(which(is_low), which(!is_low))
  })
  for (half in unlist(halves, recursive = FALSE)) {
    alone <- try_predict(fun, rows[half, , drop = FALSE], model$matrices)
    if (predictions_differ(together[half], alone)) {
      stop_rows_dependent(fun, call)
    }
  }
}

stop_rows_dependent <- function(fun, call) {
  stop_simplex(
    "value",
    c(
      "The model in {.arg fun} predicts a row differently depending on which
       other rows it is given.",
      x = "Its formula is {.code {deparse1(stats::formula(fun))}}.",
      i = "A term such as {.code I(x - mean(x))} is worked out afresh from the
           new rows. Write the mean as a number, and fit the model again."
    ),
    call = call
  )
}
