# What the chart and the net call the parts and the groups, and their colours.

# Colours that readers with any common colour blindness can tell apart, and that
# are dark enough for text: those of Okabe and Ito, and then of Paul Tol.
distinct_colours <- c(
  "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#882255",
  "#666666", "#332288", "#999933", "#44AA99", "#AA4499"
)

# In characters: a longer label would need three lines at a corner of a figure
# that is one column wide, or under a column of a matrix.
longest_short_label <- 16

# Returns a list of each part's `label`, its `letter` or "", and its `colour` or
# NA, by the `coord`'s arguments. `on_net` has the parts' positions in the
# coord's order.
chart_look <- function(shares, coord) {
  names <- coord$net$parts$names
  if (!setequal(names, shares$parts)) {
    names <- shares$parts
  }
  own <- match(shares$parts, names)
  labels <- part_phrases(names, resolve_labels(coord$corner_labels, names))
  list(
    label = labels[own],
    letter = character(length(own)),
    colour = resolve_colours(coord$colours[[1]], names)[own],
    on_net = order(own)
  )
}

# Returns the `look` with letters for some `parts` if any has a long label. They
# go by rank, from A.
with_letters <- function(look, shares, parts) {
  rank <- match(parts, shares$ranked)
  longest <- max(vapply(look$label[parts], label_length, numeric(1)))
  if (longest > longest_short_label && max(rank) <= length(LETTERS)) {
    look$letter[parts] <- LETTERS[rank]
  }
  look
}

# The labels of some `parts`, each with any letter after it.
part_labels <- function(look, parts) {
  Map(function(label, letter) {
    if (letter == "") label else join_labels(list(label, " (", letter, ")"), "")
  }, look$label[parts], look$letter[parts])
}

# The same for the listed `parts`, and then what any others are called.
listed_labels <- function(shares, parts, look) {
  n <- length(shares$parts) - length(parts)
  c(part_labels(look, parts), if (n > 0) paste(format_count(n), "others"))
}

# The labels and the colours of the groups that are shown. Groups that are named
# after parts have those parts'.
group_labels <- function(shares, look) {
  shown <- shown_groups(shares)
  parts <- group_parts(shares)
  if (length(parts) > 0) {
    part_labels(look, parts[shown])
  } else {
    as.list(shares$groups[shown])
  }
}

group_colours <- function(shares, look) {
  shown <- shown_groups(shares)
  look$colour[group_parts(shares)[shown]] %|% distinct_colours[seq_along(shown)]
}

# The groups' labels over columns or panels. If the user has given the heading
# `by`, each starts with that.
group_headings <- function(shares, look) {
  labels <- group_labels(shares, look)
  if (!"by" %in% shares$given_headings) {
    return(labels)
  }
  lapply(labels, function(x) join_labels(list(shares$headings$by, x), ": "))
}

# The `colours` of the marks of parts, as arguments of a layer for the
# `aesthetic`: none if no part has one, so that the theme's ink is used.
part_ink <- function(colours, aesthetic) {
  if (!all(is.na(colours))) set_names(list(colours %|% "grey35"), aesthetic)
}
