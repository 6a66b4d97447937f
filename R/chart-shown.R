# Which parts and groups a figure shows, where there are too many.

# The most groups that each form shows.
most_groups <- c(bars = 6, matrix = 12, lines = 9)

# The most parts that are listed, and the most that have a line. A matrix of too
# many parts keeps fewer, as it needs a column for the others.
most_listed <- 12
most_lines <- 8
kept_columns <- 8

# Chooses the parts that the chart shows, as there may be too many for it.
# Returns their positions, taken from the top of `shares$ranked`. The limit
# depends on the kind of chart, `shares$form`. Lines keep the parts' own order.
listed_parts <- function(shares) {
  n <- length(shares$ranked)
  if (shares$form == "lines") {
    sort(utils::head(shares$ranked, most_lines))
  } else if (shares$form == "matrix" && n > most_listed) {
    utils::head(shares$ranked, kept_columns)
  } else {
    # If just one part is over the limit, it is listed: "1 others" would take a
    # row anyway.
    utils::head(shares$ranked, if (n == most_listed + 1) n else most_listed)
  }
}

# Chooses the groups that the figure shows, as there may be too many for it.
# Returns their sorted positions in `shares$groups`, or NULL without groups.
# Those with the most observations are kept, the earlier in a tie. But in a heat
# map of groups by parts ("matrix") whose groups are named after parts, it keeps
# those whose part has a column.
shown_groups <- function(shares) {
  if (is.null(shares$groups)) {
    return(NULL)
  }
  groups <- order(-rowsum(shares$n, shares$group))
  parts <- group_parts(shares)
  if (shares$form == "matrix" && length(parts) > 0) {
    groups <- which(parts %in% listed_parts(shares))
  }
  sort(utils::head(groups, most_groups[[shares$form]]))
}

# Returns the row of `shares$mean`, and of the other summary matrices, for each
# group that is shown; or 1 without groups. It is not for line charts, where a
# group has several rows.
shown_cells <- function(shares) {
  if (is.null(shares$groups)) 1 else match(shown_groups(shares), shares$group)
}

# Subsets the matrices in `shares` that get formatted as text to the rows
# `cells`. A row is one group, or one step of a group's sequence. Other fields,
# such as the quartiles and the sizes, are not subset.
slice_cells <- function(shares, cells) {
  numbers <- intersect(
    c("mean", "lower", "upper", "leads", "logs"), names(shares)
  )
  shares[numbers] <- lapply(shares[numbers], vctrs::vec_slice, cells)
  shares
}
