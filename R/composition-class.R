# The fields of a composition, and what C reads off them.

# `fields` has one double vector per part, on any scale, and then a logical
# vector that says which rows are in logs. They are as in format version 1.
new_composition <- function(fields, parts) {
  names(fields) <- c(paste0("p", seq_along(parts$names)), "is_log")
  # vctrs::new_rcrd() checks the fields, at more cost than a small estimate.
  structure(
    fields,
    parts = parts$names, named = parts$named, version = 1L,
    class = c("simplexproj_composition", "vctrs_rcrd", "vctrs_vctr")
  )
}

# `x[rows]`, for positions or flags that are known to be valid.
slice_rows <- function(x, rows) {
  new_composition(lapply(unclass(x), `[`, rows), parts_of(x))
}

# The parts at `positions`, without a copy. A row may become all zero.
select_parts <- function(x, positions,
                         parts = subset_parts(parts_of(x), positions)) {
  new_composition(unclass(x)[c(positions, count_parts(x) + 1)], parts)
}

project <- function(x, subsets, log = FALSE) {
  out <- .Call(ffi_project, x, subsets, log, n_threads())
  for (s in seq_along(out)) {
    dimnames(out[[s]]) <- list(NULL, attr(x, "parts")[subsets[[s]]])
  }
  out
}

least_totals <- function(logs) {
  .Call(ffi_least_totals, logs)
}

# How many rows are `missing`, how many others are `hidden` on some subset of
# parts because they have no image there, and how many have a `zero` part.
count_unseen <- function(x, subsets = list()) {
  as.list(.Call(ffi_count_unseen, x, subsets))
}
