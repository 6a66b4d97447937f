# How a composition compares and combines.

#' @exportS3Method vctrs::vec_ptype_full
vec_ptype_full.simplexproj_composition <- function(x, ...) {
  paste0("composition<", toString(attr(x, "parts")), ">")
}

#' @exportS3Method vctrs::vec_ptype_abbr
vec_ptype_abbr.simplexproj_composition <- function(x, ...) {
  "comp"
}

#' @export
is.na.simplexproj_composition <- function(x) {
  is.na(vctrs::field(x, "p1"))
}

#' @export
`$.simplexproj_composition` <- function(x, name) {
  stop_simplex("type", c(
    "A composition has no columns to take with {.code $}.",
    i = "{.code as.data.frame(x)} has the share of each part."
  ), call = NULL)
}

#' @export
mean.simplexproj_composition <- function(x, ...) {
  stop_simplex("type", c(
    "Compositions have more than one kind of mean.",
    i = "Arithmetic: {.code colMeans(as.matrix(x))}.",
    i = "Geometric: {.code composition(colMeans(as.matrix(x, log = TRUE)),
         log = TRUE)}."
  ), call = NULL)
}

# rbind() of data frames assigns past the end, which vctrs does not allow.
#' @export
`[<-.simplexproj_composition` <- function(x, i, value) {
  if (!missing(i) && is.numeric(i) && any(i > length(x), na.rm = TRUE)) {
    x <- vctrs::vec_c(x, vctrs::vec_init(x, max(i, na.rm = TRUE) - length(x)))
  }
  NextMethod()
}

#' @export
summary.simplexproj_composition <- function(object, ...) {
  means <- colMeans(as.matrix(object), na.rm = TRUE)
  names(means) <- paste("Mean", names(means))
  n_missing <- sum(is.na(object))
  structure(
    c(means, if (n_missing > 0) c("NA's" = n_missing)),
    class = c("summaryDefault", "table")
  )
}

# A data frame of the shares, by which vctrs compares rows. A share that
# underflows to zero is replaced by its log, so that such rows stay distinct.
#' @exportS3Method vctrs::vec_proxy_equal
vec_proxy_equal.simplexproj_composition <- function(x, ...) {
  closed <- as.matrix(x)
  zero <- which(closed == 0)
  if (length(zero) > 0) {
    closed[zero] <- as.matrix(x, log = TRUE)[zero]
  }
  as.data.frame(unname(closed))
}

#' @exportS3Method vctrs::vec_proxy_compare
vec_proxy_compare.simplexproj_composition <- function(x, ...) {
  vec_proxy_equal.simplexproj_composition(x)
}

# Finds the common type of two compositions, and stops if their parts differ.
# The parts are those of `x`, unless the user named only those of `y`. A name
# for the ratios, such as "posterior odds", is kept if it is true of both.
#' @importFrom vctrs vec_ptype2 vec_cast
#' @method vec_ptype2 simplexproj_composition.simplexproj_composition
#' @export
vec_ptype2.simplexproj_composition.simplexproj_composition <- function(x, y,
                                                                       ...) {
  pair_compositions(y, x)
  common <- if (attr(x, "named") || !attr(y, "named")) x else y
  set_ratio_name(common, common_ratio_name(c(ratio_level(x), ratio_level(y))))
}

#' @method vec_cast simplexproj_composition.simplexproj_composition
#' @export
vec_cast.simplexproj_composition.simplexproj_composition <- function(x, to,
                                                                     ...) {
  out <- select_parts(x, pair_compositions(x, to), parts_of(to))
  set_ratio_name(out, cast_ratio_name(x, to))
}

# For each part of the composition `to`, its position in `from`. Stops if their
# parts differ.
pair_compositions <- function(from, to) {
  pair_parts(
    parts_of(from), parts_of(to), "a composition", "the one it joins",
    call = NULL
  )
}

#' @exportS3Method ggplot2::scale_type
scale_type.simplexproj_composition <- function(x) {
  "identity"
}
