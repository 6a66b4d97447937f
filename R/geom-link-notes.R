# The text of geom_simplexproj_link(labels = TRUE): each pair's factor on its
# edge, and each part's share of the whole under the part's label.

# The numbers of more rows than this would not fit on an edge.
most_labelled_rows <- 4

# Asks the coord to write the shares and factors of a panel's linked rows, and
# gives it the first row for the key. Warns if there are too many to label.
note_links <- function(data, panel) {
  rows <- vctrs::vec_slice(data, !duplicated(data$id))
  if (nrow(rows) > most_labelled_rows) {
    warn_simplex("removed", c(
      "Labelled the first {most_labelled_rows} of {nrow(rows)} linked rows.",
      i = "Choose some with {.arg rows}, or give each a panel."
    ))
    rows <- utils::head(rows, most_labelled_rows)
  }
  logs <- unname(as.matrix(rows$whole, log = TRUE))
  add_notes(panel, "key", logs = list(logs[1, ]), colour = rows$colour[[1]])
  # The numbers of a single row need no colour to tell whose they are.
  colours <- if (nrow(rows) > 1) rows$colour else NA_character_
  note_shares(logs, colours, panel)
  note_factors(logs, colours, panel)
}

# Asks the coord to write each part's share at its corner, for each row of
# `logs`. With a single row, the largest share is bold. A corner that the zoom
# cuts off is labelled with its bound, so that part's share goes into a remark.
note_shares <- function(logs, colours, panel) {
  net <- panel$net
  text <- share_text(logs)
  is_one <- nrow(logs) == 1
  cut_off <- net$border$third[net$border$cut]
  parts <- setdiff(net$corners$part, cut_off)
  largest <- which(logs > max(logs) - share_noise)
  leader <- if (is_one && length(largest) == 1) largest
  add_notes(
    panel, "shares",
    part = rep(parts, each = nrow(logs)), text = c(text[, parts]),
    colour = rep(colours, length(parts)),
    leads = rep(parts, each = nrow(logs)) %in% leader
  )
  if (length(cut_off) > 0) {
    phrases <- part_phrases(net$parts$names, panel$part_labels)
    lines <- lapply(cut_off, function(part) {
      join_labels(list(phrases[[part]], toString(text[, part])), " is ")
    })
    add_notes(panel, "remarks", name = "cut-shares", forms = list(list(lines)))
  }
}

# Asks the coord to write each pair's factor on its edge, for each row of
# `logs`. `way` is the direction of the arrow: 1 towards the side's `to` part,
# -1 towards its `from` part, and 0 for a tie.
note_factors <- function(logs, colours, panel) {
  border <- panel$net$border
  side <- rep(factor_sides(border), each = nrow(logs))
  row <- rep_len(seq_len(nrow(logs)), length(side))
  log_ratio <- logs[cbind(row, border$to[side])] -
    logs[cbind(row, border$from[side])]
  log_ratio[abs(log_ratio) < share_noise] <- 0
  # Two zeros have no ratio.
  known <- !is.nan(log_ratio)
  add_notes(
    panel, "factors",
    side = side[known], label = format_factor(log_ratio[known]),
    way = sign(log_ratio[known]), colour = colours[row[known]]
  )
}

# The rows of `border` on which to write factors: one for each pair of parts.
# Under zoom it is the pair's longest visible side.
factor_sides <- function(border) {
  sides <- which(ruled_sides(border, "odds"))
  sides <- sides[order(-round(side_lengths(border)[sides], 9))]
  pairs <- new_frame(
    a = pmin(border$from, border$to), b = pmax(border$from, border$to)
  )
  sort(sides[vctrs::vec_unique_loc(pairs[sides, ])])
}
