# The note that says that some faces show a slice, at the foot of the panel.

slice_grob <- function(data, panel) {
  sliced <- vctrs::vec_unique(data[!is.na(data$slice), c("face", "slice")])
  if (nrow(sliced) == 0) {
    return(NULL)
  }
  everywhere <- sum(sliced$slice == sliced$slice[[1]]) ==
    length(panel$net$faces)
  where <- if (!everywhere) paste(" on", sliced$face)
  grid::gTree(
    text = paste(unique(paste0("Slice at ", sliced$slice, where)),
                 collapse = "\n"),
    name = "slice", cl = "simplexproj_slice"
  )
}

with_slice_note <- function(geom) {
  force(geom)
  subclass(geom, draw_panel = function(data, panel_params, coord) {
    grid::grobTree(
      geom$draw_panel(data, panel_params, coord), slice_grob(data, panel_params)
    )
  })
}

# A surface and its contours write the same note in the same place, so it has an
# opaque ground.
#' @exportS3Method grid::makeContent
makeContent.simplexproj_slice <- function(x) {
  width <- grid::convertWidth(grid::unit(1, "npc"), "pt", valueOnly = TRUE)
  ems <- measure_labels(list(x$text), grid::gpar(fontsize = 9))[[1]]
  size <- max(min(9, floor(0.42 * width / ems)), 4)
  text <- grid::textGrob(
    x$text, grid::unit(2, "pt"), grid::unit(3, "pt"), hjust = 0, vjust = 0,
    gp = grid::gpar(fontsize = size, col = "grey20"), name = "slice-note"
  )
  ground <- grid::rectGrob(
    0, 0, grid::grobWidth(text) + grid::unit(4, "pt"),
    grid::grobHeight(text) + grid::unit(5, "pt"),
    just = c(0, 0), gp = grid::gpar(fill = "white", col = NA)
  )
  grid::setChildren(x, grid::gList(ground, text))
}
