# `message` is a cli template written in this package. Users' text only ever
# enters it as an interpolated value, which cli does not parse again.

# Signals an error of the classes `simplexproj_error_<kind>` and
# `simplexproj_error`. The package's help page lists the kinds.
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

# The value of `code`, or NULL if it ends in an error. This is the one way to
# ignore an error; to handle one, use try_fetch().
value_or_null <- function(code) {
  try_fetch(code, error = function(cnd) NULL)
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
  type <- paste0("<", class(x)[[1]], ">")
  if (is.function(x)) type else paste(type, "of", size)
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

# Formats counts for a message, as in "12,000". If any is 1e15 or more, all are
# in scientific notation.
format_count <- function(x) {
  is_huge <- any(x >= 1e15)
  format(x, big.mark = ",", scientific = is_huge, digits = 3, trim = TRUE)
}

# `x` as valid UTF-8, with any invalid byte written like "<e9>". A file may have
# been read in the wrong encoding, and R's text functions stop at such bytes.
valid_text <- function(x) {
  iconv(enc2utf8(as.character(x)), "UTF-8", "UTF-8", sub = "byte")
}
