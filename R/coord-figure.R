# The coord of a figure from plot() whose net has a layout of its own: that of a
# few rows, or of the leading parts among many. Its `figure` is a list of
#
# * `defaults`: arguments of coord_simplexproj();
# * `leading`: the names of the parts on the net, if those are not all, or are
#   only two;
# * `may_stretch`: whether an automatic power may exceed one.

# Returns the coord for a `figure`. `given` is a list of the user's arguments of
# coord_simplexproj(), which override its defaults.
figure_coord <- function(figure, given) {
  if (identical(given[["gap"]], "auto")) {
    given$gap <- NULL
  }
  coord <- coord_with(figure$defaults, given)
  coord$options$view$may_stretch <- figure$may_stretch ||
    !is.null(coord$options$view$centre)
  # The user's layout shows the parts that it names.
  if (length(figure$leading) == 2 ||
        !any(c("layout", "faces") %in% names(given))) {
    coord$options$leading <- figure$leading
  }
  coord$figure <- figure
  coord$given_by_user <- given
  coord
}
