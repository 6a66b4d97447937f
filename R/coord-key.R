# The key of a comparison: a table that shares the panel with the net, under it
# or beside it. Lengths are in points.

# In characters: a longer label would need three lines at a corner of a figure
# that is one column wide.
longest_corner_label <- 16

# Returns whether a comparison gets a key, and letters at its corners: it does
# if it has more than four parts, or a long label.
needs_key <- function(comparison, labels) {
  if (is.null(comparison) || is.null(labels)) {
    return(FALSE)
  }
  length(labels) > 4 ||
    max(vapply(labels, label_length, numeric(1))) > longest_corner_label
}

# A letter for each part on the net, from A for the best, and "" for the others.
corner_letters <- function(panel) {
  names <- panel$net$parts$names
  ranked <- match(panel$comparison$ranked, names)
  shown <- intersect(ranked, panel$net$corners$part)
  replace(character(length(names)), shown, LETTERS[seq_along(shown)])
}

key_columns <- c("letter", "name", "share", "factor")

# The key lists this many parts, and sums the rest.
most_in_key <- 12

# Returns the content of a panel's key, or NULL if it has none: its `rows`, its
# `heading`, its `gp` and the `colour` of its bars. A row's `bar` is its share
# over the largest share.
panel_key <- function(panel, theme) {
  element <- if (panel$has_key) net_element("key", theme)
  notes <- panel$numbers$linked
  if (is.null(element) || nrow(notes) == 0) {
    return(NULL)
  }
  logs <- notes$logs[1, ]
  # Ties are listed in the order of their letters.
  names <- panel$net$parts$names
  ranked <- match(panel$comparison$ranked, names)
  ranked <- ranked[order(-logs[ranked])]
  letter <- corner_letters(panel)
  is_listed <- seq_along(ranked) <= most_in_key | nzchar(letter[ranked])
  if (sum(!is_listed) == 1) {
    is_listed[] <- TRUE
  }
  listed <- ranked[is_listed]
  rows <- new_frame(
    letter = as.list(letter[listed]),
    name = part_phrases(names[listed], panel$part_labels[listed]),
    share = as.list(share_text(rbind(logs))[listed]),
    factor = c("", lapply(max(logs) - logs[listed[-1]], function(log) {
      if (log < Inf) format_ratio(log)[[1]] else ""
    })),
    bar = exp(logs[listed] - max(logs))
  )
  list(
    rows = bind_rows(list(rows, rest_of_key(logs[ranked[!is_listed]]))),
    heading = key_heading(panel$comparison$words, letter[[listed[[1]]]]),
    gp = text_gpar(element), colour = ink_colour(theme)
  )
}

# Returns the key's last row, such as "5 others", which sums the parts that are
# not listed; or NULL if there are none. `logs` are the logs of their shares.
rest_of_key <- function(logs) {
  if (length(logs) > 0) {
    others <- paste(format_count(length(logs)), "others")
    share <- format_share(
      sum(exp(logs)), is_none = all(logs == -Inf), is_all = FALSE
    )
    new_frame(
      letter = list(""), name = list(others), share = list(share),
      factor = list("")
    )
  }
}

# Returns the key's heading as two rows of its table, so that the columns of
# numbers stay narrow. `words` is as in coord-comparison.R, and `leader` is the
# letter of the largest part.
key_heading <- function(words, leader) {
  capital <- function(x) paste0(toupper(substring(x, 1, 1)), substring(x, 2))
  share <- strsplit(capital(words$share), " ", fixed = TRUE)[[1]]
  leader <- if (nzchar(leader)) leader else "the first"
  new_frame(
    letter = list(""), name = list("", capital(words$part)),
    share = as.list(utils::tail(c("", share), 2)),
    factor = list(capital(words$ratio), paste("in favour of", leader))
  )
}

# In font sizes: the height of a line, the space between columns and between the
# key and the net, and the length and the height of the longest bar.
key_spaces <- c(line = 1.3, column = 0.9, net = 1, bar = 7, bar_height = 0.7)

# What the net's text takes beside its ranges.
key_margin <- c(side = 15, top = 45)

# The key shrinks until an edge of the net is this many font sizes long, at
# which the text on the net is about as large as the key's.
key_balance <- 8

# Beside the net, the key takes at most this share of the width.
key_width <- 0.63

# Divides the current viewport between a net with these x and y `ranges` and its
# `key`. Returns the result of arrange_key() for the best font size and
# position, or without a key a list of only the `net`'s viewport.
divide_panel <- function(key, ranges) {
  whole <- grid::unit(1, "npc")
  room <- c(
    grid::convertWidth(whole, "pt", valueOnly = TRUE),
    grid::convertHeight(whole, "pt", valueOnly = TRUE)
  )
  shape <- c(diff(ranges$x.range), diff(ranges$y.range))
  if (is.null(key)) {
    size <- shape * fitting_unit(room, shape)
    origin <- (room - size - key_margin_size()) / 2
    return(list(net = net_viewport(origin, size)))
  }
  local({
    widths <- measure_key(key)
    largest <- round(key$gp$fontsize)
    for (size in seq(largest, min(largest, least_size))) {
      under <- arrange_key(key, widths, size, room, shape, is_beside = FALSE)
      beside <- arrange_key(key, widths, size, room, shape, is_beside = TRUE)
      # The first font size that leaves the net large enough is taken.
      enough <- key_balance * size
      fills_page <- room[[1]] > room[[2]] && beside$unit >= enough
      best <- if (fills_page || beside$unit > under$unit) beside else under
      if (best$unit >= enough) break
    }
    best
  })
}

# The width and the height that `key_margin` adds to a net.
key_margin_size <- function() {
  c(2 * key_margin[["side"]], key_margin[["top"]])
}

# The length of an edge at which a net of this `shape` fills the `room`.
fitting_unit <- function(room, shape) {
  max(min((room - key_margin_size()) / shape), 0)
}

# The viewport of a net of this `size` whose margins start at `origin`.
net_viewport <- function(origin, size) {
  grid::viewport(
    origin[[1]], origin[[2]], size[[1]] + 2 * key_margin[["side"]],
    size[[2]] + key_margin[["top"]],
    default.units = "pt", just = c(0, 0)
  )
}

# Per point of font size: the height that the `tallest` factor needs, the width
# of each `column`, and the widths of the `characters` of each name that is a
# string.
measure_key <- function(key) {
  table <- bind_rows(key[c("heading", "rows")])
  width <- function(labels) measure_labels(legible(labels, 0), key$gp)[, 1]
  characters <- lapply(key$rows$name, function(name) {
    if (is.character(name)) as.list(strsplit(name, "")[[1]])
  })
  widths <- width(unlist(characters, recursive = FALSE) %||% list(""))
  heights <- measure_labels(legible(table$factor, 0), key$gp)[, 2]
  list(
    tallest = max(heights) + 2 * text_padding[["side"]],
    column = vapply(table[key_columns], function(x) max(width(x)), numeric(1)),
    characters = vctrs::vec_chop(widths, split_positions(lengths(characters)))
  )
}

# The positions of consecutive pieces with these `sizes`.
split_positions <- function(sizes) {
  Map(function(end, size) end - size + seq_len(size), cumsum(sizes), sizes)
}

# Lays out the key at one font `size`, beside the net or under it. `widths` is
# from measure_key(). `room` is the panel's width and height in points, and
# `shape` the net's in edge lengths. Returns the `net`'s viewport and its edge
# length `unit`, which is 0 if the key does not fit; and the key's `lines`,
# `size`, `top`, `line` height, longest `bar`, and the x at which each column
# `starts` and `ends`.
arrange_key <- function(key, widths, size, room, shape, is_beside) {
  column <- size * widths$column
  space <- size * key_spaces
  if (size * script_scale < least_size) {
    # Exponents then have their full size.
    space[["line"]] <- max(space[["line"]], size * widths$tallest)
  }
  fixed <- sum(column[names(column) != "name"]) + 3 * space[["column"]]
  most <- if (is_beside) room[[1]] * key_width else room[[1]]
  # Names keep a few letters a line, however little room there is.
  for_names <- max(most - fixed, 4 * size)
  lines <- key$rows
  # Bars stand between the names and the shares, if they have room.
  bar <- min(for_names - column[["name"]] - space[["column"]], space[["bar"]])
  if (bar < space[["bar"]] / 3) {
    bar <- 0
  } else {
    column[["name"]] <- column[["name"]] + space[["column"]] + bar
  }
  if (column[["name"]] > for_names + point_slack) {
    lines <- wrap_key(key$rows, widths$characters, for_names / size)
    column[["name"]] <- for_names
  }
  lines <- bind_rows(list(key$heading, lines))
  extent <- c(fixed + column[["name"]], nrow(lines) * space[["line"]])
  # The width and the height that the key takes from the net.
  taken <- if (is_beside) {
    c(extent[[1]] + space[["net"]], 0)
  } else {
    c(0, extent[[2]] + space[["net"]])
  }
  unit <- fitting_unit(room - taken, shape)
  if (any(extent > room + point_slack)) {
    unit <- 0
  }
  net <- unit * shape + key_margin_size()
  # The two are centred together, the net to the left or on top.
  margin <- (room - net - taken) / 2
  if (is_beside) {
    left <- margin[[1]] + net[[1]] + space[["net"]]
    top <- (room[[2]] + extent[[2]]) / 2
  } else {
    left <- (room[[1]] - extent[[1]]) / 2
    top <- margin[[2]] + extent[[2]] + space[["net"]] / 2
  }
  ends <- left + cumsum(column + space[["column"]]) - space[["column"]]
  list(
    unit = unit, net = net_viewport(margin + c(0, taken[[2]]), unit * shape),
    lines = lines, size = size, top = top, starts = ends - column, ends = ends,
    bar = bar, line = space[["line"]]
  )
}

# Returns the key's `rows` with each name wrapped to the width `most`, a row for
# each line. The other text stays on a name's first line. `characters` has the
# widths of each name's characters.
wrap_key <- function(rows, characters, most) {
  names <- Map(wrap_to_width, rows$name, characters, most)
  lines <- vctrs::vec_rep_each(rows, lengths(names))
  lines[sequence(lengths(names)) > 1, key_columns] <- list(list(""))
  lines$name <- unlist(names, recursive = FALSE)
  lines
}

key_grob <- function(panel, theme) {
  key <- panel_key(panel, theme)
  if (!is.null(key)) {
    grid::gTree(
      key = key, ranges = panel[c("x.range", "y.range")], name = "key",
      cl = "simplexproj_key"
    )
  }
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_key <- function(x) {
  at <- divide_panel(x$key, x$ranges)
  gp <- x$key$gp
  gp$fontsize <- at$size
  line <- at$line
  y <- at$top - line * (seq_len(nrow(at$lines)) - 0.5)
  columns <- lapply(key_columns, function(name) {
    is_number <- name %in% c("share", "factor")
    edge <- if (is_number) at$ends[[name]] else at$starts[[name]]
    if (name == "letter") {
      gp$font <- c(bold = 2L)
    }
    labels <- legible(at$lines[[name]], at$size)
    # Among plotmath, a string would be set as plotmath too.
    kinds <- split(seq_along(y), vapply(labels, is.character, logical(1)))
    lapply(unname(kinds), function(rows) {
      rows <- rows[label_text(labels[rows]) != ""]
      if (length(rows) > 0) {
        grid::grobTree(grid::textGrob(
          drawable(labels[rows]), edge, y[rows], default.units = "pt",
          hjust = if (is_number) 1 else 0, gp = gp, name = paste0("key-", name)
        ))
      }
    })
  })
  under_heading <- at$top - line * nrow(x$key$heading)
  rule <- grid::segmentsGrob(
    min(at$starts), under_heading, max(at$ends), under_heading, "pt",
    gp = grid::gpar(col = gp$col, lwd = at$size * arrow_sizes[["width"]])
  )
  bars <- key_bars_grob(at, y, x$key$colour)
  grid::setChildren(
    x, inject(grid::gList(!!!unlist(columns, FALSE), rule, bars))
  )
}

# Returns the bars of a key, or NULL if they have no room. `at` is from
# arrange_key(), and `y` has the middle of each line.
key_bars_grob <- function(at, y, colour) {
  rows <- which(at$lines$bar > 0)
  if (at$bar > 0) {
    grid::rectGrob(
      at$ends[["name"]] - at$bar, y[rows], at$bar * at$lines$bar[rows],
      at$size * key_spaces[["bar_height"]], just = "left",
      default.units = "pt", gp = grid::gpar(fill = colour, col = NA),
      name = "key-bars"
    )
  }
}

# Returns a list of the lines of a label, none wider than `most`, given the
# `widths` of its characters.
wrap_to_width <- function(label, widths, most) {
  if (!is.character(label)) {
    return(list(label))
  }
  wrapped <- wrap_label(label, sum(widths), 0.9 * most, Inf, TRUE)
  as.list(strsplit(wrapped, "\n", fixed = TRUE)[[1]])
}

# Returns the gTree of a `panel` with its key beside it, if it has one.
beside_key <- function(grob, panel, theme) {
  if (!isTRUE(panel$has_key)) {
    return(grob)
  }
  net <- grid::gTree(
    children = grid::gList(grob), key = panel_key(panel, theme),
    ranges = panel[c("x.range", "y.range")], cl = "simplexproj_beside_key"
  )
  grid::grobTree(net, key_grob(panel, theme))
}

#' @exportS3Method grid::makeContext
makeContext.simplexproj_beside_key <- function(x) {
  x$vp <- divide_panel(x$key, x$ranges)$net
  x
}
