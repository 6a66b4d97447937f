# What is straight in the data's own shares is bent by a view's power. Its
# centre alone keeps lines straight.

# In edge lengths: how far a piece may stray from the curve, which is a fraction
# of a pixel; and how long it may be, so that no S passes for a straight line.
bend_error <- 1e-4
bend_piece <- 0.1

# A share of exp(-12) cannot be told from zero on any page.
least_seen_log <- -12

bends <- function(view) {
  !is.null(view) && view$power != 1
}

# Points on the lines `from` and `to` rows of closed logs in the view: the
# `line` of each, and its shares `z`, from its start to just before its end.
# `zoom` is how much the face is enlarged.
bend_lines <- function(from, to, power, zoom = 1) {
  pieces <- vctrs::data_frame(
    line = seq_len(nrow(from)), start = 0, from = unname(from), to = unname(to)
  )
  done <- list()
  # A piece's `start` along its line is a double, which has 52 binary digits.
  for (depth in 1:50) {
    middle <- halfway(pieces$from, pieces$to, power, least_seen_log - log(zoom))
    split <- is_bent(exp(pieces$from), exp(middle), exp(pieces$to), zoom)
    done <- c(done, list(vctrs::vec_slice(pieces, !split)))
    first <- second <- vctrs::vec_slice(pieces, split)
    first$to <- second$from <- middle[split, , drop = FALSE]
    second$start <- second$start + 2^-depth
    pieces <- vctrs::vec_rbind(first, second)
    if (nrow(pieces) == 0) {
      break
    }
  }
  done <- bind_rows(c(done, list(pieces)))
  order <- order(done$line, done$start)
  list(line = done$line[order], z = exp(done$from[order, , drop = FALSE]))
}

# The mixture of the two ends, in the data, that halves the largest change of a
# log-ratio between them. Logs below `least` do not count.
halfway <- function(from, to, power, least) {
  change <- pmax(from, least) - pmax(to, least)
  shift <- (row_max(change) - row_max(-change)) / 2
  logs <- power * log_add(from / power, (to + shift) / power)
  logs - row_log_sums(logs)
}

is_bent <- function(from, middle, to, zoom) {
  dot <- function(a, b) rowSums(a * b) / 2 * zoom^2
  chord <- to - from
  length2 <- dot(chord, chord)
  along <- dot(middle - from, chord) / pmax(length2, .Machine$double.xmin)
  off <- middle - from - along * chord
  length2 > bend_piece^2 | pmin(length2, dot(off, off)) > bend_error^2
}
