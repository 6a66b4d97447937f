# Taking tables apart and putting them together.

matrix_columns <- function(x) {
  columns <- lapply(seq_len(ncol(x)), function(j) x[, j, drop = TRUE])
  stats::setNames(columns, colnames(x))
}

bind_rows <- function(tables) {
  vctrs::vec_rbind(!!!unname(tables))
}

split_rows <- function(data, by) {
  vctrs::vec_split(data, by)$val
}

# A data frame of recycled columns, several times quicker than data_frame().
new_frame <- function(...) {
  vctrs::new_data_frame(vctrs::vec_recycle_common(...))
}
