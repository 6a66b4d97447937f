# Which columns of a table are parts.

# Whether each name is that of a column that an MCMC sampler keeps beside the
# parameters. Stan reserves names that end in two underscores.
is_sampler_column <- function(names) {
  known <- c(
    ".chain", ".iteration", ".draw", ".log_weight", "deviance", "lprior"
  )
  names %in% known | grepl("[[:alnum:]]__$", names, useBytes = TRUE)
}

# The list `columns` of a table, less those that are not meant as parts: a
# sampler's own, and empty columns or row numbers without a heading. Each one
# left out or in doubt is reported.
table_parts <- function(columns, call) {
  if (is.null(names(columns))) {
    return(columns)
  }
  if (length(columns) == 1) {
    check_single_column(columns[[1]], names(columns), call)
  }
  check_no_title(columns, call)
  extra <- is_sampler_column(names(columns))
  if (any(extra)) {
    once_per_layer(inform_simplex("bookkeeping", c(
      "Left out the sampler's column{?s} {.val {names(columns)[extra]}}.",
      i = "To keep such a column, give each part as an argument."
    )))
  }
  without_row_numbers(without_empty(columns[!extra]))
}

# Whether each name is one that read.csv(), readr, data.table or pandas makes up
# for a column without a heading. X beside Y, and V1 beside V2, count as real
# headings.
is_unheaded <- function(names) {
  has <- function(pattern) grepl(pattern, names, useBytes = TRUE)
  numbered <- has("^V[0-9]+$")
  has("^(X\\.[0-9]+|\\.\\.\\.[0-9]+|Unnamed[:. ]+[0-9]+)$") |
    (names %in% "X" & !"Y" %in% names) | (numbered & sum(numbered) == 1)
}

# The `columns`, less those that are all NA and have no heading, with a warning.
# An empty column with a heading stays, so that the parts of a table do not
# depend on which of its rows are taken.
without_empty <- function(columns) {
  empty <- vapply(columns, is_empty_column, logical(1))
  if (all(empty)) {
    return(columns)
  }
  stray <- empty & is_unheaded(names(columns))
  if (any(stray)) {
    once_per_layer(warn_simplex("column", c(
      "Left out the empty column{?s} {.val {names(columns)[stray]}}.",
      i = "A separator at the end of each line of a file leaves one."
    )))
  }
  kept <- names(columns)[empty & !stray & nzchar(names(columns))]
  if (length(kept) > 0 && length(columns[[1]]) > 1) {
    once_per_layer(warn_simplex("column", c(
      "Every row is missing, because {.val {kept}} {?is/are} empty.",
      i = "Leave out any column that is not a part."
    )))
  }
  columns[!stray]
}

is_empty_column <- function(x) {
  is.atomic(x) && length(x) > 0 && is.na(x[[1]]) && all(is.na(x))
}

# Stops if the `columns` seem to come from a file whose title was read as the
# header. A title names only the first column or so. The real headings then end
# up in a row, and turn the columns into text.
check_no_title <- function(columns, call) {
  columns <- columns[!vapply(columns, is_empty_column, logical(1))]
  text <- vapply(columns, is_text, logical(1))
  unheaded <- is_unheaded(names(columns))[-1]
  if (!any(unheaded) || !(all(text) || (text[[1]] && all(unheaded)))) {
    return(invisible())
  }
  last <- valid_text(columns[[length(columns)]])
  row <- match(TRUE, !is.na(last) & nzchar(last), nomatch = 1)
  cells <- vapply(columns, function(x) valid_text(x[row])[1], character(1))
  stop_simplex(
    "type",
    c(
      "The table's header, {quote_text(valid_text(names(columns)[[1]]))}, looks
       like a title.",
      x = "Row {row} looks like the headings: {.val {unname(cells)}}.",
      i = "Read the file with {.code skip = {row}}, plus one for each blank line
           above the headings."
    ),
    call = call
  )
}

# Drops from the list `columns` any that holds row numbers, with a warning. Such
# a column counts up from 0 or 1 and has a name made up by a file reader, such
# as "X". Other columns of distinct whole numbers with such a name, or with one
# like "id", are kept but also get a warning.
without_row_numbers <- function(columns) {
  names <- names(columns)
  unheaded <- is_unheaded(names)
  labelled <- grepl(
    paste0(
      "^(id|index|row|row[._]?(id|names?|number)|obs|sample|run|.+[._]id|",
      "(participant|sub(j|ject)?)[._]?(id|n[or]|number)?)$"
    ),
    names,
    ignore.case = TRUE, useBytes = TRUE
  )
  stray <- logical(length(columns))
  for (j in which(unheaded | labelled)) {
    x <- columns[[j]]
    if (!could_number_rows(x)) {
      next
    }
    stray[[j]] <- unheaded[[j]] && x[[1]] %in% 0:1 && all(diff(x) == 1)
    once_per_layer(warn_simplex("column", c(
      if (stray[[j]]) {
        "Left out the column {.val {names[[j]]}}, which holds row numbers."
      } else {
        "The column {.val {names[[j]]}} is a part, but looks like row numbers."
      },
      i = if (unheaded[[j]]) {
        "{.fn write.csv} adds them, unless {.code row.names = FALSE}."
      } else {
        "If it is no part, leave it out of the table."
      },
      i = "To choose the parts yourself, give each as an argument."
    )))
  }
  columns[!stray]
}

could_number_rows <- function(x) {
  is_bare_numeric(x) && length(x) > 1 && is_integerish(x, finite = TRUE) &&
    !anyDuplicated(x)
}

# Gives a message if any row is NA in all of the `columns`.
inform_blank_rows <- function(columns) {
  has_missing <- function(x) is.atomic(x) && is.null(dim(x)) && anyNA(x)
  if (length(columns) < 2 || !all(vapply(columns, has_missing, logical(1)))) {
    return(invisible())
  }
  blank <- which(Reduce(`&`, lapply(columns, is.na)))
  if (length(blank) > 0) {
    once_per_layer(inform_simplex("blank_rows", c(
      "{length(blank)} row{?s} {?is/are} empty in every column.",
      i = "The first is row {blank[[1]]}. A file's blank lines can leave these."
    )))
  }
}

# Stops if the data frame `x` has no columns. The likely cause is a file read
# with the wrong separator, whose only column was then dropped, as by `x[-1]`.
check_any_column <- function(x, arg, call) {
  if (ncol(x) == 0) {
    stop_simplex(
      "parts",
      c(
        "{.arg {arg}} must give at least two parts, not 0.",
        i = "If the table is from a file, that may have another separator: try
             {.fn read.csv2} for semicolons, or {.fn read.delim} for tabs."
      ),
      call = call
    )
  }
}

# This many rows are enough to show which separator a file uses.
separator_guess_rows <- 20

# Stops if `x`, a table's only column, is text. Its file was then read with the
# wrong separator, or from a title line, and the message guesses which.
check_single_column <- function(x, name, call) {
  if (!is_text(x)) {
    return(invisible())
  }
  text <- valid_text(utils::head(x, separator_guess_rows))
  readers <- c(
    "\t" = "tabs: read it with {.fn read.delim}",
    ";" = "semicolons: read it with {.fn read.csv2} or {.code sep = \";\"}",
    "|" = "bars: read it with {.code sep = \"|\"}",
    "," = "commas: read it with {.fn read.csv}, and {.arg skip} any title",
    " " = "spaces: read it with {.fn read.table}"
  )
  is_used <- function(mark) mean(grepl(mark, text, fixed = TRUE)) > 0.5
  reader <- readers[which(vapply(names(readers), is_used, logical(1)))]
  stop_simplex(
    "parts",
    c(
      "The table has one column, {quote_text(valid_text(name))}, of text.",
      x = if (length(text) > 0) "Row 1 is {quote_text(text[[1]])}.",
      i = if (length(reader) > 0) {
        paste0("Its file seems to be separated by ", reader[[1]], ".")
      } else {
        "If its file starts with a title, read it with {.code skip = 1}. Else
         check {.arg sep} and {.arg fileEncoding}."
      }
    ),
    call = call
  )
}
