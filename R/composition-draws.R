#' Compositions from posterior draws
#'
#' These [as_composition()] methods take the draws of a simplex parameter, in
#' any format of the posterior or coda package, and give a composition per draw.
#'
#' A matrix of shares, such as `p[group, source]`, gives a composition for each
#' draw and group. Its last index holds the parts. [composition_frame()] gives
#' the same rows with columns for the draw and the group, and can take the parts
#' from another index.
#'
#' @param x A `draws`, `mcmc` or `mcmc.list` object, or an `rvar` whose last
#'   dimension holds the parts.
#' @param ... Must be empty.
#' @param variable A string that names a vector or matrix parameter, such as
#'   `"theta"`, or a character vector with a scalar parameter for each part.
#'   `NULL` takes the only parameter in `x`, or all of them if all are scalars.
#'   The sampler's own columns, such as `lp__` and `deviance`, do not count.
#' @inheritParams composition
#' @return A [composition()], with the chains one after the other, and all
#'   draws of one group before those of the next.
#' @name as_composition_draws
#' @examplesIf rlang::is_installed("posterior")
#' draws <- posterior::draws_df(
#'   `theta[1]` = c(0.2, 0.3), `theta[2]` = c(0.5, 0.3),
#'   `theta[3]` = c(0.3, 0.4), sigma = c(1.2, 0.9)
#' )
#' as_composition(draws, variable = "theta")
NULL

# Makes a composition with a row for each posterior draw of `variable`. The
# variable's last index gives the parts, and any other index gives more rows.
#' @rdname as_composition_draws
#' @export
as_composition.draws <- function(x, ..., variable = NULL, log = FALSE,
                                 prior = NULL) {
  check_no_dots(...)
  check_log(log)
  composition_from_draws(x, variable, log, prior)
}

# Makes a composition with a row for each draw of a posterior::rvar(). Its last
# dimension gives the parts, and any other dimension gives more rows.
#' @rdname as_composition_draws
#' @export
as_composition.rvar <- function(x, ..., log = FALSE, prior = NULL) {
  check_no_dots(...)
  check_log(log)
  composition_from_draws(x, NULL, log, prior)
}

#' @rdname as_composition_draws
#' @export
as_composition.mcmc <- as_composition.draws

#' @rdname as_composition_draws
#' @export
as_composition.mcmc.list <- as_composition.draws

# A composition with a row for each posterior draw of `variable` in `x`, and for
# each group if it has several indices. Its last index holds the parts.
composition_from_draws <- function(x, variable, log, prior,
                                   call = caller_env()) {
  arg <- if (inherits(x, "rvar")) "x" else "variable"
  draws <- array_of_draws(x, variable, call)
  warn_if_transposed(draws, log)
  sizes <- dim(draws)
  last <- length(sizes)
  parts <- new_parts(dimnames(draws)[[last]], sizes[[last]], arg, call)
  dim(draws) <- c(prod(sizes[-last]), sizes[[last]])
  composition_from_columns(matrix_columns(draws), parts, log, prior, call)
}

# An array with a dimension for the draws and one for each index of `variable`.
array_of_draws <- function(x, variable, call = caller_env()) {
  if (inherits(x, "rvar")) {
    check_installed("posterior")
    draws <- posterior::draws_of(x)
  } else {
    draws <- variable_draws(matrix_of_draws(x), variable, call)
  }
  labels <- dimnames(draws) %||% vector("list", length(dim(draws)))
  n_groups <- length(labels) - 2
  groups <- sprintf("group%d", seq_len(n_groups))
  if (n_groups == 1) {
    groups <- "group"
  }
  usual <- c("draw", groups, "part")
  names(labels) <- ifelse(have_name(labels), names(labels), usual)
  labels[1] <- list(NULL)
  dimnames(draws) <- labels
  draws
}

# The draws of the posterior or coda package as a plain matrix, with a row for
# each draw, chain after chain, and a column for each scalar.
matrix_of_draws <- function(x) {
  if (!inherits(x, "draws")) {
    # A chain is a matrix, or a vector for one parameter, so coda is not needed.
    chains <- if (is.list(x)) unclass(x) else list(x)
    return(do.call(rbind, lapply(chains, function(x) as.matrix(unclass(x)))))
  }
  check_installed("posterior")
  x <- posterior::as_draws_matrix(x)
  if (".log_weight" %in% colnames(x)) {
    warn_simplex("dropped", c(
      "A composition does not keep the weights of the draws.",
      i = "Give {.code weights(x)} as the weights of a layer or an estimate."
    ))
  }
  x <- unclass(x)
  dimnames(x) <- unname(dimnames(x))
  x
}

# The draws of `variable`, from the matrix `x` of all draws. The result is a
# matrix, or an array if the variable has several indices, as in `p[1,2]`.
variable_draws <- function(x, variable, call) {
  if (is.null(variable) && is.null(colnames(x))) {
    return(x %||% matrix(0, 0, 0))
  }
  chosen <- choose_variables(variable, colnames(x), call)
  x <- x[, chosen, drop = FALSE]
  # Elements that were named one by one are the parts of a single composition.
  if (!any(has_several_indices(setdiff(colnames(x), variable)))) {
    return(x)
  }
  if (length(variable) > 1) {
    stop_simplex(
      "parts",
      "{.arg variable} must name a matrix alone, not {describe(variable)}.",
      call = call
    )
  }
  split_indices(x, call)
}

has_several_indices <- function(names) {
  grepl("\\[.*,.*\\]$", names)
}

# The positions in `names` of the columns of `variable`, such as `theta[1]` and
# `theta[2]` for "theta". NULL chooses the only parameter, or all if all are
# scalars, and never the sampler's own columns.
choose_variables <- function(variable, names, call) {
  if (is.null(variable) && !any(grepl("[", names, fixed = TRUE))) {
    return(which(!is_sampler_column(names)))
  }
  stems <- sub("\\[.*\\]$", "", names)
  known <- unique(stems[!is_sampler_column(stems)])
  if (is.null(variable) && length(known) == 1) {
    variable <- known
  }
  if (!is.character(variable) || !all(variable %in% c(names, stems))) {
    stop_simplex(
      "parts",
      "{.arg variable} must choose among {.val {known}}, not
       {describe(variable)}.",
      call = call
    )
  }
  unlist(lapply(variable, function(v) which(names == v | stems == v)))
}

# An array with a dimension for the draws and for each index in the column names
# of `x`. For the columns p[1,1] to p[2,4], in any order, it is draws x 2 x 4.
split_indices <- function(x, call) {
  stem <- sub("\\[.*$", "", colnames(x)[[1]])
  indices <- strsplit(gsub("^[^[]*\\[ *| *\\]$", "", colnames(x)), " *, *")
  n_indices <- max(lengths(indices))
  factors <- lapply(seq_len(n_indices), function(k) {
    index_factor(vapply(indices, `[`, character(1), k))
  })
  counts <- table(factors)
  if (any(counts != 1) || sum(counts) != ncol(x)) {
    stop_simplex(
      "parts",
      c(
        "{.arg x} must hold each element of {.val {stem}} once.",
        x = "It has {.val {colnames(x)}}.",
        i = "Or give the elements of one composition as {.arg variable}."
      ),
      call = call
    )
  }
  labels <- lapply(factors, levels)
  parts <- labels[[n_indices]]
  if (all(is_numbered(parts))) {
    commas <- strrep(",", n_indices - 1)
    labels[[n_indices]] <- paste0(stem, "[", commas, parts, "]")
  }
  # An array's first index varies fastest.
  columns <- do.call(order, rev(factors))
  array(x[, columns], c(nrow(x), lengths(labels)), c(list(NULL), labels))
}

is_numbered <- function(index) {
  grepl("^[0-9]+$", index)
}

# The strings `index` as a factor. Its levels are in numeric order if all are
# numbers, and else in order of first appearance.
index_factor <- function(index) {
  levels <- unique(index)
  if (all(is_numbered(levels))) {
    levels <- levels[order(as.double(levels))]
  }
  factor(index, levels)
}

# Samplers write as few as six digits, so shares sum to one only this closely.
draws_tolerance <- 1e-4

# Warns if the parts seem to be in the wrong dimension of the array `draws`: its
# values sum to one over some index of the variable, but not over the last. The
# first dimension numbers the draws. `log` is as in composition().
warn_if_transposed <- function(draws, log) {
  dimensions <- seq_along(dim(draws))
  if (length(dimensions) < 3 || !is.numeric(draws)) {
    return(invisible())
  }
  shares <- if (log) exp(natural_logs(draws, log)) else draws
  sums_to_one <- function(k) {
    sums <- colSums(aperm(shares, c(k, dimensions[-k])))
    isTRUE(all(abs(sums - 1) < draws_tolerance))
  }
  summed <- Filter(sums_to_one, dimensions[-1])
  if (length(summed) > 0 && !length(dimensions) %in% summed) {
    once_per_layer(warn_simplex("along", c(
      "The last index became the parts, but the draws sum to one over index
       {summed[[1]] - 1}.",
      i = "{.code composition_frame(x, along = {summed[[1]]})} takes the parts
           from that index."
    )))
  }
}
