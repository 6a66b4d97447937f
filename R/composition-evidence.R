# A composition that was read from marginal likelihoods has the attribute
# `ratios`, "Bayes factor" or "posterior odds", so that figures and tables can
# use that name. new_composition() does not set it, so whatever computes new
# shares drops it. It is optional and not a field, so needs no format version.

# Records that the composition `x` holds marginal likelihoods times `prior`, so
# that figures can name the ratio of two parts. It is a "Bayes factor" if the
# prior is NULL or the same for all parts, and else "posterior odds".
as_evidence <- function(x, prior = NULL) {
  name <- if (is_equal_prior(prior)) "Bayes factor" else "posterior odds"
  set_ratio_name(x, name)
}

# Whether `prior` is a matrix in which each row is a set of prior weights. A
# matrix with a single column counts as a plain vector.
is_prior_matrix <- function(prior) {
  is.matrix(prior) && ncol(prior) > 1
}

# Whether `prior` gives all parts the same weight; for a matrix, within each
# row. TRUE for NULL.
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

# Codes what the ratios between the parts of `x` are: 1 for Bayes factors, 2 for
# posterior odds and 3 for unknown. A higher code is more general, so rows that
# are combined take the highest.
ratio_level <- function(x) {
  match(ratio_name(x) %||% NA, ratio_names)
}

# Chooses the name for the ratios of compositions that are combined: the most
# general of their `levels`, which are 1 for "Bayes factor", 2 for "posterior
# odds" and 3 for unknown. Returns NULL for unknown.
common_ratio_name <- function(levels) {
  name <- ratio_names[[max(levels, na.rm = TRUE)]]
  if (!is.na(name)) name
}

# vctrs::vec_assign(x, i, value), on which `[<-`, tibble and dplyr build, gives
# its result the attributes of `x`, whatever `value` was. So while vctrs works
# on a composition with the attribute, each row carries its ratio_level(), and
# the name is restored that is true of all rows.

# Chooses the attribute `ratios` ("Bayes factor" or "posterior odds") for the
# composition `x` when vctrs casts it to the type of `to`. It is NULL if `to`
# has none, and else the name that is true of both. If no name is, it is NA and
# not NULL: vec_proxy() adds a column only where the attribute exists, and the
# proxies of `x` and `to` must have the same columns.
cast_ratio_name <- function(x, to) {
  if (is.null(attr(to, "ratios", exact = TRUE))) {
    return(NULL)
  }
  common_ratio_name(c(ratio_level(x), ratio_level(to))) %||% NA_character_
}

# Gives vctrs the fields of `x` as a data frame. If `x` has the attribute
# `ratios` ("Bayes factor" or "posterior odds"), each row also carries a code
# for it. vec_restore() can then tell when rows of another kind were assigned.
#' @exportS3Method vctrs::vec_proxy
vec_proxy.simplexproj_composition <- function(x, ...) {
  fields <- unclass(x)
  attributes(fields) <- list(names = names(fields))
  if (!is.null(attr(x, "ratios", exact = TRUE))) {
    fields$ratio_level <- rep(ratio_level(x), length(fields[[1]]))
  }
  vctrs::new_data_frame(fields)
}

# Rebuilds a composition like `to` from `x`, a data frame from vec_proxy(). Its
# ratios get the name, such as "Bayes factor", that is true of `to` and of every
# row, or no name if there is none.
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
