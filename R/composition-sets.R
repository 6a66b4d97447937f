# How base R's match() and set operations see a composition.

# A string for each row, which match() compares. It holds the parts' names and
# exact shares, sorted by name.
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

# The usual result, except in setdiff() and intersect(). They look for repeats
# in unclass(as.vector(x)), which would be the list of parts. So they get a
# string for each row, in a vector whose `[` method returns the rows themselves.
#' @export
as.vector.simplexproj_composition <- function(x, mode = "any") {
  if (!is_in_set_operation()) {
    return(NextMethod())
  }
  codes <- mtfrm.simplexproj_composition(x)
  structure(codes, composition = x, class = "simplexproj_codes")
}

#' @export
`[.simplexproj_codes` <- function(x, i) {
  attr(x, "composition")[i]
}
