# Numbers as figures write them. A label is a string, or a plotmath call if it
# has a raised exponent, so labels that may have one come in a list.

# A number with no more significant digits than this was probably typed by the
# user, so labels do not round it.
typed_digits <- 6

# The significant digits of a double that are still right after some arithmetic.
exact_digits <- 14

# `x` rounded for labels, so that different numbers still look different. Each
# gets the fewest significant digits, at least `digits`, that move it by no more
# than a tenth of the distance to the nearest other number in `x` or
# `anchors`. Up to six digits before the decimal point are always kept. A
# number with at most `typed_digits` digits is not rounded.
round_labels <- function(x, digits = 3, anchors = NULL) {
  x <- signif(as.double(x), exact_digits)
  sorted <- sort(unique(c(x, anchors)))
  gaps <- diff(c(-Inf, sorted, Inf))
  # The distance to the nearest neighbour, but at most the largest magnitude.
  nearest <- pmin(gaps[-1], gaps[-length(gaps)], max(abs(sorted), 0))
  gap <- nearest[match(x, sorted)]
  # seq() can leave a rounding error where a zero is meant.
  x <- replace(x, abs(x) < 10^-exact_digits * gap, 0)
  out <- x
  typed <- abs(signif(x, typed_digits) - x) <= 10^(1 - exact_digits) * abs(x)
  whole_digits <- pmin(ceiling(log10(abs(x))), typed_digits)
  # Fewer digits overwrite more, so each number ends with the fewest that do.
  for (n in (exact_digits - 1):digits) {
    is_close <- abs(signif(x, n) - x) <= gap / 10
    near <- which(!typed & n >= whole_digits & is_close)
    out[near] <- signif(x[near], n)
  }
  out
}

# The numbers as strings, rounded by round_labels(), which takes the `...`.
number_labels <- function(x, ...) {
  format_number(round_labels(x, ...), exact_digits)
}

# Shares as strings in percent. A share near 0 or 1 keeps enough digits to
# differ from "0%" or "100%".
percent_labels <- function(share) {
  paste0(number_labels(100 * share, 2, c(0, 100)), "%")
}

# The powers of ten between which a number is written out: 0.0001 and 999,999.
written_out <- c(from = -4, to = 5)

# A list of labels for the numbers with these `logs`, which may be beyond the
# range of doubles. Each has `digits` significant digits, and stands between the
# strings `before` and `after`.
format_from_log <- function(logs, digits, before = "", after = "") {
  if (length(logs) == 0) {
    return(list())
  }
  tens <- logs / log(10)
  exponent <- floor(tens)
  # A large exponent uses up digits of the double that holds the log.
  digits <- pmax(pmin(digits, 12 - floor(log10(abs(tens) + 1))), 1)
  mantissa <- signif(10^(tens - exponent), digits)
  rounded_up <- which(mantissa == 10)
  exponent[rounded_up] <- exponent[rounded_up] + 1
  mantissa[rounded_up] <- 1
  .mapply(scientific_label, list(mantissa, exponent, before, after), NULL)
}

# Makes a label for `mantissa * 10^exponent`, between the strings `before` and
# `after`. It is a plain string, such as "1,200", if the exponent is within the
# range `written_out`, and else a plotmath call with a raised exponent. An
# exponent of -Inf gives "0".
scientific_label <- function(mantissa, exponent, before, after) {
  write <- function(x) {
    format(x, digits = 12, big.mark = ",", scientific = FALSE, trim = TRUE)
  }
  if (exponent == -Inf) {
    return(paste0(before, "0", after))
  }
  if (exponent >= written_out[["from"]] && exponent <= written_out[["to"]]) {
    return(paste0(before, write(mantissa * 10^exponent), after))
  }
  # Multiply with a dot, since our ratio labels use a cross for "times as
  # large".
  dot <- sign_or("\u00b7", "*")
  multiplier <- if (mantissa == 1) "" else paste0(write(mantissa), dot)
  power <- call("^", paste0(before, multiplier, "10"), write(exponent))
  if (nzchar(after)) call("*", power, after) else power
}

# A list of labels for numbers of any sign, rounded by round_labels(). One that
# is not finite is written as R prints it.
format_values <- function(x, ..., after = "") {
  labels <- as.list(paste0(x, after))
  finite <- is.finite(x)
  x <- round_labels(x[finite], ...)
  labels[finite] <- format_from_log(
    log(abs(x)), exact_digits, ifelse(x < 0, "-", ""), after
  )
  labels
}

# A list of labels in percent, for shares that a user or a grid has chosen. A
# share near 0 or 1 keeps enough digits to differ from "0%" or "100%".
format_percent <- function(share) {
  format_values(100 * share, digits = 2, anchors = c(0, 100), after = "%")
}

# Makes a list of labels such as "10:1" from the natural `logs` of ratios that
# are 1 or more. They keep up to 10 significant digits.
format_odds <- function(logs) {
  format_from_log(logs, 10, after = ":1")
}

# Returns the non-ASCII character `sign` if the session's encoding has it, and
# else the substitute `plain`. R would otherwise draw a code like "<U+00D7>".
sign_or <- function(sign, plain) {
  if (is.na(iconv(sign, "UTF-8", ""))) plain else sign
}

# Returns the multiplication sign, or "x" if the session's encoding lacks it.
times_sign <- function() {
  sign_or("\u00d7", "x")
}

# Makes a list of labels such as "3.2x", which say how many times as large the
# larger of two parts is. `logs` are the finite natural logs of their ratios.
# Labels have two significant digits, or more where a ratio such as 1.004 would
# otherwise read as 1.
format_ratio <- function(logs) {
  logs <- abs(logs)
  # Show the first nonzero digit of the ratio's excess over 1, up to
  # `typed_digits` decimals. The tiny `share_noise` keeps an excess of 0.01 that
  # was computed as 0.00999... from getting another digit.
  excess <- pmax(expm1(logs), 10^-typed_digits)
  digits <- pmax(2, 1 - floor(log10(excess) + share_noise))
  format_from_log(logs, digits, after = times_sign())
}

# Makes a list of axis labels such as "10x", the larger of two parts over the
# smaller, from the natural `logs` of their ratios. They have `digits`
# significant digits. Equal parts get "1". An infinite log, where one part is
# zero, gets "".
format_ratio_ticks <- function(logs, digits) {
  labels <- rep_along(logs, list(""))
  finite <- is.finite(logs)
  after <- ifelse(abs(logs[finite]) < rounding_noise, "", times_sign())
  labels[finite] <- format_from_log(abs(logs[finite]), digits, after = after)
  labels
}

# Formats proportions as percentages with two significant digits. Only an exact
# zero is "0" and only an exact one is "100%"; values close to them are "<0.1%"
# and ">99%". Pass `is_none` and `is_all`, which flag the exact cases, if
# `share` itself may have been rounded to 0 or 1.
format_share <- function(share, is_none = share == 0, is_all = share == 1) {
  text <- paste0(signif(100 * share, 2), "%")
  text[text == "100%" & !is_all] <- ">99%"
  text[share < 0.001 & !is_none] <- "<0.1%"
  replace(text, is_none, "0")
}

# A character matrix of percentages, from a matrix of log shares with a row for
# each composition.
share_text <- function(logs) {
  is_present <- logs > -Inf
  text <- format_share(
    exp(logs), is_none = !is_present,
    is_all = is_present & rowSums(is_present) == 1
  )
  text <- matrix(text, nrow(logs))
  if (ncol(logs) == 2) {
    # Two shares that are read side by side must add up.
    rest <- signif(100 * exp(logs[, 2:1, drop = FALSE]), 2)
    is_large <- rest >= 0.1 & rest < 10
    text[is_large] <- paste0(100 - rest[is_large], "%")
  }
  text
}

# A list of labels as grid and ggplot2 take them: a character vector, or an
# expression if any label is a plotmath call.
drawable <- function(labels) {
  is_plain <- all(vapply(labels, is.character, logical(1)))
  if (is_plain) as.character(unlist(labels)) else as.expression(labels)
}

# A list of labels as plain text, with "^" before an exponent.
label_text <- function(labels) {
  flatten <- function(label) {
    if (!is_call(label, c("^", "*", "paste", "textstyle"))) {
      return(if (is.call(label)) as_label(label) else as.character(label))
    }
    pieces <- vapply(as.list(label)[-1], flatten, character(1))
    paste(pieces, collapse = if (is_call(label, "^")) "^" else "")
  }
  vapply(labels, flatten, character(1), USE.NAMES = FALSE)
}
