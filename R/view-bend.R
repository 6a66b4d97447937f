# What is straight in the data's own shares is bent by a view's power. Its
# centre alone keeps lines straight.

# A curve is drawn as straight pieces. In edge lengths: how far a piece may be
# from the curve, which is a fraction of a pixel; and how long it may be, so
# that an S-shaped curve is not mistaken for a straight line.
bend_error <- 1e-4
bend_piece <- 0.1

# A share of exp(-12) cannot be told from zero on any page.
least_visible_log <- -12

# Whether lines that are straight in the data are curved in the view.
bends <- function(view) {
  !is.null(view) && view$power != 1
}

# Points along the curves that straight lines become in a view with this
# `power`. The rows of `from` and `to` are the lines' ends, as logs of shares in
# the view, and `zoom` is how much the face is enlarged. Returns each point's
# `line` and its shares `z`, in order from a line's start to just before its
# end. Pieces are halved until they look straight.
bend_lines <- function(from, to, power, zoom = 1) {
  pieces <- vctrs::data_frame(
    line = seq_len(nrow(from)), start = 0, from = unname(from), to = unname(to)
  )
  least <- least_visible_log - log(zoom)
  done <- list()
  # A piece's `start` along its line is a double, which has 52 binary digits.
  for (depth in 1:50) {
    middle <- curve_midpoint(pieces$from, pieces$to, power, least)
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

# For each row of `from` and `to` (logs of shares in a view with this `power`),
# the logs of a point midway along the curve between them. It lies on their
# straight line in the data, where the log-ratio that changes most has made half
# of its change. Logs below `least` count as `least`.
curve_midpoint <- function(from, to, power, least) {
  change <- pmax(from, least) - pmax(to, least)
  shift <- (row_max(change) - row_max(-change)) / 2
  logs <- power * log_add(from / power, (to + shift) / power)
  logs - row_log_sums(logs)
}

# For each piece of a curve, given by the shares at its ends and its `middle`,
# whether it must be split: it is longer than `bend_piece`, or its middle is
# further than `bend_error` from its chord. `zoom` enlarges both distances.
is_bent <- function(from, middle, to, zoom) {
  dot <- function(a, b) rowSums(a * b) / 2 * zoom^2
  chord <- to - from
  length2 <- dot(chord, chord)
  along <- dot(middle - from, chord) / pmax(length2, .Machine$double.xmin)
  off <- middle - from - along * chord
  length2 > bend_piece^2 | pmin(length2, dot(off, off)) > bend_error^2
}
