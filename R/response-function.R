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

is_setting <- function(x) {
  is.atomic(x) && length(x) == 1 && !is.na(x) && !is.infinite(x)
}

is_share <- function(x) {
  is_number(x) && x >= 0 && x < 1
}

# What `fun` takes on a net with the parts `drawn`: the `names` of its parts,
# their `total`, and the names of its `others`.
response_inputs <- function(response, drawn) {
  given <- if (isTRUE(response$parts$named)) response$parts$names
  names <- given %||% drawn
  choose_parts(c(drawn), names, arg = "parts", call = NULL)
  slice <- response$slice
  if (!is.null(response$model)) {
    inputs <- model_parts(response$model, names, !is.null(given))
    inputs$others <- setdiff(response$model$predictors, inputs$names)
  } else {
    # Nothing says what a function takes. Shares can name further parts.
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

# Adds the `shares` at which parts are held and the `values` of the others. They
# come from the slice, or else from the `panel`, a list of its facets' values.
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

# The mesh of `fun` on one face.
evaluate_response <- function(fun, inputs, net, face) {
  mesh <- response_axes(net$window %||% numeric(3))
  own <- net$parts$names[net$faces[[face]]]
  view <- subset_view(net$view, net$faces[[face]])
  fixed <- inputs$shares[!names(inputs$shares) %in% own]
  names <- inputs$names
  at <- function(z, least = tiny) {
    x <- matrix(0, nrow(z), length(names), dimnames = list(NULL, names))
    x[, own] <- pmax(unviewed_shares(z, view), least) * (1 - sum(fixed))
    x[, names(fixed)] <- rep(fixed, each = nrow(z))
    x <- as.data.frame(x * inputs$total)
    x[names(inputs$values)] <- lapply(inputs$values, rep, nrow(x))
    call_response(fun, x)
  }
  # A class has no area where a part is zero, and a classifier of log-ratios
  # would fail there. Three places inside tell which kind of response it is.
  inside <- attempt(suppressWarnings(at((diag(3) + 1) / 4)))
  has_classes <- is_discrete(inside) && !all(is.na(inside))
  value <- at(response_nodes(mesh), least = tiny * has_classes)
  if (is.numeric(value)) {
    return(with_values(mesh, as.double(value), 2 * is.finite(value)))
  }
  c(with_values(mesh, as.character(value), 2 * !is.na(value)), list(
    levels = levels(value),
    classify = function(s, t) as.character(at(square_shares(s, t)))
  ))
}

call_response <- function(fun, x) {
  value <- try_fetch(
    if (is.function(fun)) {
      fun(as.matrix(x))
    } else {
      predict_response(fun, newdata = x)
    },
    error = function(cnd) {
      stop_simplex("function", "{.arg fun} failed.", parent = cnd, call = NULL)
    }
  )
  # Discriminant analyses give their classes in a list.
  if (is.list(value)) {
    value <- value[["class"]] %||% value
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
