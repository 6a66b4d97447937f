# The coord of a figure from plot() whose net has a layout of its own: that of a
# few rows, or of the leading parts among many. Its `figure` is a list of
#
# * `defaults`: arguments of coord_simplexproj();
# * `leading`: the names of the parts on the net, if those are not all, or are
#   only two;
# * `may_stretch`: whether an automatic power may exceed one.

# Builds the coord for a net that plot() draws. `figure` has plot()'s choices:
# `defaults` for coord_simplexproj(), the names of the parts to draw if not all
# are (`leading`), and `may_stretch`. `given` is a list of the user's arguments,
# which override the defaults. The coord keeps both, so that it can be rebuilt
# if the user adds another.
figure_coord <- function(figure, given) {
  # "auto" leaves the gap between the triangles to plot().
  if (identical(given[["gap"]], "auto")) {
    given$gap <- NULL
  }
  coord <- coord_with(figure$defaults, given)
  # `may_stretch` lets `power = "auto"` exceed one, which spreads points out
  # from the middle of each triangle. A coord with a `centre` always allows
  # that.
  coord$options$view$may_stretch <- figure$may_stretch ||
    !is.null(coord$options$view$centre)
  # A user who gives `layout` or `faces` chooses among all the parts. Two parts
  # can only be drawn as a single edge.
  if (length(figure$leading) == 2 ||
        !any(c("layout", "faces") %in% names(given))) {
    coord$options$leading <- figure$leading
  }
  coord$figure <- figure
  coord$given_by_user <- given
  coord
}
