# `message` is a cli template written in this package. Users' text only ever
# enters it as an interpolated value, which cli does not parse again.

stop_simplex <- function(kind, message, ..., call = caller_env(),
                         .envir = parent.frame()) {
  cli::cli_abort(
    message, ...,
    class = c(paste0("simplexproj_error_", kind), "simplexproj_error"),
    call = call, .envir = .envir
  )
}

warn_simplex <- function(kind, message, ..., .envir = parent.frame()) {
  cli::cli_warn(
    message, ...,
    class = c(paste0("simplexproj_warning_", kind), "simplexproj_warning"),
    .envir = .envir
  )
}

inform_simplex <- function(kind, message, .envir = parent.frame()) {
  cli::cli_inform(
    message,
    class = c(paste0("simplexproj_message_", kind), "simplexproj_message"),
    .envir = .envir
  )
}

# A short account of any value, to follow "not" in a message.
describe <- function(x) {
  if (is.null(x)) {
    return("NULL")
  }
  if (is_short_vector(x)) {
    shown <- if (is.character(x)) quote_text(x) else format_number(x)
    return(if (length(x) == 1) shown else paste0("c(", toString(shown), ")"))
  }
  size <- if (is.null(dim(x))) {
    paste("length", length(x))
  } else {
    paste("size", paste(dim(x), collapse = " x "))
  }
  paste0("<", class(x)[[1]], ">", if (!is.function(x)) paste(" of", size))
}

is_short_vector <- function(x) {
  is_bare_atomic(x) && is.null(dim(x)) && length(x) %in% 1:6
}

quote_text <- function(x) {
  encodeString(as.character(x), quote = "\"")
}

format_number <- function(x, digits = 7) {
  vapply(x, format, character(1), digits = digits, USE.NAMES = FALSE)
}

# A number with no more digits than this was probably typed, and is meant.
typed_digits <- 6

# The digits of a double that outlast some arithmetic.
exact_digits <- 14

# Numbers as labels state them. Any but a typed one is cut to `digits`, or to as
# many more as keep up to six before the point, and keep it within a tenth of
# the way to the nearest other or `landmarks`. So labels stay distinct.
round_labels <- function(x, digits = 3, landmarks = NULL) {
  x <- signif(as.double(x), exact_digits)
  all <- sort(unique(c(x, landmarks)))
  gaps <- diff(c(-Inf, all, Inf))
  gap <- pmin(gaps[-1], gaps[-length(gaps)], max(abs(all), 0))[match(x, all)]
  # What seq() leaves of a zero.
  out <- x <- replace(x, abs(x) < 10^-exact_digits * gap, 0)
  typed <- abs(signif(x, typed_digits) - x) <= 10^(1 - exact_digits) * abs(x)
  whole <- pmin(ceiling(log10(abs(x))), typed_digits)
  for (n in (exact_digits - 1):digits) {
    near <- which(!typed & n >= whole & abs(signif(x, n) - x) <= gap / 10)
    out[near] <- signif(x[near], n)
  }
  out
}

number_labels <- function(x, ...) {
  format_number(round_labels(x, ...), exact_digits)
}

percent_labels <- function(share) {
  paste0(number_labels(100 * share, 2, c(0, 100)), "%")
}

format_count <- function(x) {
  format(x, big.mark = ",", scientific = x >= 1e15, digits = 3, trim = TRUE)
}

# Text in an unknown encoding, with its stray bytes spelt out.
valid_text <- function(x) {
  iconv(enc2utf8(as.character(x)), "UTF-8", "UTF-8", sub = "byte")
}
