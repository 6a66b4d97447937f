# Taking tables apart and putting them together.

# The columns of a matrix as a list of vectors, with the columns' names.
matrix_columns <- function(x) {
  columns <- lapply(seq_len(ncol(x)), function(j) x[, j, drop = TRUE])
  stats::setNames(columns, colnames(x))
}

bind_rows <- function(tables) {
  vctrs::vec_rbind(!!!unname(tables))
}

# A list of data frames, one for each value of `by` in order of first
# appearance.
split_rows <- function(data, by) {
  vctrs::vec_split(data, by)$val
}

# A data frame of recycled columns, several times quicker than data_frame().
new_frame <- function(...) {
  vctrs::new_data_frame(vctrs::vec_recycle_common(...))
}
