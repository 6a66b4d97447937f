# How a composition prints.

# The table of a single row lists this many parts, and sums the rest.
max_printed_parts <- 12

#' @export
format.simplexproj_composition <- function(x, ..., digits = 3) {
  shown <- share_cells(x, digits %||% 3)
  out <- paste0("(", join_parts(x, shown, ", "), ")", recycle0 = TRUE)
  replace(out, is.na(x), NA)
}

# The shares of each row, joined by colons. There are no commas or spaces,
# because write.csv() does not quote the result.
#' @export
as.character.simplexproj_composition <- function(x, ...) {
  replace(join_parts(x, as.character(as.matrix(x)), ":"), is.na(x), NA)
}

# A string for each row of `x`, which joins its parts' `text` by `separator`.
# `text` is a matrix with a column per part, or that matrix as a vector.
join_parts <- function(x, text, separator) {
  columns <- unname(split(text, rep(seq_len(count_parts(x)), each = length(x))))
  do.call(paste, c(columns, sep = separator))
}

#' @exportS3Method vctrs::obj_print_header
obj_print_header.simplexproj_composition <- function(x, ...) {
  parts <- toString(encodeString(parts_of(x)$names))
  header <- function(parts) {
    paste0("<composition<", parts, ">[", length(x), "]>")
  }
  if (nchar(header(parts), "width") > getOption("width")) {
    parts <- paste(format_count(count_parts(x)), "parts")
  }
  writeLines(header(parts))
  invisible(x)
}

#' @exportS3Method vctrs::obj_print_data
obj_print_data.simplexproj_composition <- function(x, ..., digits = 3) {
  digits <- digits %||% 3
  if (length(x) == 1 && !is.na(x)) {
    writeLines(rank_table_lines(x, digits))
  } else if (length(x) > 0) {
    print_rows(x, digits)
  }
  invisible(x)
}

print_rows <- function(x, digits) {
  limit <- max(getOption("max.print") %/% count_parts(x), 1)
  cells <- share_cells(utils::head(x, limit), digits)
  print(cells, quote = FALSE, right = TRUE, max = length(cells))
  if (length(x) > limit) {
    cat("... and", format_count(length(x) - limit), "more\n")
  }
}

# The lines that a single composition prints as: a table of its parts from the
# largest down. The names are the last column, so that a long name cannot push
# the numbers onto another line.
rank_table_lines <- function(x, digits) {
  ranked <- composition_rank(x)
  leading <- utils::head(ranked, max_printed_parts)
  rank <- leading$rank
  share <- unname(share_cells(x, digits)[1, leading$part])
  ratio <- ratio_cells(leading$log_ratio, digits)
  part <- encodeString(leading$part)

  rest <- ranked$part[-seq_len(max_printed_parts)]
  if (length(rest) > 0) {
    logs <- as.matrix(x, log = TRUE)[, rest, drop = FALSE]
    rank <- c(rank, "")
    share <- c(share, decimal_shares(
      sum(exp(logs)), row_log_sums(logs), is_whole = FALSE, digits
    ))
    ratio <- c(ratio, "")
    part <- c(part, paste("... and", format_count(length(rest)), "more"))
  }

  share_heading <- "share"
  ratio_heading <- "ratio"
  if (!is.null(ratio_name(x))) {
    share_heading <- "posterior probability"
    ratio_heading <- ratio_name(x)
  }
  table <- paste(
    format(c("rank", rank), justify = "right"),
    format(c(share_heading, share), justify = "right"),
    format(c(ratio_heading, ratio), justify = "right"),
    c("part", part),
    sep = "  "
  )
  c(table, paste0("(", ratio_heading, ": the first over each)"))
}

# The shares of `x` as a character matrix.
share_cells <- function(x, digits) {
  logs <- as.matrix(x, log = TRUE)
  is_whole <- logs > -Inf & rowSums(logs > -Inf) == 1
  text <- decimal_shares(as.matrix(x), logs, is_whole, digits)
  matrix(text, nrow(logs), ncol(logs), dimnames = dimnames(logs))
}

# Shares as strings with `digits` decimals. Only an exact zero is written as
# zero, and only a share that `is_whole`, the row's only positive part, as one.
# The `logs` tell a zero from a share that underflows.
decimal_shares <- function(shares, logs, is_whole, digits) {
  write <- function(x) formatC(x, digits = digits, format = "f")
  text <- write(shares)
  small <- which(text == write(0) & logs > -Inf)
  text[small] <- scientific_text(logs[small], 2)
  text[which(text == write(1) & !is_whole)] <- paste0(
    ">", write(1 - 10^-digits)
  )
  replace(text, is.na(shares), "NA")
}

# Ratios of at least one as strings with `digits` significant digits, from their
# logs.
ratio_cells <- function(logs, digits) {
  digits <- max(digits, 1)
  ratios <- signif(exp(logs), digits)
  text <- vapply(
    ratios, format, character(1),
    digits = digits, big.mark = ",", scientific = FALSE
  )
  large <- ratios >= 10^(written_out[["to"]] + 1) & is.finite(logs)
  replace(text, large, scientific_text(logs[large], digits))
}

# Strings such as "1.7e-06", from finite logs of numbers that a double may not
# hold.
scientific_text <- function(logs, digits) {
  tens <- logs / log(10)
  exponent <- floor(tens)
  mantissa <- signif(10^(tens - exponent), digits)
  rounded_up <- mantissa == 10
  exponent[rounded_up] <- exponent[rounded_up] + 1
  mantissa[rounded_up] <- 1
  paste0(
    formatC(mantissa, digits = digits - 1, format = "f"),
    sprintf("e%+03.0f", exponent)
  )
}
