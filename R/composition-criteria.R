# Tables that are not one column per part, though they look like it.

is_model_table <- function(x) {
  inherits(x, c("mcmc", "mcmc.list")) || length(criteria_of(x)) > 0
}

composition_from_model_table <- function(x, log, prior, call) {
  if (inherits(x, c("mcmc", "mcmc.list"))) {
    composition_from_chains(x, NULL, log, prior, call)
  } else {
    composition_from_criteria(x, log, prior, call)
  }
}

# AIC() and BIC() give plain data frames. A count of parameters beside the
# criterion tells them from a table whose parts are called AIC and BIC.
criteria_of <- function(x) {
  names <- if (length(dim(x)) == 2) colnames(x)
  if (any(c("df", "Df", "npar") %in% names)) {
    intersect(names, c("AIC", "AICc", "BIC"))
  }
}

composition_from_criteria <- function(x, log, prior, call) {
  criterion <- criteria_of(x)
  if (length(criterion) > 1) {
    stop_simplex(
      "parts",
      c(
        "The table must have one criterion, not {.val {criterion}}.",
        i = "Leave out the columns of the others."
      ),
      call = call
    )
  }
  if (log) {
    stop_simplex(
      "value",
      "{.arg log} must be FALSE for a table of {criterion}, whose scale is
       known.",
      call = call
    )
  }
  x <- as.data.frame(x)
  logs <- -part_values(x[[criterion]], criterion, call) / 2
  parts <- new_parts(model_names(x), nrow(x), "x", call)
  if (anyNA(logs)) {
    stop_simplex(
      "value",
      "The {criterion} of {.val {parts$names[is.na(logs)]}} is missing.",
      call = call
    )
  }
  composition_from_columns(as.list(logs), parts, TRUE, prior, call)
}

# Row names, or else the only column of text, as in a table read from a file.
model_names <- function(x) {
  if (is.character(attr(x, "row.names"))) {
    return(rownames(x))
  }
  text <- Filter(function(v) is.character(v) || is.factor(v), as.list(x))
  if (length(text) == 1) as.character(text[[1]])
}
