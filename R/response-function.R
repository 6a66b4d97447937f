# A response that a function or a fitted model gives.

check_response_fun <- function(fun, call = caller_env()) {
  is_model <- isS4(fun) || is.object(fun) && !is.null(predict_method(fun))
  if (!is.function(fun) && !is_model) {
    what <- "a function, or a fitted model with a `predict()` method"
    stop_expected(fun, what, FALSE, "fun", call)
  }
}

# Returns the `model_variables()` of `fun`, or NULL unless it is a model with a
# formula. Stops if the model's predictions can't be drawn.
checked_model <- function(fun, call) {
  if (is.null(fun) || is.function(fun)) {
    return(NULL)
  }
  response_type(fun, call)
  model <- model_variables(fun)
  if (!is.null(model)) {
    check_rows_independent(fun, model, call)
    model$data <- closed_amounts(fun, model)
  }
  model
}

check_slice <- function(slice, call = caller_env()) {
  is_type <- is.numeric(slice) || is.list(slice)
  if (!is_type || !is_named(slice) || anyDuplicated(names(slice))) {
    what <- "named shares or values, like `list(d = 0.2, temp = 200)`"
    stop_expected(slice, what, is_type, "slice", call)
  }
  for (name in names(Filter(Negate(is_setting), slice))) {
    x <- slice[[name]]
    what <- "one finite number or one level"
    stop_expected(x, what, is.atomic(x), paste0("slice$", name), call)
  }
}

# Whether `x` can be a value in a slice: one finite number or one level.
is_setting <- function(x) {
  is.atomic(x) && length(x) == 1 && !is.na(x) && !is.infinite(x)
}

is_share <- function(x) {
  is_number(x) && x >= 0 && x < 1
}

# Works out which inputs `fun` needs, on a net with the parts `drawn`. Returns
# the `names` of its parts, the `total` that they must sum to, and the names of
# its other predictors (`others`). For a model it adds `matrices`, from
# `matrix_predictors()`, and `logged`, from `logged_parts()`.
response_inputs <- function(response, drawn) {
  given <- if (isTRUE(response$parts$named)) response$parts$names
  names <- given %||% drawn
  choose_parts(c(drawn), names, arg = "parts", call = NULL)
  slice <- response$slice
  if (!is.null(response$model)) {
    inputs <- model_parts(response$model, names, !is.null(given))
    inputs$others <- setdiff(response$model$predictors, inputs$names)
    inputs$matrices <- response$model$matrices
    inputs$logged <- logged_parts(response$fun, response$model, inputs)
  } else {
    # A function does not declare its inputs, so a share in the slice may name
    # a further part.
    shares <- names(Filter(is_share, slice))
    if (is.null(response$parts) && length(names) == 3) {
      names <- union(names, shares)
    }
    others <- setdiff(names2(slice), c(names, shares))
    inputs <- list(names = names, total = 1, others = others)
    if (!is.function(response$fun) && is.null(given)) {
      warn_simplex("function", c(
        "Can't tell what the model in {.arg fun} was fitted on.",
        i = "It gets the proportions of {.val {names}}, in this order. If that
             is right, give them as {.arg parts}. Else give a function that
             calls {.fn predict}."
      ))
    }
  }
  choose_parts(
    as.character(names(slice)), c(inputs$names, inputs$others), 0, "slice", NULL
  )
  inputs
}

# The `inputs` from `response_inputs()`, with the `shares` at which parts are
# held and the `values` of the other predictors. Both come from the slice, or
# else from the `panel`, a list of its facets' values. `drawn` names the net's
# parts.
hold_inputs <- function(inputs, response, panel, drawn) {
  slice <- response$slice
  panel <- panel[setdiff(names(panel), c(names(slice), drawn))]
  shares <- c(
    slice[names(slice) %in% inputs$names],
    lapply(panel[names(panel) %in% inputs$names], function(amount) {
      if (is.numeric(amount)) amount / inputs$total else amount
    })
  )
  for (name in names(Filter(Negate(is_share), shares))) {
    what <- "a share from 0 to below 1"
    x <- shares[[name]]
    stop_expected(x, what, is.numeric(x), paste0("slice$", name), NULL)
  }
  shares <- vapply(shares, as.double, numeric(1))
  if (sum(shares) >= 1) {
    stop_expected(shares, "shares that sum to less than 1", TRUE, "slice", NULL)
  }
  set <- c(slice, panel)
  unset <- setdiff(inputs$others, names(set))
  if (length(unset) > 0) {
    stop_simplex(
      "value",
      c(
        "The model needs {?a value/values} for {.val {unset}}.",
        i = "Give {cli::qty(unset)}{?it/them} in {.arg slice} or as facets, or
             name all of the model's parts in {.arg parts}."
      ),
      call = NULL
    )
  }
  values <- lapply(set_names(inputs$others), function(name) {
    # A function takes a numeric matrix.
    column <- if (is.function(response$fun)) 0 else response$model$data[[name]]
    predictor_value(set[[name]], column, name)
  })
  c(inputs, list(shares = shares, values = values))
}

# The mesh of `fun` on one face, with numbers or with classes as its values.
# `inputs` come from `hold_inputs()`.
evaluate_response <- function(fun, inputs, net, face) {
  own <- net$parts$names[net$faces[[face]]]
  inset <- ifelse(own %in% names(inputs$logged$centre), log_inset, 0)
  window <- net$window %||% numeric(3)
  mesh <- response_axes(pmax(window, inset * (1 - sum(window))))
  view <- subset_view(net$view, net$faces[[face]])
  fixed <- absent_shares(inputs, own)
  names <- inputs$names
  at_shares <- function(shares) {
    x <- matrix(0, nrow(shares), length(names), dimnames = list(NULL, names))
    x[, own] <- shares * (1 - sum(fixed))
    x[, names(fixed)] <- rep(fixed, each = nrow(x))
    x <- as.data.frame(x * inputs$total)
    x[names(inputs$values)] <- lapply(inputs$values, rep, nrow(x))
    call_response(fun, x, inputs$matrices)
  }
  at <- function(z, least = tiny) {
    at_shares(pmax(shares_before_view(z, view), least))
  }
  # A class has no area where a part is zero, and a classifier of log-ratios
  # would fail there. So three inner points are tried first, to see whether the
  # response is classes.
  inside <- value_or_null(suppressWarnings(at((diag(3) + 1) / 4)))
  has_classes <- is_discrete(inside) && !all(is.na(inside))
  value <- at(response_nodes(mesh), least = if (has_classes) tiny else 0)
  if (is.numeric(value)) {
    if (!is.null(inputs$logged)) {
      images <- proportions(inputs$logged$rows[, own, drop = FALSE], 1)
      at_rows <- at_shares(stats::na.omit(images))
      at_rows <- at_rows[is.finite(at_rows)]
      mesh$range_at_rows <- if (length(at_rows) > 0) range(at_rows)
    }
    return(with_values(mesh, as.double(value), support_of(is.finite(value))))
  }
  c(with_values(mesh, as.character(value), support_of(!is.na(value))), list(
    levels = levels(value),
    classify = function(s, t) as.character(at(square_shares(s, t)))
  ))
}

# The `support` of each node: 2 if it has a value, and 0 if not. A surface ends
# where the support falls below one, which is then halfway between such nodes.
support_of <- function(has_value) {
  ifelse(has_value, 2, 0)
}

# Evaluates the user's function or fitted model `fun` on the data frame `x`.
# Returns one number, class or colour for each row, and stops at anything else.
# `matrices`, from matrix_predictors(), says which columns a model takes
# together as one matrix predictor.
call_response <- function(fun, x, matrices) {
  value <- try_fetch(
    if (is.function(fun)) {
      fun(as.matrix(x))
    } else {
      predict_response(fun, x, matrices)
    },
    error = function(cnd) {
      stop_simplex("function", "{.arg fun} failed.", parent = cnd, call = NULL)
    }
  )
  value <- bare_prediction(value)
  # composition_colour() sets this attribute when it chooses `centre` or `power`
  # from its input.
  if (is.character(value) && !is.null(attr(value, "view"))) {
    stop_simplex(
      "value",
      c(
        "{.arg fun} calls {.fn composition_colour} with {.arg centre} or
         {.arg power} set to {.val auto}.",
        x = "{.arg fun} gets a grid of points, not your data, so {.val auto}
             would choose other values and the colours would not match.",
        i = "Take the values from the {.code result} of that call on your data:
             {.code view <- attr(result, \"view\")}.",
        i = "Then use {.code fun = function(x) composition_colour(x,
             centre = view$centre, power = view$power)}."
      ),
      call = NULL
    )
  }
  if (!(is.numeric(value) || is_discrete(value)) || length(value) != nrow(x)) {
    stop_simplex(
      "function",
      "{.arg fun} must give one number for each of {nrow(x)} rows, or one class
       or colour, not {describe(value)}.",
      call = NULL
    )
  }
  value
}
