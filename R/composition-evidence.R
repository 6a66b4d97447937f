# A composition that was read from marginal likelihoods has the attribute
# `ratios`, "Bayes factor" or "posterior odds", so that figures and tables can
# use that name. new_composition() does not set it, so whatever computes new
# shares drops it. It is optional and not a field, so needs no format version.

# `x`, marked as made from marginal likelihoods and `prior`. Its ratios are then
# called Bayes factors if the prior is equal or NULL, and else posterior odds.
as_evidence <- function(x, prior = NULL) {
  name <- if (is_equal_prior(prior)) "Bayes factor" else "posterior odds"
  set_ratio_name(x, name)
}

# Whether `prior` has a prior in each row. A single column is a vector.
is_prior_matrix <- function(prior) {
  is.matrix(prior) && ncol(prior) > 1
}

# Whether a `prior` gives all parts the same weight, in each row if it has rows.
is_equal_prior <- function(prior) {
  all(prior == if (is_prior_matrix(prior)) prior[, 1] else prior[1])
}

# "Bayes factor" or "posterior odds", or NULL if `x` is not known to hold
# posterior model probabilities.
ratio_name <- function(x) {
  name <- attr(x, "ratios", exact = TRUE)
  if (is_string(name)) name else NULL
}

# Records what the ratios of `x` are: "Bayes factor", "posterior odds", or NULL
# if that is not known.
set_ratio_name <- function(x, name) {
  attr(x, "ratios") <- name
  x
}

# The name of the ratios of `x` once its parts are multiplied by `prior`.
ratio_name_after_prior <- function(x, prior) {
  if (identical(ratio_name(x), "Bayes factor")) {
    x <- as_evidence(x, prior)
  }
  ratio_name(x)
}

# vctrs::vec_assign(x, i, value), on which `[<-`, tibble and dplyr build, gives
# its result the attributes of `x`, whatever `value` was. So while vctrs works
# on a composition with the attribute, each row carries a flag, `is_evidence`.
# The name is restored only if no row from elsewhere has come in.

# The attribute `ratios` for `x` when it is cast to the type of `to`: NULL if
# `to` has none, the name if both have the same, and else NA. NA names nothing,
# but makes vec_proxy() give `x` the column `is_evidence` that `to` has.
cast_ratio_name <- function(x, to) {
  if (is.null(attr(to, "ratios", exact = TRUE))) {
    return(NULL)
  }
  shared_ratio_name(x, to) %||% NA_character_
}

# The ratio_name() of `x` and `y` if they have the same, and else NULL.
shared_ratio_name <- function(x, y) {
  if (identical(ratio_name(x), ratio_name(y))) ratio_name(x) else NULL
}

# The fields as a data frame. If `x` has the attribute `ratios`, a column
# `is_evidence` lets vec_restore() see whether other rows have come in.
#' @exportS3Method vctrs::vec_proxy
vec_proxy.simplexproj_composition <- function(x, ...) {
  fields <- unclass(x)
  attributes(fields) <- list(names = names(fields))
  if (!is.null(attr(x, "ratios", exact = TRUE))) {
    fields$is_evidence <- rep(!is.null(ratio_name(x)), length(fields[[1]]))
  }
  vctrs::new_data_frame(fields)
}

# A composition like `to` from the fields `x`. It keeps the attribute `ratios`
# only if all rows came from compositions with that ratio_name().
#' @exportS3Method vctrs::vec_restore
vec_restore.simplexproj_composition <- function(x, to, ...) {
  fields <- unclass(x)
  # The flag is NA in the missing rows that vctrs adds.
  is_evidence <- all(fields$is_evidence, na.rm = TRUE)
  fields$is_evidence <- NULL
  attributes(fields) <- attributes(to)
  if (is_evidence) fields else set_ratio_name(fields, NULL)
}

# Ignores the attribute `ratios`, which only affects labels.
#' @method all.equal simplexproj_composition
#' @export
all.equal.simplexproj_composition <- function(target, current, ...) {
  if (is_composition(current)) {
    current <- set_ratio_name(current, NULL)
  }
  all.equal.default(set_ratio_name(target, NULL), current, ...)
}
