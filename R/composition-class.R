# The fields of a composition, and the C routines that read them.

# A composition from its `fields`, which are not checked: one double vector per
# part, on any scale, and then a logical vector that says which rows are in
# logs. A missing row is NA in the parts that were missing, and NA or NaN in the
# others. These fields are those of format version 1.
new_composition <- function(fields, parts) {
  # vctrs::new_rcrd() checks the fields, at more cost than a small estimate.
  attributes(fields) <- list(
    names = c(paste0("p", seq_along(parts$names)), "is_log"),
    parts = parts$names, named = parts$named, version = 1L,
    class = c("simplexproj_composition", "vctrs_rcrd", "vctrs_vctr")
  )
  fields
}

# `x[rows]`, for positions or flags that are known to be valid.
slice_rows <- function(x, rows) {
  new_composition(lapply(unclass(x), `[`, rows), parts_of(x))
}

# A composition of only the parts at `positions`, whose values are not copied. A
# row may become all zero.
select_parts <- function(x, positions,
                         parts = subset_parts(parts_of(x), positions)) {
  new_composition(unclass(x)[c(positions, count_parts(x) + 1)], parts)
}

# A list with a matrix for each of the `subsets`, which are positions of parts.
# It holds each row's shares among those parts, or their logs if `log`.
project <- function(x, subsets, log = FALSE) {
  out <- .Call(ffi_project, x, subsets, log, n_threads())
  for (s in seq_along(out)) {
    dimnames(out[[s]]) <- list(NULL, attr(x, "parts")[subsets[[s]]])
  }
  out
}

# For each row of a matrix of log shares, the least total at which all of its
# parts are whole numbers. It is zero if that is above MAX_TOTAL
# (src/composition-counts.c).
least_totals <- function(logs) {
  .Call(ffi_least_totals, logs)
}

# Names the parts whose NA made rows of the composition `x` missing, the most
# frequent first. Rows that were NA in every part blame none.
missing_parts <- function(x) {
  values <- lapply(unclass(x)[seq_len(count_parts(x))], `[`, is.na(x))
  # In a missing row, NA marks a part that was missing, and NaN one that was
  # not.
  had_value <- lapply(values, is.nan)
  is_partial <- Reduce(`|`, had_value)
  counts <- vapply(had_value, function(had) sum(is_partial & !had), numeric(1))
  parts_of(x)$names[order(-counts)[seq_len(sum(counts > 0))]]
}

# Warns that rows of the composition `x` are left out, and names any parts whose
# NA made rows missing. `message` opens the warning and `advice` ends it. Both
# are cli templates, evaluated in `.envir`.
warn_removed <- function(x, message, advice = NULL, .envir = parent.frame()) {
  lacking <- missing_parts(x)
  blame <- if (length(lacking) > 0) {
    c(
      x = "{.val {lacking}} {?has/have} NA, which makes a whole row missing.",
      i = "If NA means that there is none of a part, make it 0. Or leave the
           part out."
    )
  }
  warn_simplex(
    "removed", c(message, blame, i = advice),
    .envir = env(.envir, lacking = lacking)
  )
}

# How many rows are `missing`, how many others are `hidden` on some subset of
# parts because they have no image there, and how many have a `zero` part.
count_unseen <- function(x, subsets = list()) {
  as.list(.Call(ffi_count_unseen, x, subsets))
}
