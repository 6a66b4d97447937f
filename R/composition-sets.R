# How base R's match() and set operations see a composition.

# Turns each row into a string for match() to compare, or NA if it is missing.
# The string has the parts' names and exact shares ("%a" is hexadecimal). They
# are sorted by name, so that the order of the parts does not matter.
#' @rawNamespace if (getRversion() >= "4.2.0") {
#'   S3method(mtfrm, simplexproj_composition)
#'   }
mtfrm.simplexproj_composition <- function(x) { # nolint: object_name_linter.
  names <- attr(x, "parts")
  sorted <- order(names, method = "radix")
  shares <- vctrs::vec_proxy_equal(select_parts(x, sorted))
  codes <- Map(sprintf, "%s%a", quote_text(names[sorted]), shares)
  replace(do.call(paste, unname(codes)), is.na(x), NA)
}

# Makes base R's setdiff() and intersect() work on the rows of a composition;
# other callers get the usual result. Those two look for duplicates in
# unclass(as.vector(x)), which would be a list of columns. So they get a string
# for each row, in a vector whose `[` method returns the original rows.
#' @export
as.vector.simplexproj_composition <- function(x, mode = "any") {
  if (!is_in_set_operation()) {
    return(NextMethod())
  }
  codes <- mtfrm.simplexproj_composition(x)
  structure(codes, composition = x, class = "simplexproj_codes")
}

# Returns the rows of the composition that the strings `x[i]` stand for.
# as.vector() makes such strings for setdiff() and intersect(), which return a
# composition because they subset them with this method.
#' @export
`[.simplexproj_codes` <- function(x, i) {
  attr(x, "composition")[i]
}
