# The words of a tally; see tally.R.

# Leaves a `tally` from `tally_rows()` as a remark on the `panel`. It offers
# several forms, from the fullest to the narrowest, of which one that fits is
# drawn. `if_small` is TRUE to show it only in a small panel, FALSE only in
# others, and NA in all.
note_tally <- function(tally, panel, if_small = NA) {
  if (is.null(tally)) {
    return(invisible())
  }
  names <- panel$net$parts$names
  phrases <- part_phrases(names, panel$part_labels)
  is_rows <- is.numeric(tally$whole)
  heading <- if (is_rows) {
    paste("Of", format_count(tally$whole), "rows:")
  } else {
    paste0("Of the ", tally$whole, ":")
  }
  statements <- lapply(vctrs::vec_chop(tally$statements), function(statement) {
    tally_statement(statement, phrases[[statement$part]], is_rows)
  })
  lines <- lapply(statements, join_labels, " ")
  first <- statements[[1]]
  # A narrow corner gets ever fewer lines, and then the first one in pieces.
  broken <- if (is.character(first[[2]])) {
    lapply(2:remark_lines, function(n) {
      c(first[1], wrapped_lines(first[[2]], n, anywhere = TRUE))
    })
  }
  forms <- c(
    lapply(rev(seq_along(lines)), function(n) c(heading, lines[seq_len(n)])),
    list(lines[1], c(heading, first), first), broken
  )
  add_notes(
    panel, "remarks", name = "tally", forms = list(forms), if_small = if_small
  )
}

# A statement in two halves, such as "31% have" and "a < 1%".
tally_statement <- function(statement, name, is_rows) {
  have <- if (is_rows) "have" else "has"
  if (!statement$is_exact) {
    bound <- if (statement$is_corner) {
      paste(">", format_share(1 - pile_limit))
    } else {
      paste("<", format_share(pile_limit))
    }
    words <- list(have, list(name, bound))
  } else if (statement$is_corner) {
    words <- list(if (is_rows) "are" else "is", list("all", name))
  } else {
    words <- list(have, list("no", name))
  }
  list(
    paste(format_share(statement$share), words[[1]]),
    join_labels(words[[2]], " ")
  )
}
