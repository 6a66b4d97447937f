#' A composition from tidy data
#'
#' Gathers data with one row per part, such as one per model, into one
#' composition for each `id`.
#'
#' @param data A data frame.
#' @param id,part,value Columns of `data`, as bare names or strings, which a
#'   function can pass on with `{{ }}`. `id` says which composition a row
#'   belongs to, and can be several columns, as in `c(study, run)`. `part` names
#'   the part, and `value` is numeric.
#' @inheritParams composition
#' @param fill `NULL`, which makes it an error if an `id` lacks a part, or the
#'   number to use then, such as `0` or `NA`.
#' @return A [composition()] with an element for each `id`, in order of first
#'   appearance. So attach it to `unique(data[id])`, as in the example, and not
#'   to a summary that has sorted the ids. The parts are in the order of the
#'   levels in use if `part` is a factor, and else of first appearance.
#' @export
#' @examples
#' long <- data.frame(
#'   run = rep(1:2, each = 3), model = c("M1", "M2", "M3"),
#'   log_ml = c(-10, -11, -14, -22, -20, -21)
#' )
#' runs <- unique(long["run"])
#' runs$comp <- composition_from_long(long, run, model, log_ml, log = TRUE)
#' runs
composition_from_long <- function(data, id, part, value, log = FALSE,
                                  prior = NULL, fill = NULL) {
  check_given(data)
  if (!is.data.frame(data)) {
    stop_expected(data, "a data frame", FALSE, "data", current_env())
  }
  check_log(log)
  is_fill <- is_na(fill) || (is.numeric(fill) && length(fill) == 1)
  if (!is.null(fill) && !is_fill) {
    stop_expected(fill, "a number, NA or NULL", FALSE, "fill", current_env())
  }
  ids <- long_columns(data, enquo(id), "id", most = Inf)
  labels <- long_columns(data, enquo(part), "part")[[1]]
  values <- long_columns(data, enquo(value), "value")
  values <- part_values(values[[1]], names(values), current_env())

  names <- levels(labels) %||% unique(as.character(labels))
  # Unused levels are not parts, unless there are no rows to use any.
  if (length(labels) > 0) {
    names <- names[names %in% labels]
  }
  parts <- new_parts(names, arg = "part")
  row <- vctrs::vec_group_id(ids)
  column <- match(as.character(labels), names)
  n <- attr(row, "n")
  check_limit(as.double(n) * length(names), max_filled + nrow(data), "numbers")

  # Each value's position in a matrix with a row for each id and a column for
  # each part.
  cell <- row + (column - 1) * as.double(n)
  check_no_cells(cell[duplicated(cell)], "repeats", ids, row, names)
  if (is.null(fill)) {
    absent <- setdiff(seq_len(n * length(names)), cell)
    check_no_cells(absent, "lacks", ids, row, names)
  }
  wide <- matrix(as.double(fill %||% NA), n, length(names))
  wide[cell] <- values
  composition_from_columns(matrix_columns(wide), parts, log, prior)
}

# The most absent cells that may be filled in, which take under a gigabyte.
max_filled <- 1e8

# A data frame of the columns of `data`, at `most` that many, that the argument
# `arg` of composition_from_long() chooses. Only `value` may have missing
# values.
long_columns <- function(data, quosure, arg, most = 1, call = caller_env()) {
  chosen <- choose_columns(
    quosure, names(data), "`data`", c(1, most), arg, call
  )
  columns <- as.data.frame(data)[chosen]
  if (arg != "value" && anyNA(columns)) {
    stop_simplex(
      "value",
      "{.arg {arg}} must not be missing, as it is in row
       {which.max(rowSums(is.na(columns)) > 0)}.",
      call = call
    )
  }
  columns
}

# Stops if there are any `cells`, and names the id and the part of the first.
# Cells are positions in the matrix with a row for each id and a column for each
# part in `names`, and their `problem` is "repeats" or "lacks". `ids` has the id
# columns of the long data, and `row` the matrix row of each of its rows.
check_no_cells <- function(cells, problem, ids, row, names,
                           call = caller_env()) {
  if (length(cells) == 0) {
    return(invisible())
  }
  n <- attr(row, "n")
  id <- ids[match((cells[[1]] - 1) %% n + 1, row), , drop = FALSE]
  part <- names[[(cells[[1]] - 1) %/% n + 1]]
  where <- toString(paste(names(id), "=", vapply(id, format, character(1))))
  stop_simplex(
    "parts",
    c(
      "Each {.arg id} must have one row for each part.",
      x = "{where} {problem} the part {.val {part}}.",
      i = if (problem == "lacks") {
        "To treat absent parts as zero, use {.code fill = 0}, or
         {.code fill = -Inf} for logs."
      } else {
        "If a further column tells these rows apart, add it to {.arg id}."
      }
    ),
    call = call
  )
}
