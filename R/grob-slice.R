# The remark that says that some faces show a slice.

remark_on_slice <- function(data, panel) {
  sliced <- vctrs::vec_unique(data[!is.na(data$slice), c("face", "slice")])
  if (nrow(sliced) == 0) {
    return(NULL)
  }
  everywhere <- sum(sliced$slice == sliced$slice[[1]]) ==
    length(panel$net$faces)
  where <- if (!everywhere) paste(" on", sliced$face)
  text <- unique(paste0("Slice at ", sliced$slice, where))
  leave_remark(panel, "slice-note", paste(text, collapse = "\n"))
}

with_slice_note <- function(geom) {
  force(geom)
  subclass(geom, draw_panel = function(data, panel_params, coord) {
    grob <- geom$draw_panel(data, panel_params, coord)
    remark_on_slice(data, panel_params)
    grob
  })
}
