# The parts of a composition, a distribution or a net are a list of their
# `names` and of whether the user `named` them all. Only then are they paired
# with another object's parts by name.

# The most parts allowed, since each is stored as a vector of its own. Fewer are
# allowed where a matrix with a row and a column for each part must be solved.
max_parts <- 1e5
max_matrix_parts <- 1000

# The `parts` list for `n` parts: their `names`, and whether the user `named`
# them all. A part without a name is called x1, x2 and so on by its position.
# Stops if there are too few or too many parts, or a name is repeated.
new_parts <- function(names, n = length(names), arg = "...",
                      call = caller_env()) {
  if (n < 2) {
    stop_simplex(
      "parts", "{.arg {arg}} must give at least two parts, not {n}.",
      call = call
    )
  }
  check_limit(n, max_parts, "parts", call = call)
  names <- enc2utf8(as.character(names %||% rep("", n)))
  blank <- is.na(names) | names == ""
  repeated <- unique(names[!blank & duplicated(names)])
  if (length(repeated) > 0) {
    stop_simplex(
      "parts",
      "{.arg {arg}} must not repeat a part name: {.val {repeated}}.",
      call = call
    )
  }
  # The user's names go first, so that only the made-up ones can get a suffix.
  filled <- make.unique(c(names[!blank], paste0("x", seq_len(n))[blank]))
  names[blank] <- filled[sum(!blank) + seq_len(sum(blank))]
  list(names = names, named = !any(blank))
}

# The `parts` list of a composition, a distribution or a net.
parts_of <- function(x) {
  if (is_composition(x)) {
    list(names = attr(x, "parts"), named = attr(x, "named"))
  } else {
    list(names = x$parts, named = x$named)
  }
}

count_parts <- function(x) {
  length(parts_of(x)$names)
}

subset_parts <- function(parts, positions) {
  list(names = parts$names[positions], named = parts$named)
}

# The positions of the parts that a user chose by name or by position.
choose_parts <- function(chosen, names, at_least = 2, arg = caller_arg(chosen),
                         call = caller_env()) {
  if (!is.character(chosen) && !is.numeric(chosen)) {
    stop_expected(chosen, "part names or positions", FALSE, arg, call)
  }
  known <- if (is.character(chosen)) names else seq_along(names)
  positions <- match(chosen, known)
  problem <- if (anyNA(positions)) {
    "{describe(chosen[is.na(positions)][[1]])} is not a part."
  } else if (anyDuplicated(positions)) {
    "{describe(chosen[duplicated(positions)][[1]])} is repeated."
  } else if (length(positions) < at_least) {
    "It has {length(positions)} and needs {at_least}."
  }
  if (!is.null(problem)) {
    stop_simplex(
      "parts",
      c("{.arg {arg}} must choose among {.val {names}}.", x = problem),
      call = call
    )
  }
  positions
}

# For each part of `to`, its position in `from`; NULL if they are not the same
# parts. They are matched by name if the user named both, and else by position.
match_parts <- function(from, to) {
  if (length(from$names) != length(to$names)) {
    return(NULL)
  }
  if (!from$named || !to$named) {
    return(seq_along(to$names))
  }
  positions <- match(to$names, from$names)
  if (anyNA(positions)) NULL else positions
}

# Returns the position in `from` of each part of `to`, and stops if their parts
# differ. Each is a list of `names` and of whether the user `named` them all.
# Parts are paired by name if both are named, and else by position. `from_what`
# and `to_what` describe the two in messages, and `advice` is a hint for the
# error.
pair_parts <- function(from, to, from_what, to_what, advice = NULL,
                       call = caller_env()) {
  positions <- match_parts(from, to)
  if (is.null(positions)) {
    stop_simplex(
      "parts",
      c(
        "The parts of {from_what} must be those of {to_what}.",
        x = "They are {.val {from$names}}, not {.val {to$names}}.",
        i = if (!is.null(advice)) "{advice}"
      ),
      call = call
    )
  }
  # Warn if pairing by position has separated two parts of the same name, unless
  # that name is an automatic one such as x1.
  elsewhere <- which(match(to$names, from$names) != positions)
  if (!all(grepl("^x[0-9]+$", to$names[elsewhere], useBytes = TRUE))) {
    warn_by_position(from$names, to$names, from_what, to_what)
  }
  positions
}

# Returns the indices that put `n` elements with the names `own` in the order of
# the names `wanted`. If either is NULL, the order stays. It also stays if the
# names do not match one to one, with a warning in which `from_what` and
# `to_what` describe the two objects.
order_by_name <- function(own, wanted, n, from_what, to_what) {
  if (is.null(own) || is.null(wanted) || identical(own, wanted)) {
    return(seq_len(n))
  }
  positions <- match(wanted, own, incomparables = c("", NA))
  if (anyNA(positions) || anyDuplicated(positions)) {
    warn_by_position(own, wanted, from_what, to_what)
    return(seq_len(n))
  }
  positions
}

# Warns if two vectors that are paired by position have the same names, `own`
# and `wanted`, in different orders, which suggests that their rows are
# mismatched. `from_what` and `to_what` describe the two in the message.
warn_if_rows_reordered <- function(own, wanted, from_what, to_what) {
  if (length(own) == 0 || length(own) != length(wanted)) {
    return(invisible())
  }
  if (!identical(own, wanted) && !anyDuplicated(own) && setequal(own, wanted)) {
    warn_simplex("names", c(
      "Paired {from_what} with {to_what} by position, but their names are in
       different orders.",
      i = "Put them in one order first, as in {.code b[names(a)]}."
    ))
  }
}

# Warns that elements named `own` were paired by position with those named
# `wanted`. `from_what` and `to_what` describe the two objects in the message.
warn_by_position <- function(own, wanted, from_what, to_what) {
  warn_simplex("names", c(
    "Paired {from_what} with {to_what} by position, not by name.",
    x = "{.val {own}} went to {.val {wanted}}.",
    i = "Give both the same names, with none left out."
  ))
}

# Turns the user's numbers `x` into one double for each of the `parts`, in their
# order. A single unnamed number is recycled. Otherwise there must be one for
# each part, matched by name if both have names, and else by position.
value_per_part <- function(x, parts, arg = caller_arg(x), call = caller_env()) {
  if (length(x) == 1 && !is_named(x)) {
    return(rep(as.double(x), length(parts$names)))
  }
  weight_per_part(x, parts, "`x`", arg, call)
}

# Checks that the user's `x` has a weight for each of the `parts`, and returns
# them as doubles in the parts' order. Messages call the parts' owner `of`.
weight_per_part <- function(x, parts, of, arg, call) {
  check_weights(x, length(parts$names), "part", arg, call)
  own <- new_parts(names(drop(x)), length(x), arg, call)
  as.double(x)[pair_parts(own, parts, paste0("`", arg, "`"), of, call = call)]
}

# A unique label such as "a:b:c" for each subset of positions. Part names may
# contain colons themselves, so two labels can coincide and need a suffix.
subset_labels <- function(subsets, names) {
  make.unique(vapply(subsets, function(s) paste(names[s], collapse = ":"), ""))
}

# The `parts` list from a user's argument that gives either the names of the
# parts or their number.
parts_arg <- function(x, arg = caller_arg(x), call = caller_env()) {
  check_given(x, arg, call)
  if (is.character(x)) {
    return(new_parts(x, arg = arg, call = call))
  }
  if (!is_number(x)) {
    stop_expected(x, "part names or their number", FALSE, arg, call)
  }
  check_whole(x, 2, max_parts, arg, call)
  new_parts(NULL, x, arg, call)
}

is_composition <- function(x) {
  inherits(x, "simplexproj_composition")
}

lump_advice <- "`composition_lump()` keeps a few parts and merges the rest."
