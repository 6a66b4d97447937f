# The ends, breaks and labels of default legends.

# A legend aims at this many steps from end to end.
legend_steps <- 4

# Labels closer than this share of a colour bar would touch.
label_room <- 0.15

# The leading digits of a round number. Each divides into three to five round
# steps, and none is more than half as large again as the one before.
round_digits <- c(1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)

# The smallest round number that is at least `x`, rounding errors aside.
round_up <- function(x) {
  if (x <= 0) {
    return(0)
  }
  candidates <- signif(round_digits * 10^floor(log10(x)), 2)
  min(candidates[candidates * (1 + rounding_noise) >= x])
}

# Limits from zero to a round end. They reach a little further, or the rounding
# errors of a transformation could lose the last break.
limits_from_zero <- function(top, is_whole = FALSE) {
  if (is_whole) {
    top <- ceiling(top * (1 - rounding_noise))
  }
  c(0, round_up(top) * (1 + 2 * rounding_noise))
}

# Evenly spaced round breaks about the `limits`; only whole numbers if
# `is_whole`.
even_breaks <- function(limits, is_whole = FALSE) {
  breaks <- pretty(limits, legend_steps)
  if (is_whole) breaks[breaks == round(breaks)] else breaks
}

# The upper of the `limits` from limits_from_zero(), as the round number that it
# slightly exceeds.
round_end <- function(limits) {
  signif(limits[[2]], typed_digits)
}

# Breaks for a scale that is not linear: zero, the `end`, and from there down
# each number with one of these leading `digits` whose label has room.
spaced_breaks <- function(end, transformation, digits) {
  place <- function(x) {
    transformation$transform(x) / transformation$transform(end)
  }
  breaks <- end
  power <- floor(log10(end))
  while (place(10^(power + 1)) >= label_room) {
    for (candidate in sort(digits, decreasing = TRUE) * 10^power) {
      room <- min(place(breaks[[1]]) - place(candidate), place(candidate))
      if (room >= label_room) {
        breaks <- c(candidate, breaks)
      }
    }
    power <- power - 1
  }
  c(0, breaks)
}

# The labels of a legend's `breaks`, in the package's notation for numbers.
legend_labels <- function(breaks) {
  drawable(format_values(breaks))
}

# The guide of our continuous colour scales. ggplot2 blends a bar from `nbin`
# colours, and puts its limits in the middle of the first and the last. With
# this few, a label at the limit stays beside the bar, clear of the title, and
# the theme can style the title as usual.
colour_bar <- function() {
  ggplot2::guide_colourbar(nbin = 10)
}
