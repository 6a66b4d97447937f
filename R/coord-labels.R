# The text of the corner labels: a list with a string or a call for each part.

is_label_vector <- function(x) {
  is.character(x) || is.expression(x) ||
    (is_bare_list(x) && all(vapply(x, is_label, logical(1))))
}

is_label <- function(x) {
  is_string(x) || is.call(x) || is.symbol(x)
}

check_labels <- function(labels, call = caller_env()) {
  if (!is.null(labels) && !inherits(labels, "waiver") && !is.function(labels) &&
        !is_label_vector(labels)) {
    what <- "a character or expression vector, a function or NULL"
    stop_expected(labels, what, FALSE, "labels", call)
  }
}

resolve_labels <- function(labels, names) {
  if (is.null(labels)) {
    return(NULL)
  }
  out <- as.list(names)
  if (is.function(labels)) {
    labels <- try_fetch(unname(labels(names)), error = function(cnd) {
      stop_simplex(
        "function", "{.arg labels} failed on {.val {names}}.",
        parent = cnd, call = NULL
      )
    })
  }
  if (inherits(labels, "waiver")) {
    return(out)
  }
  if (is_named(labels)) {
    chosen <- choose_parts(names(labels), names, 1, "labels", NULL)
    out[chosen] <- as.list(labels)
  } else if (is_label_vector(labels) && length(labels) == length(names)) {
    out <- as.list(labels)
  } else {
    what <- paste(length(names), "labels, or named by parts")
    stop_expected(labels, what, TRUE, "labels", NULL)
  }
  lapply(out, function(label) if (is_na(label)) "" else label)
}

# In characters; a guess for plotmath.
label_length <- function(label) {
  if (is.character(label)) {
    nchar(label, "width")
  } else {
    nchar(as_label(label)) / 2
  }
}

# Breaks a string into `n` lines or fewer, as evenly as its spaces and
# punctuation allow, or between any two characters if `anywhere`.
wrap_label <- function(label, n, anywhere) {
  if (n == 1 || !can_wrap(label, n)) {
    return(label)
  }
  characters <- strsplit(label, "")[[1]]
  size <- length(characters)
  ideal <- size * seq_len(n - 1) / n
  gaps <- which(characters[-size] %in% c(" ", "_", "-", "/", ":", ",", "+"))
  if (length(gaps) == 0 && !anywhere) {
    return(label)
  }
  ends <- vapply(ideal, function(at) {
    nearest <- gaps[which.min(abs(gaps - at))]
    if (anywhere && !any(abs(nearest - at) <= 2)) round(at) else nearest
  }, numeric(1))
  ends <- unique(ends)
  paste(
    trimws(substring(label, c(1, ends + 1), c(ends, size))), collapse = "\n"
  )
}

can_wrap <- function(label, n) {
  is.character(label) && nchar(label) >= 2 * n &&
    !grepl("\n", label, fixed = TRUE)
}

wrappings <- function(label, most, anywhere) {
  unique(lapply(seq_len(most), wrap_label, label = label, anywhere = anywhere))
}

# Ever shorter forms of a string. Its end stays, since names often differ there.
abbreviations <- function(label) {
  if (is.character(label)) {
    kept <- c(8, 5, 3, 2, 1)
    size <- nchar(label)
    end <- substring(label, size + 1 - ceiling(kept / 2))
    as.list(paste0(substring(label, 1, kept), "..", end))[2 * kept + 1 < size]
  }
}
