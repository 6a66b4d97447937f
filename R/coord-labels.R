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

# What is not given is as in `usual`.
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

# The label of a corner that is cut off says where, unless a view has moved
# that.
bound_labels <- function(labels, net) {
  cuts <- vctrs::vec_slice(net$border, net$border$cut & is.null(net$view))
  for (k in seq_len(nrow(cuts) * !is.null(labels))) {
    part <- cuts$third[[k]]
    if (!identical(labels[[part]], "")) {
      bound <- format_percent(cuts$low[k, 3])
      labels[[part]] <- join_labels(c(labels[part], bound), " = ")
    }
  }
  labels
}

join_labels <- function(labels, between) {
  if (all(vapply(labels, is.character, logical(1)))) {
    paste(labels, collapse = between)
  } else {
    Reduce(function(a, b) call("paste", a, between, b), labels)
  }
}

# In characters; a guess for plotmath.
label_length <- function(label) {
  if (is.character(label)) {
    nchar(label, "width")
  } else {
    nchar(as_label(label)) / 2
  }
}

break_after <- c(" ", "_", "-", "/", ":", ",", "+")

# Breaks a string into `n` lines or fewer, as evenly as its spaces and
# punctuation allow, or if `anywhere` between any two characters that are more
# than `slack` from those.
wrap_label <- function(label, n, anywhere, slack = 2) {
  characters <- strsplit(label, "")[[1]]
  size <- length(characters)
  ideal <- size * seq_len(n - 1) / n
  gaps <- which(characters[-size] %in% break_after)
  ends <- unique(unlist(lapply(ideal, function(at) {
    nearest <- gaps[which.min(abs(gaps - at))]
    if (anywhere && !any(abs(nearest - at) <= slack)) round(at) else nearest
  })))
  paste(
    trimws(substring(label, c(1, ends + 1), c(ends, size))), collapse = "\n"
  )
}

# The same as a list of lines.
wrapped_lines <- function(label, n, anywhere) {
  as.list(strsplit(wrap_label(label, n, anywhere), "\n", fixed = TRUE)[[1]])
}

# A list of the lines of a label, none wider than `most`, given the `widths` of
# its characters. A line ends at a space or a sign if it has one in its second
# half. Plotmath stays as it is.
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

# Plotmath stays as it is, and so does a string with its own line breaks.
wrappings <- function(label, most, anywhere) {
  if (!is.character(label) || grepl("\n", label, fixed = TRUE)) {
    return(list(label))
  }
  lines <- seq_len(min(most, nchar(label) %/% 2))[-1]
  unique(c(label, lapply(lines, wrap_label, label = label, anywhere)))
}

# Ever shorter forms of a string. Its end stays, since names often differ there.
# Each has about two thirds as many characters `kept` as the one before.
abbreviations <- function(label, kept = c(8, 5, 3, 2, 1)) {
  if (is.character(label)) {
    size <- nchar(label)
    end <- substring(label, size + 1 - ceiling(kept / 2))
    as.list(paste0(substring(label, 1, kept), "..", end))[2 * kept + 1 < size]
  }
}
