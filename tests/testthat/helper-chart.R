# Reading the chart of shares back from the page, and judging its numbers
# against base R's.

# Whether each `text` is its `share`, rounded to two or more digits.
says_share <- function(text, share) {
  number <- suppressWarnings(as.numeric(sub("%", "", text))) / 100
  step <- pmin(10^(floor(log10(share) + 1e-9) - 1), 0.01)
  ifelse(
    text == "<0.1%", share > 0 & share < 0.001,
    ifelse(
      text == ">99%", share >= 0.995 - 1e-9 & share < 1 + 1e-9,
      ifelse(
        text == "0", share == 0, share > 0 & abs(number - share) <= 0.501 * step
      )
    )
  )
}

# The same for how often a part leads, which may be written as "3 of 25".
says_leads <- function(text, share, n = NULL) {
  is_count <- endsWith(text, paste(" of", n))
  count <- suppressWarnings(as.numeric(sub(" of .*", "", text)))
  ifelse(
    is_count, abs(count - share * max(n, 0)) < 0.006, says_share(text, share)
  )
}

# The same for a leader's ratio to a part that is `behind` by this log.
says_ratio <- function(text, behind) {
  is_number <- endsWith(text, "\u00d7")
  written <- rep(NA, length(text))
  written[is_number] <- log(written_number(text[is_number]))
  ifelse(
    is_number, abs(written - behind) < 0.05,
    ifelse(text == "", behind == Inf, behind == 0)
  )
}

# How often each column of `x` is the largest, with ties split.
leads_of <- function(x) {
  is_largest <- x == apply(x, 1, max)
  colMeans(is_largest / rowSums(is_largest))
}

# The chance that each part of a Dirichlet is the largest, by integration over
# its gamma variable.
dirichlet_leads <- function(alpha) {
  vapply(seq_along(alpha), function(k) {
    others <- function(u) {
      at <- qgamma(u, alpha[[k]])
      exp(
        colSums(outer(alpha[-k], at, function(a, x) pgamma(x, a, log.p = TRUE)))
      )
    }
    integrate(others, 0, 1, rel.tol = 1e-8, stop.on.error = FALSE)$value
  }, numeric(1))
}

# A job for one `form` of the chart, with `n` parts: the `args` of autoplot(),
# the `names` of the parts, and the closed `rows` that are not missing with
# their `by` and `along`, or else the `alpha`. Rows have ties and zeros.
chart_case <- function(form, n, is_long) {
  names <- paste0("M", seq_len(n))
  if (is_long) {
    terms <- strrep(" + complaints + learning:raises", 2)
    names <- trimws(substring(paste0(names, terms), 1, 60))
  }
  alpha <- stats::setNames(sample(30 / seq_len(n) + 0.05), names)
  if (form == "distribution") {
    return(
      list(args = list(simplex_dirichlet(alpha)), names = names, alpha = alpha)
    )
  }
  n_rows <- c(one = 1, priors = 3, few = 25, many = 120, groups = 120,
              truth = 120, along = 30, panels = 72)[[form]]
  x <- draw_dirichlet(n_rows, alpha / 3 + 0.3)
  x[1, order(-x[1, ])[1:2]] <- max(x[1, ])
  # A single pair keeps its tie, and other cases get a zero too.
  if (n > 2 || n_rows > 1) {
    x[n_rows, which.min(x[n_rows, ])] <- 0
  }
  by <- switch(form,
    priors = c("flat", "sceptical", "simple"),
    groups = rep_len(c("low", "middle", "high", "low"), n_rows),
    panels = rep_len(c("low", "middle", "high"), n_rows),
    truth = rep_len(utils::head(names, 8), n_rows)
  )
  along <- switch(
    form, along = 5 * seq_len(n_rows), panels = rep(c(20, 100, 500), each = 24)
  )
  given <- if (n_rows > 3) c(seq_len(n_rows), NA) else seq_len(n_rows)
  list(
    args = list(
      composition(x[given, , drop = FALSE]), by = by[given],
      along = along[given],
      na.rm = TRUE
    ),
    names = names, rows = x / rowSums(x), by = by, along = along
  )
}

# The pieces of `text` with this `name`, from the top left: their `label`, and
# the `x` and `y` of their middles.
chart_text <- function(text, name) {
  text <- text[text$name == name, ]
  out <- data.frame(
    label = text$label, x = rowMeans(text$x), y = rowMeans(text$y)
  )
  out[order(-round(out$y), out$x), ]
}

# A list with the positions among `names` that each of the `labels` stands for:
# one part, or all that the others leave out. A letter is looked up in `key`.
named_parts <- function(labels, names, key = labels) {
  squeeze <- function(x) gsub("\\s", "", x)
  is_letter <- grepl("^[A-Z]$", labels)
  labels[is_letter] <- key[match(
    labels[is_letter], sub(".*[(](.)[)]$", "\\1", squeeze(key))
  )]
  parts <- as.list(
    match(sub("[(][A-Z][)]$", "", squeeze(labels)), squeeze(names))
  )
  rest <- setdiff(seq_along(names), unlist(parts))
  replace(parts, squeeze(labels) == paste0(length(rest), "others"), list(rest))
}

# The sums of the `values` of each of a list of `parts`.
sums_of <- function(values, parts) {
  vapply(parts, function(k) sum(values[k]), numeric(1))
}

# What is untrue in the `text` of the chart of a `case` from chart_case().
number_faults <- function(text, case) {
  is_true <- if (!is.null(case$along)) {
    read_lines_chart(text, case)
  } else if (NROW(case$rows) %in% 1:3) {
    read_bars(text, case)
  } else if (is.null(case$by)) {
    read_intervals(text, case)
  } else {
    read_matrix(text, case)
  }
  names(is_true)[!is_true %in% TRUE]
}

read_bars <- function(text, case) {
  rows <- case$rows
  left <- chart_text(text, "chart-left")
  parts <- named_parts(left$label, case$names)
  numbers <- rbind(
    chart_text(text, "chart-numbers"), chart_text(text, "chart-right")
  )
  numbers$row <- vapply(
    numbers$y, function(y) which.min(abs(left$y - y - 1)), 1
  )
  heads <- text[text$name == "chart-heading" & text$label %in% case$by, ]
  starts <- heads$x[match(case$by, heads$label), 1]
  numbers$column <- pmax(findInterval(numbers$x, starts), 1)
  is_share <- grepl("^0$|%$", numbers$label)
  if (nrow(rows) > 1) {
    # A ratio stands under its bar.
    numbers$row[!is_share] <- findInterval(-numbers$y[!is_share], -left$y)
  }
  share <- mapply(
    function(i, k) sum(rows[i, parts[[k]]]), numbers$column, numbers$row
  )
  behind <- log(apply(rows, 1, max)[numbers$column] / share)
  listed <- unlist(parts[lengths(parts) == 1])
  c(
    parts = setequal(unlist(parts), seq_along(case$names)),
    leaders = all(max.col(rows, "first") %in% listed),
    order = nrow(rows) > 1 || !is.unsorted(-rows[1, listed]) &&
      min(rows[1, listed]) >= max(rows[1, -listed], 0),
    n_shares = sum(is_share) == nrow(rows) * length(parts),
    n_ratios = sum(!is_share) == sum(rows[, listed] > 0),
    shares = all(says_share(numbers$label, share)[is_share]),
    ratios = all(says_ratio(numbers$label, behind)[!is_share])
  )
}

read_intervals <- function(text, case) {
  alpha <- case$alpha
  means <- if (is.null(alpha)) colMeans(case$rows) else alpha / sum(alpha)
  leads <- if (is.null(alpha)) leads_of(case$rows) else dirichlet_leads(alpha)
  if (!is.null(alpha)) {
    leads <- pmax(leads, 1e-300)
  }
  parts <- named_parts(chart_text(text, "chart-left")$label, case$names)
  numbers <- chart_text(text, "chart-numbers")$label
  right <- chart_text(text, "chart-right")$label
  c(
    parts = setequal(unlist(parts), seq_along(means)),
    order = !is.unsorted(-means[unlist(parts[lengths(parts) == 1])]),
    all = length(numbers) == length(parts) && length(right) == length(parts),
    means = all(says_share(numbers, sums_of(means, parts))),
    leads = all(says_leads(right, sums_of(leads, parts), nrow(case$rows)))
  )
}

read_matrix <- function(text, case) {
  left <- chart_text(text, "chart-left")$label
  groups <- unique(case$by)
  groups <- groups[unlist(named_parts(left, groups))]
  bottom <- chart_text(text, "chart-bottom")
  parts <- named_parts(bottom$label[order(bottom$x)], case$names, left)
  leads <- lapply(groups, function(group) {
    sums_of(leads_of(case$rows[case$by == group, ]), parts)
  })
  numbers <- chart_text(text, "chart-numbers")$label
  heading <- gsub("\n", " ", chart_text(text, "chart-heading")$label)
  sizes <- c(
    chart_text(text, "chart-right")$label,
    sub(
      ".*[(](.*) per group[)]", "\\1", grep("per group", heading, value = TRUE)
    )
  )
  c(
    parts = setequal(unlist(parts), seq_along(case$names)),
    groups = setequal(groups, case$by),
    all = length(numbers) == length(unlist(leads)),
    leads = all(says_share(numbers, unlist(leads))),
    sizes = setequal(sizes, table(case$by)) &&
      all(sizes == table(case$by)[groups])
  )
}

read_lines_chart <- function(text, case) {
  ends <- chart_text(text, "chart-ends")$label
  n <- min(length(case$names), 8)
  if (!is.null(case$by)) {
    return(c(
      names = length(
        stats::na.omit(unlist(named_parts(unique(ends), case$names)))
      ) == n,
      panels = all(case$by %in% text$label)
    ))
  }
  parts <- unlist(named_parts(sub("\\s\\S+$", "", ends), case$names))
  last <- case$rows[which.max(case$along), parts]
  c(
    names = length(unique(parts)) == n, order = !is.unsorted(-last),
    ends = all(says_share(sub("(?s).*\\s", "", ends, perl = TRUE), last))
  )
}

# All that is wrong with the figure of a `case`, of one `type` and size.
chart_faults <- function(case, type, width, height) {
  plot <- do.call(autoplot, c(case$args, type = type))
  text <- page_marks(plot, width, height)$text
  c(number_faults(text, case), text_faults(text, width, height))
}
