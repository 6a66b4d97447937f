#' A data frame of compositions from an array
#'
#' Turns an array into a data frame with a column of compositions, ready to
#' plot. One dimension of the array holds the parts, and each combination of the
#' others becomes a row. This suits contingency tables, and the draws x rows x
#' categories of a posterior prediction.
#'
#' Posterior draws of a matrix of shares, such as `p[group, source]`, count as
#' an array with the dimensions `draw`, `group` and `part`. With more indices
#' the groups are `group1`, `group2` and so on. An `rvar` keeps any names that
#' its dimensions have.
#'
#' @param x A numeric array, matrix, [table()] or [ftable()]. Or draws, in any
#'   format that [as_composition_draws] lists.
#' @param along The dimension that holds the parts, as a whole number or a name.
#'   `NULL` is the last.
#' @inheritParams composition
#' @param variable For draws of several parameters, the one to take, as in
#'   [as_composition_draws].
#' @return A data frame with a factor for each other dimension, the first
#'   varying fastest, and the [composition()] `comp`. A dimension without a name
#'   is called `dim1`, `dim2` and so on by its position, and one without labels
#'   is numbered. Repeated names and labels get a suffix.
#' @export
#' @examples
#' composition_frame(HairEyeColor, along = "Eye")
#'
#' # Regions for each row, from draws x rows x categories
#' shapes <- rep(c(9, 3, 4, 9, 5, 5), each = 300)
#' draws <- array(rgamma(1800, shapes), c(300, 2, 3))
#' ggplot2::ggplot(composition_frame(draws)) +
#'   geom_simplexproj_hdr(ggplot2::aes(comp = comp, fill = dim2))
composition_frame <- function(x, along = NULL, log = FALSE, variable = NULL) {
  check_given(x)
  check_log(log)
  if (needs_reshaping(x, variable)) {
    x <- array_of_draws(x, variable)
    if (is.null(along)) {
      warn_if_transposed(x, log)
    }
  } else if (!is.null(variable)) {
    stop_simplex(
      "value",
      "{.arg variable} must be NULL for {describe(x)}, not
       {describe(variable)}."
    )
  } else if (inherits(x, "ftable")) {
    x <- as.table(x)
  }
  if (!is.array(x) || !is.numeric(x)) {
    stop_expected(x, "a numeric array or table", FALSE, "x", current_env())
  }
  sizes <- dim(x)
  labels <- dimnames(x) %||% vector("list", length(sizes))
  names <- ifelse(
    have_name(labels), names(labels), paste0("dim", seq_along(sizes))
  )
  # The name "comp" is taken by the column of compositions.
  names <- make.unique(c("comp", names))[-1]
  along <- choose_dimension(along, names)
  parts <- new_parts(labels[[along]], sizes[[along]], "along")

  # Flatten the array to a matrix with a column for each part. Each other
  # dimension becomes a factor that labels the rows, the first varying fastest.
  others <- seq_along(sizes)[-along]
  values <- aperm(array(as.double(x), sizes), c(others, along))
  dim(values) <- c(prod(sizes[others]), sizes[[along]])
  columns <- lapply(others, function(k) {
    levels <- make.unique(paste(labels[[k]] %||% seq_len(sizes[[k]])))
    stride <- prod(sizes[others[others < k]])
    codes <- rep_len(rep(seq_along(levels), each = stride), nrow(values))
    structure(codes, levels = levels, class = "factor")
  })
  names(columns) <- names[others]
  comp <- composition_from_columns(matrix_columns(values), parts, log)
  vctrs::new_data_frame(c(columns, list(comp = comp)), n = nrow(values))
}

# Whether `x` holds draws, and is not yet an array with a dimension for parts.
needs_reshaping <- function(x, variable) {
  if (inherits(x, "rvar")) {
    return(is.null(variable))
  }
  if (!inherits(x, c("draws", "mcmc", "mcmc.list"))) {
    return(FALSE)
  }
  is.list(x) || !is.null(variable) ||
    any(has_several_indices(unlist(dimnames(x))))
}

# The position of the dimension that `along` gives by name or number. NULL is
# the last.
choose_dimension <- function(along, names, call = caller_env()) {
  if (is.character(along) && length(along) == 1) {
    return(match(check_choice(along, names, call = call), names))
  }
  along <- along %||% length(names)
  check_whole(along, 1, length(names), call = call)
  along
}
