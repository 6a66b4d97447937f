# The coord of plot()'s figure of one comparison. A `comparison` is a list of
#
# * `ranked`: the names of all parts, the best first;
# * `leading`: those of the parts on the net, in the order of its corners;
# * `words`: what the key calls a `part`, its `share` and a `ratio`.

# In edge lengths: a gutter that holds a ratio, which is larger than a tick.
ratio_gutter <- 0.18

# Returns the coord for a `comparison`. `given` is a list of the user's
# arguments of coord_simplexproj(), which override its defaults.
comparison_coord <- function(comparison, given) {
  defaults <- list(grid = "none", gap = ratio_gutter)
  if (identical(given[["gap"]], "auto")) {
    given$gap <- NULL
  }
  coord <- coord_with(defaults, given)
  # A stretch would show a narrow lead as a clear one.
  coord$options$view$may_stretch <- !is.null(coord$options$view$centre)
  n <- length(comparison$ranked)
  # Three or four parts have their usual net, as do more in a layout of the
  # user's.
  if (n == 2 || (n > 4 && !any(c("layout", "faces") %in% names(given)))) {
    coord$options$leading <- comparison$leading
  }
  coord$comparison <- comparison
  coord$given_by_user <- given
  # ggplot2 4 takes the panel's shape from this, rather than from aspect().
  coord$ratio <- NULL
  coord
}
