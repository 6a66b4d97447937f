# Two SVG files are the same figure if they differ by no more than the rounding
# of another processor does: one step in a colour, or in a number's last digit.
same_figure <- function(old, new) {
  old <- svg_pieces(old)
  new <- svg_pieces(new)
  within <- function(name, step) {
    length(old[[name]]) == length(new[[name]]) &&
      all(abs(old[[name]] - new[[name]]) < 1.5 * step)
  }
  identical(old$text, new$text) && within("numbers", 0.01) &&
    within("colours", 1) && within("pixels", 3 / 255)
}

svg_pieces <- function(file) {
  text <- paste(readLines(file), collapse = "\n")
  take <- function(pattern) {
    found <- regmatches(text, gregexpr(pattern, text, perl = TRUE))[[1]]
    text <<- gsub(pattern, "", text, perl = TRUE)
    found
  }
  images <- lapply(take("(?<=base64,)[^']+"), jsonlite::base64_dec)
  pieces <- list(
    pixels = as.double(unlist(lapply(images, png::readPNG))),
    colours = c(col2rgb(take("#[0-9A-F]{6}\\b"))),
    # Those of the labels stay in the text.
    numbers = as.double(take("-?[0-9]+[.][0-9]{2}(?![^<>]*</text>)"))
  )
  c(pieces, text = text)
}
