# How a composition prints, compares and combines.

#' @export
format.simplexproj_composition <- function(x, ..., digits = 3) {
  shown <- formatC(as.matrix(x), digits = digits %||% 3, format = "f")
  out <- paste0("(", join_parts(x, shown, ", "), ")", recycle0 = TRUE)
  replace(out, is.na(x), NA)
}

# Without commas or spaces, because write.csv() does not quote it.
#' @export
as.character.simplexproj_composition <- function(x, ...) {
  replace(join_parts(x, as.character(as.matrix(x)), ":"), is.na(x), NA)
}

join_parts <- function(x, text, separator) {
  columns <- unname(split(text, rep(seq_len(count_parts(x)), each = length(x))))
  do.call(paste, c(columns, sep = separator))
}

#' @exportS3Method vctrs::obj_print_data
obj_print_data.simplexproj_composition <- function(x, ...) {
  if (length(x) == 0) {
    return(invisible(x))
  }
  limit <- max(getOption("max.print") %/% count_parts(x), 1)
  print(format(utils::head(x, limit), ...), quote = FALSE)
  if (length(x) > limit) {
    cat("... and", format_count(length(x) - limit), "more\n")
  }
  invisible(x)
}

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

# Rows are equal when their proportions are. Logs stand in for proportions that
# underflow.
#' @exportS3Method vctrs::vec_proxy_equal
vec_proxy_equal.simplexproj_composition <- function(x, ...) {
  closed <- as.matrix(x)
  lost <- which(closed == 0)
  if (length(lost) > 0) {
    closed[lost] <- as.matrix(x, log = TRUE)[lost]
  }
  as.data.frame(unname(closed))
}

#' @exportS3Method vctrs::vec_proxy_compare
vec_proxy_compare.simplexproj_composition <- function(x, ...) {
  vec_proxy_equal.simplexproj_composition(x)
}

#' @importFrom vctrs vec_ptype2 vec_cast
#' @method vec_ptype2 simplexproj_composition.simplexproj_composition
#' @export
vec_ptype2.simplexproj_composition.simplexproj_composition <- function(x, y,
                                                                       ...) {
  pair_compositions(y, x)
  if (attr(x, "named") || !attr(y, "named")) x else y
}

#' @method vec_cast simplexproj_composition.simplexproj_composition
#' @export
vec_cast.simplexproj_composition.simplexproj_composition <- function(x, to,
                                                                     ...) {
  select_parts(x, pair_compositions(x, to), parts_of(to))
}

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
