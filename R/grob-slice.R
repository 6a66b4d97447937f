# The remark that says that some faces show a slice.

remark_on_slice <- function(data, panel) {
  sliced <- vctrs::vec_unique(data[!is.na(data$slice), c("face", "slice")])
  if (nrow(sliced) == 0) {
    return(NULL)
  }
  everywhere <- sum(sliced$slice == sliced$slice[[1]]) ==
    length(panel$net$faces)
  net <- panel$net
  words <- part_words(net$parts$names, panel$part_labels)
  faces <- vapply(net$faces, function(face) toString(words[face]), "")
  where <- if (!everywhere) paste(" on the face of", faces[sliced$face])
  text <- unique(paste0("Slice at ", sliced$slice, where))
  forms <- lapply(1:remark_lines, function(n) {
    unlist(lapply(text, wrapped_lines, n, anywhere = FALSE), recursive = FALSE)
  })
  add_notes(panel, "remarks", name = "slice-note", forms = list(unique(forms)))
}
