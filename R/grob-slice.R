# The remark that says that some faces show a slice.

# Leaves a remark on the `panel` that says which inputs of a response are held
# fixed, if any are. It offers the text wrapped to several numbers of lines.
remark_on_slice <- function(data, panel) {
  text <- slice_sentences(data, panel)
  centred <- unique(stats::na.omit(data[["centred"]]))
  if (length(centred) > 0) {
    text <- c(text, paste("Absent parts are held at their centre:", centred))
  }
  if (length(text) == 0) {
    return(NULL)
  }
  forms <- lapply(1:remark_lines, function(n) {
    unlist(lapply(text, wrapped_lines, n, anywhere = FALSE), recursive = FALSE)
  })
  add_notes(panel, "remarks", name = "slice-note", forms = list(unique(forms)))
}

# Sentences that say what the user's `slice` holds fixed, and on which faces
# unless it is on all. NULL without a slice.
slice_sentences <- function(data, panel) {
  sliced <- vctrs::vec_unique(data[!is.na(data$slice), c("face", "slice")])
  if (nrow(sliced) == 0) {
    return(NULL)
  }
  net <- panel$net
  everywhere <- sum(sliced$slice == sliced$slice[[1]]) == length(net$faces)
  words <- part_words(net$parts$names, panel$part_labels)
  faces <- vapply(net$faces, function(face) toString(words[face]), "")
  where <- if (!everywhere) paste(" on the face of", faces[sliced$face])
  unique(paste0("Slice at ", sliced$slice, where))
}
