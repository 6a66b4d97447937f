# What a link says: each ratio at the foot of its ray, and each part's share at
# its corner.

# Shares from this one up are all written in percent. With a smaller one, all
# are proportions, which can have an exponent.
least_percent <- 1e-5

note_links <- function(data, panel) {
  rays <- vctrs::vec_slice(data, data$link == "ray")
  rows <- vctrs::vec_slice(rays, !duplicated(rays$id))
  note_shares(rows, panel)
  keep_images_clear(rows$whole, panel)
  note_ratios(rays, panel)
}

# In points: the room for a dot where the rays meet.
image_room <- 5

keep_images_clear <- function(comp, panel) {
  faces <- project(rescale(comp, panel$net$view), panel$net$faces)
  for (face in seq_along(faces)) {
    at <- place_on_face(panel$net, face, stats::na.omit(faces[[face]]))
    keep_clear(panel, at$x, at$y, points = image_room)
  }
}

note_shares <- function(rows, panel) {
  corners <- panel$net$corners
  logs <- as.matrix(rows$whole, log = TRUE)
  text <- if (all(logs > log(least_percent) | logs == -Inf)) {
    format_share(exp(logs))
  } else {
    sub("^1$", ">0.99", label_text(format_from_log(logs, 2)))
  }
  # A share that only rounds to one has rivals, and one that has none does not.
  is_all <- rowSums(logs > -Inf) == 1 & logs == 0
  text <- matrix(
    replace(sub("^100%", ">99%", text), is_all, "100%"), nrow(logs)
  )
  leave_on_desk(
    panel, "at_corners", text = c(text[, corners$part]),
    corner = rep(seq_len(nrow(corners)), each = nrow(rows)),
    colour = rep(rows$colour, nrow(corners))
  )
}

# A ray is two rows, of which the second is its foot.
note_ratios <- function(rays, panel) {
  net <- panel$net
  sides <- whole_sides(net)
  ends <- visible_feet(rays, net)
  ends <- vctrs::vec_slice(ends, ruled_sides(sides, "odds", FALSE)[ends$side])
  sides <- vctrs::vec_slice(sides, ends$side)
  # Two digits would make 1.04 and 1 alike.
  digits <- 2 + (abs(ends$log_ratio) < log(2))
  odds <- label_text(format_odds(ends$log_ratio, digits))
  names <- part_words(panel)
  first <- names[pmin(sides$from, sides$to)]
  second <- names[pmax(sides$from, sides$to)]
  # Without the pair, a ratio says whom it favours, by a first word if that
  # tells. At last it stands alone, and reads like the ticks, or without them as
  # its edge does from the left.
  words <- sub(" .*", "", names)
  words <- if (anyDuplicated(words)) names else words
  rising <- ifelse(sides$from < sides$to, 1, -1)
  favoured <- ifelse(rising * ends$log_ratio < 0, sides$to, sides$from)
  short <- sprintf(
    "%s\nfor %s", label_text(format_odds(abs(ends$log_ratio), digits)), words[favoured]
  )
  flips <- panel$grid == "none" & rising * (sides$x1 - sides$x0) < 0
  bare <- label_text(format_odds(ifelse(flips, -1, 1) * ends$log_ratio, digits))
  leave_on_desk(
    panel, "notes", name = "ratios", ends[c("x", "y", "colour")],
    text = sprintf("%s:%s =\n%s", first, second, odds),
    short = unname(cbind(ifelse(odds == "1:1", bare, short), bare)),
    dx = sides$nx, dy = sides$ny, face = NA_real_
  )
}

# Under zoom, a ray ends where it leaves the window.
visible_feet <- function(rays, net) {
  feet <- vctrs::vec_slice(rays, duplicated(rays$group))
  if (is.null(net$window)) {
    return(feet)
  }
  cut <- cut_lines(cbind(rays$x, rays$y), rays$group, border_planes(net))
  feet <- vctrs::vec_slice(feet, match(cut$id, feet$group))
  if (nrow(feet) > 0) {
    feet[c("x", "y")] <- cut$at[duplicated(cut$piece), , drop = FALSE]
  }
  feet
}
