# The laws of ?simplexproj, as changes to a case that must not change what a
# reader finds. test-laws.R lists who must obey them.
#
# A case has `rows` with the `parts`, a weight `w`, a response `z` and a second
# composition `end`; whether the parts are in `log`s; and a way to `map` them.

law_case <- function(kind, n_parts, n = 24) {
  withr::local_seed(n_parts)
  parts <- letters[seq_len(n_parts)]
  alpha <- c(6, 3, 4, 5)[seq_len(n_parts)]
  x <- switch(kind,
    smooth = draw_dirichlet(n, alpha),
    counts = t(stats::rmultinom(n, 9, alpha)),
    evidence = matrix(stats::rnorm(n * n_parts, -300, 4), n)
  )
  rows <- stats::setNames(as.data.frame(x), parts)
  end <- draw_dirichlet(n, stats::setNames(alpha, parts))
  rows$end <- composition(end)
  # Without a trend over the face, a surface would be flat and have no contour.
  rows$z <- 3 * end[, 1] + stats::rnorm(n) + 2 * c(scale(x[, 1] - x[, 2]))
  rows$w <- sample(3, n, replace = TRUE)
  rows$team <- "own"
  rows$panel <- 1
  list(
    name = paste(kind, n_parts), rows = rows, parts = parts,
    log = kind == "evidence", map = function(parts, log) {
      aes(comp = composition(!!!rlang::syms(parts), log = !!log))
    }
  )
}

with_rows <- function(case, ...) {
  case$rows <- vctrs::vec_rbind(...)
  case
}

# Rows that would change any summary that took them in.
stray_rows <- function(case, ...) {
  rows <- case$rows
  rows <- rows[which(rows$team == "own" & rows$w > 0 & !is.na(rows$b))[1:9], ]
  rows[case$parts] <- rows[rev(case$parts)] + 3 * (1:9 %% 2)
  rows$z <- rows$z + 5
  rows[names(list(...))] <- list(...)
  rows
}

with_parts <- function(case, parts) {
  case$parts <- parts
  case$rows$end <- composition(as.matrix(case$rows$end)[, parts])
  case
}

# Each change has its `law`. It is `exact` if no mark may move at all, and is
# `weighted` if it applies only to what takes weights.
law_changes <- list(
  `rescaled rows, in logs or out of them` = list(
    law = 1, exact = TRUE, make = function(case) {
      size <- seq(1, 9, length.out = nrow(case$rows))
      x <- case$rows[case$parts]
      case$rows[case$parts] <- if (case$log) exp(x + size) else log(x * size)
      case$log <- !case$log
      case
    }
  ),
  `row order` = list(law = 2, exact = TRUE, make = function(case) {
    with_rows(case, case$rows[order(case$rows$z), ])
  }),
  `part order` = list(law = 2, make = function(case) {
    with_parts(case, c(case$parts[-1], case$parts[[1]]))
  }),
  `missing rows` = list(law = 3, exact = TRUE, make = function(case) {
    with_rows(case, stray_rows(case, b = NA), case$rows)
  }),
  `copies, and rows without weight` = list(
    law = 3, exact = TRUE, weighted = TRUE, make = function(case) {
      copies <- vctrs::vec_rep_each(case$rows, case$rows$w)
      copies$w <- 1L
      with_rows(case, stray_rows(case, w = 0L), copies)
    }
  ),
  `one face` = list(law = 4, make = function(case) {
    if (length(case$parts) > 3) {
      c(with_parts(case, c("a", "c", "d")), list(face = "a:c:d"))
    }
  }),
  company = list(law = 5, exact = TRUE, make = function(case) {
    with_rows(
      case, stray_rows(case, team = "other"), case$rows,
      stray_rows(case, panel = 2)
    )
  }),
  view = list(law = 6, make = function(case) {
    centre <- c(a = 2, b = 1, c = 1.5, d = 1)[case$parts]
    case$coord <- coord_simplexproj(centre = centre, power = 0.7)
    case
  }),
  `zoom and turn` = list(law = 6, make = function(case) {
    limits <- if (length(case$parts) == 3) list(a = c(0.1, 1), b = c(0, 0.85))
    case$coord <- coord_simplexproj(limits = limits, rotate = 50)
    case
  }),
  `in a function` = list(law = 7, exact = TRUE, make = function(case) {
    inner <- function(x, y, ..., log) {
      aes(comp = composition({{ x }}, .data[[y]], ..., log = log))
    }
    case$map <- function(parts, log) {
      # The caller's own variables, which must not be drawn.
      caller <- rlang::env(a = 1, b = 2, c = 3, d = 4)
      columns <- replace(rlang::syms(parts), 2, parts[[2]])
      eval(rlang::call2(inner, !!!columns, log = log), caller)
    }
    case
  })
)

# Reading a figure ------------------------------------------------------------

# The own shares at places on a face, in the alphabetical order of its parts.
own_shares_at <- function(x, y, corners) {
  z <- cbind(x, y, 1) %*% solve(cbind(corners$x, corners$y, 1))
  lower <- corners$lower %||% numeric(3)
  z <- sweep(z * (1 - sum(lower)), 2, lower, "+")
  z <- replace(z, z < 1e-14, 0)^(1 / (corners$power %||% 1))
  z <- sweep(z, 2, exp(corners$log_centre %||% numeric(3)), "*")
  (z / rowSums(z))[, order(as.character(corners$part)), drop = FALSE]
}

# Places at which every face is read, all of them well inside the zoom.
law_probes <- local({
  z <- simplex_grid(3, 3) + 0.013
  z <- z / rowSums(z)
  z[z[, 1] > 0.2, ]
})

# Each reader takes a layer's rows on one face, and gives numbers.

# Points, with the `values` that they state.
read_marks <- function(values = NULL, x = "x", y = "y") {
  function(data, corners) {
    marks <- cbind(
      own_shares_at(data[[x]], data[[y]], corners), as.matrix(data[values])
    )
    marks[vctrs::vec_order(as.data.frame(round(marks + 1e-8, 5))), ]
  }
}

# How far each probe is from the nearest line as drawn, up to 0.1.
read_lines <- function(closed = FALSE) {
  function(data, corners) {
    lines <- split(seq_len(nrow(data)), paste(data$group, data$subgroup))
    from <- unlist(lines)
    to <- unlist(lapply(lines, function(i) {
      c(i[-1], i[[if (closed) 1 else length(i)]])
    }))
    dx <- data$x[to] - data$x[from]
    dy <- data$y[to] - data$y[from]
    steps <- floor(25 * sqrt(dx^2 + dy^2)) + 1
    k <- rep(seq_along(from), steps)
    at <- function(step) {
      along <- step / steps[k]
      x <- data$x[from[k]] + along * dx[k]
      own_shares_at(x, data$y[from[k]] + along * dy[k], corners)
    }
    nearest_ink(at(sequence(steps) - 1), at(sequence(steps)))
  }
}

# From each probe to the nearest of the strokes `from` and `to` these shares.
nearest_ink <- function(from, to = from) {
  way <- to - from
  length2 <- rowSums(way^2) + 1e-300
  ahead <- tcrossprod(way, law_probes) - rowSums(way * from)
  along <- pmin(pmax(ahead / length2, 0), 1)
  squares <- outer(rowSums(from^2), rowSums(law_probes^2), "+") -
    2 * tcrossprod(from, law_probes) - 2 * along * ahead + along^2 * length2
  pmin(sqrt(pmax(apply(squares, 2, min), 0) / 2), 0.1)
}

# A cloud, by the ink that it leaves on a canvas of one face.
read_ink <- function(data, corners) {
  net <- attr(data, "net")
  face <- as.integer(corners$face[[1]])
  # No count lies just where two pixels meet, where rounding would decide.
  origin <- c(min(corners$x), min(corners$y)) - pi / 60
  pixels <- paint_cloud(
    list(styles = data, faces = net$faces[face], view = net$view, faint = 1),
    list(
      size = c(220L, 220L), dpi = 100, window = window_bounds(net),
      corners = 200 * rbind(
        cbind(net$x[face, ]) - origin[[1]], cbind(net$y[face, ]) - origin[[2]]
      )
    )
  )
  ink <- which(is.na(pixels) | pixels != 0) - 1
  x <- origin[[1]] + (ink %% 220 + 0.5) / 200
  y <- origin[[2]] + (ink %/% 220 + 0.5) / 200
  nearest_ink(own_shares_at(x, y, corners))
}

# What is painted at each probe, as a share of the largest such value.
read_field <- function(values) {
  function(data, corners) {
    mesh <- data$mesh[[1]]
    z <- law_probes[, rank(as.character(corners$part))]
    z <- sweep(z, 2, exp(corners$log_centre %||% numeric(3)), "/")
    z <- z^(corners$power %||% 1)
    u <- z[, 1] / (z[, 1] + z[, 2])
    v <- z[, 3] / rowSums(z)
    along_u <- apply(values(mesh), 2, function(column) {
      stats::approx(stats::plogis(mesh$u), column, u, rule = 2, ties = mean)$y
    })
    found <- vapply(seq_along(v), function(k) {
      stats::approx(
        stats::plogis(mesh$v), along_u[k, ], v[[k]], rule = 2, ties = mean
      )$y
    }, numeric(1))
    found / max(abs(found))
  }
}

# The height of each edge's curve at even steps.
read_curves <- function(data, corners) {
  ends <- strsplit(as.character(data$edge[[1]]), ":")[[1]]
  share <- if (ends[[1]] < ends[[2]]) data$share else 1 - data$share
  found <- stats::approx(share, exp(data$log_density), 3:7 / 10, ties = mean)$y
  found / max(found)
}

# For each subject, what a reader finds on each face or edge.
read_layers <- function(case, subjects) {
  base <- ggplot(case$rows, case$map(case$parts, case$log)) +
    aes(group = .data$team, team = .data$team) + case$coord +
    if (max(case$rows$panel) > 1) facet_wrap(~panel)
  layers <- lapply(subjects, function(subject) subject$layer(case))
  built <- suppressMessages(suppressWarnings(ggplot_build(base + layers)))
  net <- built$layout$panel_params[[1]]$net
  table <- tabulate_net(net)
  Map(function(subject, data) {
    data <- data[data$PANEL == 1 & (data[["team"]] %||% "own") == "own", ]
    # A cloud's rows are for all faces at once.
    if (is.null(data[["face"]]) && nrow(data) > 0) {
      data <- vctrs::vec_cbind(data, face = unique(table$face))
    }
    places <- split(data, data[["edge"]] %||% data$face, drop = TRUE)
    found <- lapply(places, function(rows) {
      corners <- table[table$face == rows$face[[1]], ]
      subject$read(structure(rows, net = net), corners)
    })
    names(found) <- vapply(strsplit(names(places), ":"), function(parts) {
      paste(sort(parts), collapse = ":")
    }, character(1))
    found[order(names(found))]
  }, subjects, built$data)
}

read_summaries <- function(case, subjects) {
  rows <- case$rows[case$rows$team == "own" & case$rows$panel == 1, ]
  x <- rlang::eval_tidy(case$map(case$parts, case$log)$comp, rows)
  lapply(subjects, function(subject) {
    tryCatch(
      list(suppressMessages(suppressWarnings(subject$summary(x, rows$w)))),
      simplexproj_error = function(cnd) list()
    )
  })
}

# Judging ---------------------------------------------------------------------

# The cells in which a subject breaks a law, in words. The exact changes are
# made all at once, and one by one only to tell which of them a subject fails.
law_breaches <- function(case, subjects, read, changes = law_changes) {
  before <- read(case, subjects)
  bound <- Map(is_bound, changes, names(changes), list(subjects), list(before))
  bound <- do.call(cbind, bound)
  gaps_under <- function(names, who) {
    change <- function(name, case) changes[[name]]$make(case)
    changed <- Reduce(change, names, case, right = TRUE)
    if (any(who) && !is.null(changed)) {
      after <- read(changed, subjects[who])
      mapply(reading_gap, before[who], after, MoreArgs = list(changed$face))
    }
  }
  exact <- names(Filter(function(change) isTRUE(change$exact), changes))
  kinds <- vctrs::vec_group_id(bound[, exact, drop = FALSE])
  failed <- character()
  for (kind in unique(kinds[length(exact) > 1])) {
    who <- kinds == kind
    holds <- gaps_under(exact[bound[which.max(who), exact]], who) <= exactly
    bound[which(who)[holds], exact] <- FALSE
    failed <- c(failed, names(which(!holds)))
  }
  found <- unlist(lapply(names(changes), function(name) {
    gaps <- gaps_under(name, bound[, name])
    allowed <- vapply(subjects[bound[, name]], function(subject) {
      if (name %in% exact) exactly else subject$within %||% exactly
    }, numeric(1))
    sprintf(
      "law %d, %s: %s is off by %.2g on %s", changes[[name]]$law, name,
      names(gaps), gaps, case$name
    )[gaps > allowed]
  }))
  # A breach may also need two changes to show.
  found <- c(found, sprintf("%s fails the exact changes together", failed))
  if (length(found) > 0) found
}

exactly <- 1e-6

# Which subjects a change applies to. One that refuses the rows, for their
# zeros, has no marks that could move. It must refuse them however they are
# written.
is_bound <- function(change, name, subjects, before) {
  applies <- vapply(subjects, function(subject) {
    !name %in% names(subject$except) &&
      (isTRUE(subject$weighted) || !isTRUE(change$weighted))
  }, logical(1))
  applies & (lengths(before) > 0 | change$law == 1)
}

reading_gap <- function(before, after, face) {
  if (!is.null(face)) {
    lacks <- function(name) !all(strsplit(name, ":")[[1]] %in% c("a", "c", "d"))
    before <- before[!vapply(names(before), lacks, logical(1))]
  }
  if (!identical(lengths(before), lengths(after))) {
    return(Inf)
  }
  gaps <- abs(unlist(before) - unlist(after))
  if (anyNA(gaps)) Inf else max(gaps, 0)
}
