# Every side is a ruler: a segment, the ticks of a scale, and a title. On the
# percent grid it measures the part that it runs towards, and an arrow with that
# part's label points the way. Where there are rays, it measures the ratio of
# its two parts, which the title names in order.

# In font sizes: the length of a tick mark, the space between ticks, and the
# length of an arrow.
tick_length <- 0.4
tick_spacing <- 0.3
arrow_length <- 3

# With an edge shorter than this many font sizes there is no ruler. One whose
# text would lie on a face must be longer, since that hides data.
least_side <- c(outside = 8, on_face = 12)

# The rulers' `sides`, and the `tries` of their ticks, each with its `side`; or
# NULL. They come `first` if they lie where corner labels would.
new_rulers <- function(panel, page, gp) {
  if (is.null(gp) || NROW(panel$ticks) == 0) {
    return(NULL)
  }
  gp <- small_print(gp, page)
  sides <- panel$lines$sides
  # A scale lies under the curve that stands on it.
  if (panel$has_curves) {
    sides[c("nx", "ny")] <- -sides[c("nx", "ny")]
  }
  sides$angle <- reading_angle(sides$x1 - sides$x0, sides$y1 - sides$y0)
  sides$on_face <- sides$inner | panel$has_curves
  sides$colour <- panel$colours[sides$part]
  long <- page$unit / gp$fontsize >= least_side[1 + sides$on_face]
  # Only where the grid is straight and even do ticks continue its lines.
  is_even <- panel$grid == "percent" && is.null(panel$net$view)
  ticks <- if (is_even) thin_evenly(panel, page, gp) else panel$ticks
  ticks <- vctrs::vec_slice(ticks, long[ticks$side])
  # The sides take turns, each with its most important tick.
  turn <- seq_along(ticks$side) - match(ticks$side, ticks$side)
  ticks <- vctrs::vec_slice(ticks, order(turn))
  tries <- tick_tries(ticks, sides, is_even, panel$clearance, page, gp)
  tries$side <- if (nrow(ticks) > 0) ticks$side
  first <- any(round(ticks$along, 9) %in% 0:1, sides$cut)
  list(sides = sides, tries = tries, first = first, gp = gp)
}

place_rulers <- function(sheet, rulers, panel) {
  sheet <- place_text(sheet, rulers$tries)
  side <- sheet$placed$side
  # On a painted face, a ratio's title would hide more than it adds to the
  # labels at the ends of its side.
  is_ratio <- panel$grid != "percent"
  untitled <- which(rulers$sides$on_face & panel$covered & is_ratio)
  titled <- setdiff(intersect(side, rulers$tries$side), untitled)
  titles <- lapply(titled, function(s) {
    own <- vctrs::vec_slice(sheet$placed$box, side %in% s)
    ruler <- vctrs::vec_slice(rulers$sides, s)
    title_tries(ruler, s, own, panel, sheet$page, rulers$gp)
  })
  place_text(sheet, bind_rows(titles))
}

# Keeps every 2nd, 5th, 10th, ... tick, as their width demands.
thin_evenly <- function(panel, page, gp) {
  ticks <- panel$ticks
  steps <- abs(diff(ticks$value))[diff(ticks$side) == 0]
  step <- min(steps[steps > 0], 1)
  width <- max(measure_labels(as.list(ticks$text), gp)[, 1]) +
    2 * text_margin[["w"]] + tick_spacing
  crowding <- width * gp$fontsize * (1 - sum(panel$net$window)) /
    (step * page$unit)
  every <- min(Filter(function(n) n >= crowding, c(1, 2, 5) %o% 10^(0:6)))
  vctrs::vec_slice(ticks, round(ticks$value / step) %% every == 0)
}

tick_tries <- function(ticks, rulers, is_even, clearance, page, gp) {
  at <- vctrs::vec_slice(rulers, ticks$side)
  foot <- along_side(at, ticks$along)
  x <- page$x(foot$x)
  y <- page$y(foot$y)
  # The lines meet a side at 60 degrees, and a cut from its other end.
  lean <- (is_even & !at$on_face) * ifelse(at$cut, 1, -1) /
    (sqrt(3) * side_lengths(at))
  way_x <- at$nx + lean * (at$x1 - at$x0)
  way_y <- at$ny + lean * (at$y1 - at$y0)
  length <- tick_length * gp$fontsize + clearance * page$unit
  # Text along its side takes the least of a face.
  angle <- at$on_face * at$angle
  new_tries(
    seq_along(x), "ticks", ticks$text, gp, x + length * way_x,
    y + length * way_y, at$nx, at$ny, angle,
    colour = at$colour, face = ifelse(at$on_face, NA, 0),
    spacing = tick_spacing,
    from_x = x, from_y = y
  )
}

# The title stands beyond the `ticks`, which are boxes: those beside it if that
# will do, and else all of them.
title_tries <- function(ruler, key, ticks, panel, page, gp) {
  heading <- atan2(ruler$y1 - ruler$y0, ruler$x1 - ruler$x0)
  ahead <- sign(cos(heading - ruler$angle * pi / 180))
  is_percent <- panel$grid == "percent"
  parts <- if (is_percent) ruler$to else sort(c(ruler$from, ruler$to))
  label <- join_labels(panel$titles[parts], " : ")
  middle <- along_side(ruler, 0.5)
  x <- page$x(middle$x)
  y <- page$y(middle$y)
  reach <- (ticks$x - x) * ruler$nx + (ticks$y - y) * ruler$ny +
    box_reach(ticks, ruler$nx, ruler$ny)
  away <- rep(c(stats::median(reach), max(reach)) + hair, 2)
  # An arrow without its name still says which way the ticks rise.
  labels <- list(label, label, "", "")
  tries <- new_tries(
    key, "side-title", labels, gp, x + away * ruler$nx, y + away * ruler$ny,
    ruler$nx, ruler$ny, ruler$angle,
    colour = if (is_percent) ruler$colour else NA_character_,
    face = if (ruler$on_face) NA else 0,
    arrow = is_percent * ahead * arrow_length
  )
  fits <- 2 * tries$box$w < side_lengths(ruler) * page$unit
  vctrs::vec_slice(tries, fits & (is_percent | nzchar(labels)))
}

# What the net has to say of itself.
net_remarks <- function(panel, has_ticks) {
  view <- panel$net$view
  if (!is.null(view) && !has_ticks) {
    c(`view-note` = paste("Distances are rescaled:", toString(c(
      if (any(view$log_centre != 0)) "centred",
      if (view$power != 1) paste("power", format_number(view$power, 2))
    ))))
  } else if (has_ticks && panel$grid != "percent" && !panel$faceted) {
    c(`ray-note` = "Along a ray from a corner, the other two keep their ratio.")
  }
}
