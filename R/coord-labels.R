# The text of the corner labels: a list with a string or a call for each part.

is_label_vector <- function(x) {
  is.character(x) || is.expression(x) ||
    (is_bare_list(x) && all(vapply(x, is_label, logical(1))))
}

is_label <- function(x) {
  is_string(x) || is.call(x) || is.symbol(x)
}

check_labels <- function(labels, arg = caller_arg(labels),
                         call = caller_env()) {
  if (!is.null(labels) && !inherits(labels, "waiver") && !is.function(labels) &&
        !is_label_vector(labels)) {
    what <- "a character or expression vector, a function or NULL"
    stop_expected(labels, what, FALSE, arg, call)
  }
}

# Returns a list with a label for each of the parts `names`, or NULL if `labels`
# is NULL. `labels` is as in coord_simplexproj(), and errors call it `arg`.
# Parts that it leaves out get their `usual` label, and NA becomes "".
resolve_labels <- function(labels, names, arg = "labels",
                           usual = as.list(names)) {
  if (is.null(labels)) {
    return(NULL)
  }
  if (is.function(labels)) {
    labels <- unname(call_formatter(labels, names, arg))
  }
  if (inherits(labels, "waiver")) {
    return(usual)
  }
  out <- usual %||% as.list(names)
  if (is_named(labels)) {
    chosen <- choose_parts(names(labels), names, 1, arg, NULL)
    out[chosen] <- as.list(labels)
  } else if (is_label_vector(labels) && length(labels) == length(names)) {
    out <- as.list(labels)
  } else {
    what <- paste0(length(names), " ", arg, ", or named by parts")
    stop_expected(labels, what, TRUE, arg, NULL)
  }
  lapply(out, function(label) if (is_na(label)) "" else label)
}

# Returns `formatter(values)`. If that fails, the error names the user's
# argument `arg`.
call_formatter <- function(formatter, values, arg) {
  try_fetch(formatter(values), error = function(cnd) {
    stop_simplex(
      "function", "{.arg {arg}} failed on {.val {values}}.",
      parent = cnd, call = NULL
    )
  })
}

check_part_colours <- function(colours, call = caller_env()) {
  if (!is.null(colours) && !is.character(colours) && !is.function(colours)) {
    what <- "a character vector, a function or NULL"
    stop_expected(colours, what, FALSE, "colours", call)
  }
}

# A colour for each part, or NA for the theme's.
resolve_colours <- function(colours, names) {
  none <- rep_along(names, list(""))
  colours <- resolve_labels(colours, names, "colours", none) %||% none
  unset <- vapply(colours, identical, logical(1), "")
  check_colours(colours[!unset], NULL)
  replace(unlist(colours, use.names = FALSE), unset, NA)
}

# Returns `labels`, with the upper bound added for each corner that a zoom cuts
# off, as in "a = 50%". Under a view they stay as they are, since the cut is
# then not at one share of the data.
bound_labels <- function(labels, net) {
  if (is.null(labels) || !is.null(net$view)) {
    return(labels)
  }
  cuts <- vctrs::vec_slice(net$border, net$border$cut)
  for (k in seq_len(nrow(cuts))) {
    part <- cuts$third[[k]]
    if (!identical(labels[[part]], "")) {
      bound <- format_percent(cuts$low[k, 3])
      labels[[part]] <- join_labels(c(labels[part], bound), " = ")
    }
  }
  labels
}

# Returns the width of a label in characters. For plotmath it is a guess: half
# the length of its code.
label_length <- function(label) {
  if (is.character(label)) {
    nchar(label, "width")
  } else {
    nchar(as_label(label)) / 2
  }
}

# What running text calls each part: its label on one line, or its name if it
# has no label. A list, since a label may be plotmath.
part_phrases <- function(names, labels) {
  Map(function(name, label) {
    if (identical(label, "")) {
      name
    } else if (is.character(label)) {
      gsub("\\s+", " ", label)
    } else {
      label
    }
  }, names, labels %||% names, USE.NAMES = FALSE)
}

# Returns a character vector of what running text calls each part: its label on
# one line, or its name if the label is empty or plotmath.
part_words <- function(names, labels) {
  phrases <- part_phrases(names, labels)
  is_text <- vapply(phrases, is.character, logical(1))
  replace(names, is_text, as.character(unlist(phrases[is_text])))
}
