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
  text <- paste(text, collapse = "\n")
  leave_on_desk(panel, "remarks", name = "slice-note", text = text)
}
