# What the values in a column mean.

# A list with a double vector for each of the `columns`, all in one unit.
# `names` are the parts' names, for messages.
column_values <- function(columns, names, call) {
  if (any(vapply(columns, has_unit, logical(1)))) {
    columns <- in_one_unit(columns, names, call)
  }
  Map(part_values, columns, names, list(call))
}

# The column `x` as a double vector. Stops if it does not hold numbers, and
# calls it the part `name`.
part_values <- function(x, name, call) {
  load_methods(x)
  is_column <- is.atomic(x) && !is.null(x) && length(x) == NROW(x)
  if (is_column) {
    values <- numbers_in(x)
    if (!is.null(values)) {
      return(values)
    }
  }
  if (!is_column || length(x) == 0) {
    check_not_fitted(x, paste("Part", quote_text(name)), call)
    stop_simplex(
      "type", "Part {.val {name}} must be a numeric vector, not {describe(x)}.",
      call = call
    )
  }
  stop_not_numeric(x, name, call)
}

# `x` as a double vector, with durations in seconds; or NULL if it does not hold
# numbers.
numbers_in <- function(x) {
  if (is_duration(x)) {
    seconds(x)
  } else if (inherits(x, "haven_labelled") && !is.character(x)) {
    labelled_values(x)
  } else if (is.numeric(x) || (is.logical(x) && all(is.na(x)))) {
    as.double(x)
  }
}

# Loads the package whose as.double() method `x` needs, if any. These classes
# store something other than their value. After readRDS() their package may not
# be loaded, and as.double() would return what is stored.
load_methods <- function(x) {
  if (!is.object(x)) {
    return(invisible())
  }
  owners <- c(integer64 = "bit64", booltype = "bit", Period = "lubridate")
  for (class in intersect(class(x), names(owners))) {
    check_installed(owners[[class]], paste0("to read <", class, "> values."))
  }
}

# The numbers in one of haven's labelled vectors, with NA for the codes, or the
# range of codes, that SPSS declares to be missing.
labelled_values <- function(x) {
  values <- as.double(unclass(x))
  range <- attr(x, "na_range") %||% c(Inf, -Inf)
  in_range <- values >= range[[1]] & values <= range[[2]]
  replace(values, which(values %in% attr(x, "na_values") | in_range), NA)
}

is_duration <- function(x) {
  is.object(x) && inherits(x, c("difftime", "Duration", "Period"))
}

seconds <- function(x) {
  if (inherits(x, "difftime")) {
    return(as.double(as.difftime(c(unclass(x)), units = units(x)), "secs"))
  }
  as.double(x)
}

has_unit <- function(x) {
  is.object(x) && (inherits(x, "units") || is_duration(x))
}

# The `columns`, converted to the unit of the first that has one. Stops if that
# cannot be done. Plain numbers are taken to be in that unit, with a warning,
# but only if the other columns all have it and are not durations: R chooses a
# duration's unit by its size, so that says nothing about other columns.
in_one_unit <- function(columns, names, call) {
  measured <- vapply(columns, has_unit, logical(1))
  timed <- vapply(columns, is_duration, logical(1))
  plain <- !measured & vapply(columns, is.numeric, logical(1))
  first <- which(measured)[[1]]
  unit <- attr(columns[[first]], "units")
  has_same_unit <- function(x) identical(attr(x, "units"), unit)
  differs <- measured & !vapply(columns, has_same_unit, logical(1))
  if (timed[[first]]) {
    # All durations become seconds in numbers_in(), whatever their units.
    differs <- differs & !timed
  }
  stop_units <- function(j, parent = NULL) {
    stop_simplex(
      "value",
      c(
        "Can't put {.val {names[[j]]}} in the unit of {.val {names[[first]]}}.",
        i = "Give all parts units of one kind, or give none of them units."
      ),
      parent = parent, call = call
    )
  }
  if (any(plain)) {
    if (any(timed | differs)) {
      stop_units(which(plain)[[1]])
    }
    once_per_layer(warn_simplex(
      "column",
      "{.val {names[plain]}} {?has/have} no unit, and {?is/are} taken to be in
       that of {.val {names[[first]]}}."
    ))
  }
  for (j in which(differs)) {
    if (timed[[j]] || timed[[first]]) {
      stop_units(j)
    }
    check_installed("units", "to convert parts to one unit.")
    columns[[j]] <- try_fetch(
      units::set_units(columns[[j]], unit, mode = "standard"),
      error = function(cnd) stop_units(j, cnd)
    )
  }
  columns
}

# Stops because the part `name` is not numeric. The message shows the first
# value of `x` that cannot be read as a number, or else the first that is not
# missing.
stop_not_numeric <- function(x, name, call) {
  text <- valid_text(x)
  unreadable <- !is.na(text) & is.na(suppressWarnings(as.double(text)))
  row <- match(TRUE, unreadable & nzchar(text))
  if (is.na(row)) {
    row <- match(TRUE, !is.na(text), nomatch = 1)
  }
  cause <- if (is_text(x)) {
    text_cause(text, row, unreadable)
  }
  stop_simplex(
    "type",
    c(
      "Part {.val {name}} must be numeric, not {.cls {class(x)[[1]]}}.",
      x = "Row {row} is {quote_text(text[[row]])}.",
      i = if (is_string(x) && make.names(text) == text) {
        "If that is the name of a column, drop the quotes."
      } else {
        cause %||% "Convert it to numbers, or leave it out if it is not a part."
      }
    ),
    call = call
  )
}

# Advice on why a column of numbers was read from a file as `text`, going by its
# value in `row`; or NULL if there is none. `unreadable` flags the values that
# are not numbers.
text_cause <- function(text, row, unreadable) {
  has <- function(pattern) grepl(pattern, text[[row]])
  if (has("[0-9] *[;\t|] *[0-9]")) {
    "That looks like several columns: check {.arg sep} when reading the file."
  } else if (has("^[ 0-9.]*,[0-9,.]+ *$")) {
    "Read decimal commas with {.code dec = \",\"}, and remove any marks
     between thousands."
  } else if (has("^ *[<>]") && has("[0-9]")) {
    "That looks like a detection limit: replace it with a number."
  } else if (all(unreadable)) {
    NULL
  } else if (row <= 3 && !any(unreadable[-(1:3)])) {
    "If the file has a title, a second header or a row of units, {.arg skip} it.
     If that marks a missing value, add it to {.arg na.strings}. Else write the
     cell as a plain number."
  } else {
    "If that marks a missing value, add it to {.arg na.strings}. Remove notes,
     totals and repeated headers, and any spaces or signs in numbers."
  }
}
