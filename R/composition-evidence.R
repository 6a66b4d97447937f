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

# What ratios can be called, from the most special name to the most general:
# Bayes factors are the posterior odds under equal priors.
ratio_names <- c("Bayes factor", "posterior odds", NA)

# The position in `ratio_names` of what is true of the ratios of `x`.
ratio_level <- function(x) {
  match(ratio_name(x) %||% NA, ratio_names)
}

# The name that is true of rows with these `levels`, or NULL.
common_ratio_name <- function(levels) {
  name <- ratio_names[[max(levels, na.rm = TRUE)]]
  if (!is.na(name)) name
}

# vctrs::vec_assign(x, i, value), on which `[<-`, tibble and dplyr build, gives
# its result the attributes of `x`, whatever `value` was. So while vctrs works
# on a composition with the attribute, each row carries its ratio_level(), and
# the name is restored that is true of all rows.

# The attribute `ratios` for `x` when it is cast to the type of `to`: NULL if
# `to` has none, and else their common name. If that is unknown it is NA, which
# names nothing, but makes vec_proxy() give `x` the column that `to` has.
cast_ratio_name <- function(x, to) {
  if (is.null(attr(to, "ratios", exact = TRUE))) {
    return(NULL)
  }
  common_ratio_name(c(ratio_level(x), ratio_level(to))) %||% NA_character_
}

# The fields as a data frame, with a column `ratio_level` if `x` has the
# attribute `ratios`.
#' @exportS3Method vctrs::vec_proxy
vec_proxy.simplexproj_composition <- function(x, ...) {
  fields <- unclass(x)
  attributes(fields) <- list(names = names(fields))
  if (!is.null(attr(x, "ratios", exact = TRUE))) {
    fields$ratio_level <- rep(ratio_level(x), length(fields[[1]]))
  }
  vctrs::new_data_frame(fields)
}

# A composition like `to` from the fields `x`.
#' @exportS3Method vctrs::vec_restore
vec_restore.simplexproj_composition <- function(x, to, ...) {
  fields <- unclass(x)
  # The level is NA in the missing rows that vctrs adds.
  levels <- c(ratio_level(to), fields$ratio_level)
  fields$ratio_level <- NULL
  attributes(fields) <- attributes(to)
  set_ratio_name(fields, common_ratio_name(levels))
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
