# The labels of piles, on heat maps and at the ends of edges.

# A share below this is next to none.
pile_limit <- 0.01

# In edge lengths from the border. A band this wide reads as a line.
pile_band <- 0.03

# The piles of a heat_face() in sight, with the net's number for their `part`.
# Each is tied to a point just inside, since faces share corners and sides. For
# the same reason the label of an inner side stays on its own face.
place_piles <- function(painted, net) {
  piles <- painted$mesh$piles
  if (is.null(piles)) {
    return(NULL)
  }
  own <- diag(3)[piles$part, , drop = FALSE]
  z <- piles$z * (1 - own)
  z[piles$corner, ] <- own[piles$corner, ]
  z <- z / rowSums(z)
  middle <- (net$window %||% 0) + (1 - sum(net$window)) / 3
  piles$face <- face <- painted$face
  piles$part <- net$faces[[face]][piles$part]
  seams <- net$border$inner & net$border$face == face
  sign <- ifelse(piles$corner | piles$part %in% net$border$third[seams], 1, -1)
  inset <- z + pile_band * t(middle - t(z))
  piles[c("x", "y")] <- place_on_face(net, face, inset)
  piles[c("dx", "dy")] <- place_on_face(net, face, sign * (own - 1 / 3))
  vctrs::vec_slice(piles, within_limits(z, net))
}

# A pile that shows on two sides of the net gets one label.
note_bar_piles <- function(data, panel) {
  bars <- vctrs::vec_slice(data, !is.na(data$bar_x) & data$pile_mass > 0)
  # A colour that shows the density names no group, and may be too light.
  varies <- bars$group %in% data$group[
    data$colour != data$colour[match(data$group, data$group)]
  ]
  piles <- vctrs::data_frame(
    part = bars$bar_part, other = bars$bar_other, mass = bars$pile_share,
    colour = replace(as.character(bars$bar_colour), varies, NA),
    exact = bars$pile_exact, corner = FALSE,
    x = bars$bar_xend, y = bars$bar_yend,
    dx = bars$bar_xend - bars$bar_x, dy = bars$bar_yend - bars$bar_y
  )
  once <- vctrs::vec_unique_loc(piles[c("part", "other", "mass", "colour")])
  note_piles(vctrs::vec_slice(piles, once), panel)
}

note_piles <- function(piles, panel) {
  if (nrow(piles) == 0) {
    return(NULL)
  }
  piles <- vctrs::vec_slice(piles, order(!piles$corner, -piles$mass))
  text <- pile_text(piles, panel)
  leave_on_desk(
    panel, "notes", name = "pile-masses", text = text,
    short = matrix(text, length(text), 2),
    piles[c("x", "y", "dx", "dy")],
    colour = piles[["colour"]] %||% NA_character_,
    face = piles[["face"]] %||% NA_real_
  )
}

# An edge knows only the ratio of a part to the `other`, so that is its rule.
pile_text <- function(piles, panel) {
  names <- part_words(panel)
  name <- names[piles$part]
  near <- if (is.null(piles[["other"]])) {
    limits <- paste(c("<", ">"), format_share(c(pile_limit, 1 - pile_limit)))
    paste(name, limits[piles$corner + 1])
  } else {
    paste0(name, ":", names[piles$other], " < 1:", 1 / pile_limit - 1)
  }
  exact <- paste(ifelse(piles$corner, "all", "without"), name)
  paste0(
    format_share(pmin(piles$mass, 1)), "\n",
    ifelse(piles$exact, exact, paste("with", near))
  )
}
