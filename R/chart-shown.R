# Which parts and groups a figure shows, where there are too many.

# The most groups that each form shows.
most_groups <- c(bars = 6, matrix = 12, lines = 9)

# The most parts that are listed, and the most that have a line. A matrix of too
# many parts keeps fewer, as it needs a column for the others.
most_listed <- 12
most_lines <- 8
kept_columns <- 8

# The positions of the parts that the chart shows.
listed_parts <- function(shares) {
  n <- length(shares$ranked)
  if (shares$form == "lines") {
    sort(utils::head(shares$ranked, most_lines))
  } else if (shares$form == "matrix" && n > most_listed) {
    utils::head(shares$ranked, kept_columns)
  } else {
    # A single part left over would take the line that sums the rest.
    utils::head(shares$ranked, if (n == most_listed + 1) n else most_listed)
  }
}

# The numbers of the groups that the figure shows, in order: the largest, and of
# equal ones the first. Those that are named after parts keep to the columns of
# a matrix. NULL without groups.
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

# The cell of each of those groups, in a form that has one for each.
shown_cells <- function(shares) {
  if (is.null(shares$groups)) 1 else match(shown_groups(shares), shares$group)
}

# `shares` with the numbers of only some of its `cells`.
slice_cells <- function(shares, cells) {
  numbers <- intersect(
    c("mean", "lower", "upper", "leads", "logs"), names(shares)
  )
  shares[numbers] <- lapply(shares[numbers], vctrs::vec_slice, cells)
  shares
}
