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
  replace(unlist(colours), unset, NA)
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

# Returns one label made of `labels` with the string `between` them: a string if
# all are strings, and otherwise a plotmath call.
join_labels <- function(labels, between) {
  if (all(vapply(labels, is.character, logical(1)))) {
    paste(labels, collapse = between)
  } else {
    Reduce(function(a, b) call("paste", a, between, b), labels)
  }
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

break_after <- c(" ", "_", "-", "/", ":", ",", "+")

# A word is not broken if a space or a punctuation mark is within this many
# characters.
break_slack <- 2

# Returns the string `label` with line breaks that make `n` lines or fewer, of
# about equal length. It breaks after spaces and punctuation, and if `anywhere`
# is TRUE also within words.
wrap_label <- function(label, n, anywhere) {
  characters <- strsplit(label, "")[[1]]
  size <- length(characters)
  ideal <- size * seq_len(n - 1) / n
  gaps <- which(characters[-size] %in% break_after)
  ends <- unique(unlist(lapply(ideal, function(at) {
    nearest <- gaps[which.min(abs(gaps - at))]
    has_near_gap <- any(abs(nearest - at) <= break_slack)
    if (anywhere && !has_near_gap) round(at) else nearest
  })))
  paste(
    trimws(substring(label, c(1, ends + 1), c(ends, size))), collapse = "\n"
  )
}

# Returns the lines of wrap_label() as a list of strings.
wrapped_lines <- function(label, n, anywhere) {
  as.list(strsplit(wrap_label(label, n, anywhere), "\n", fixed = TRUE)[[1]])
}

# Returns a list of the lines of a label, none wider than `most`, given the
# `widths` of its characters. A line ends at a space or a punctuation mark if it
# has one in its second half. Plotmath is not wrapped.
wrap_to_width <- function(label, widths, most) {
  if (!is.character(label) || sum(widths) <= most) {
    return(list(label))
  }
  characters <- strsplit(label, "")[[1]]
  fitting <- max(sum(cumsum(widths) <= most), 1)
  breaks <- which(characters[seq_len(fitting)] %in% break_after)
  end <- if (any(breaks > fitting / 2)) max(breaks) else fitting
  c(
    trimws(substring(label, 1, end)),
    wrap_to_width(substring(label, end + 1), widths[-seq_len(end)], most)
  )
}

# Returns a list of ways to write a label: on one line, on two, and so on up to
# `most`. `anywhere` is as in wrap_label(). Plotmath, and a string with its own
# line breaks, have only the one way.
wrappings <- function(label, most, anywhere) {
  if (!is.character(label) || grepl("\n", label, fixed = TRUE)) {
    return(list(label))
  }
  line_counts <- seq_len(min(most, nchar(label) %/% 2))[-1]
  wrapped <- lapply(line_counts, function(n) wrap_label(label, n, anywhere))
  unique(c(label, wrapped))
}

# How many leading characters each abbreviation keeps: about two thirds as many
# as the one before.
abbreviation_lengths <- c(8, 5, 3, 2, 1)

# Returns a list of ever shorter forms of a string, like "tempe..ure", or NULL
# for plotmath. The end is kept, since names often differ there.
abbreviations <- function(label) {
  if (!is.character(label)) {
    return(NULL)
  }
  size <- nchar(label)
  kept <- abbreviation_lengths
  start <- substring(label, 1, kept)
  end <- substring(label, size + 1 - ceiling(kept / 2))
  is_worthwhile <- 2 * kept + 1 < size
  as.list(paste0(start, "..", end))[is_worthwhile]
}
