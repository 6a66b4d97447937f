# The text of the corner labels: a list with a string or a call for each part.

check_part_colours <- function(colours, call = caller_env()) {
  if (!is.null(colours) && !is.character(colours) && !is.function(colours)) {
    what <- "a character vector, a function or NULL"
    stop_expected(colours, what, FALSE, "colours", call)
  }
}

# Turns the coord's `colours` argument into a colour for each of the parts
# `names`, with NA where the theme's colour applies. Like `labels`, it may be a
# full vector, a vector named by some parts, or a function of the names.
resolve_colours <- function(colours, names) {
  # resolve_labels() reads those forms. Here "" marks a part without a colour.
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
