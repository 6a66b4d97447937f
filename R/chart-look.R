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

# Collects how each part is labelled and coloured, from the user's arguments to
# the `coord`, so that the chart matches the ternary plots. Returns vectors in
# the order of `shares$parts`: each `label`, its `colour` or NA, and a `letter`
# to abbreviate it, which is "" until with_letters() sets it. `on_net` is the
# index that puts these vectors in the order of the coord's parts.
chart_look <- function(shares, coord) {
  names <- coord$net$parts$names
  # The coord may name no parts, or others than these.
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

# Gives `parts` (positions) the letters A, B, ... to stand for them where space
# is short, if any of their labels is too long. A is the first part in the
# chart's order, `shares$ranked`. Returns `look`, the list of all parts' labels
# and colours, with those entries of `letter` filled in.
with_letters <- function(look, shares, parts) {
  rank <- match(parts, shares$ranked)
  longest <- max(vapply(look$label[parts], label_length, numeric(1)))
  if (longest > longest_short_label && max(rank) <= length(LETTERS)) {
    look$letter[parts] <- LETTERS[rank]
  }
  look
}

# Returns a list of the labels of `parts` (positions). `look` has every part's
# `label`, and a `letter` or "". A part that is abbreviated elsewhere has its
# letter added, as in "Full model (A)".
part_labels <- function(look, parts) {
  Map(function(label, letter) {
    if (letter == "") label else join_labels(list(label, " (", letter, ")"), "")
  }, look$label[parts], look$letter[parts])
}

# Returns the labels of the `parts` (positions) that a chart lists. If it leaves
# some out, a last label such as "5 others" stands for those. `look` has the
# labels of all `shares$parts`.
listed_labels <- function(shares, parts, look) {
  n <- length(shares$parts) - length(parts)
  c(part_labels(look, parts), if (n > 0) paste(format_count(n), "others"))
}

# Returns a list of the labels of the groups that the figure shows. If all are
# named after parts, as when data are grouped by their true model, they take
# those parts' labels from `look`.
group_labels <- function(shares, look) {
  shown <- shown_groups(shares)
  parts <- group_parts(shares)
  if (length(parts) > 0) {
    part_labels(look, parts[shown])
  } else {
    as.list(shares$groups[shown])
  }
}

# Returns a colour for each group that the figure shows. If all groups are named
# after parts, each takes its part's colour from `look$colour`, unless that is
# NA. Others get one from the default palette.
group_colours <- function(shares, look) {
  shown <- shown_groups(shares)
  look$colour[group_parts(shares)[shown]] %|% distinct_colours[seq_along(shown)]
}

# Returns the titles of the groups' columns or panels. If the user gave a
# heading for the grouping variable `by`, each starts with it, as in "True
# model: M1". `look` has the parts' labels, for groups that are named after
# parts.
group_headings <- function(shares, look) {
  labels <- group_labels(shares, look)
  if (!"by" %in% shares$given_headings) {
    return(labels)
  }
  lapply(labels, function(x) join_labels(list(shares$headings$by, x), ": "))
}

# Returns the argument that sets the parts' `colours` in a layer, such as
# `list(fill = colours)`, with grey for any NA. If all are NA it returns NULL,
# so that the layer keeps its default colour.
part_ink <- function(colours, aesthetic) {
  if (!all(is.na(colours))) set_names(list(colours %|% "grey35"), aesthetic)
}
