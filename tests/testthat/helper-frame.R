# Reading a frame back from the page.

# The corner labels, ticks and titles among the `marks` of page_marks().
frame_text <- function(marks) {
  is_frame <- grepl("^(corner-labels$|ticks$|side-title$)", marks$text$name)
  vctrs::vec_slice(marks$text, is_frame)
}

# The same for one `panel`, with positions relative to the net's outline.
panel_frame <- function(marks, panel) {
  text <- frame_text(marks)
  text <- vctrs::vec_slice(text[names(text) != "panel"], text$panel == panel)
  outline <- marks$segments[marks$segments$name == "outline", ]
  text$x <- text$x - min(outline$x0[outline$panel == panel])
  text$y <- text$y - min(outline$y0[outline$panel == panel])
  text
}

# The number that a tick's label writes, such as "1,000x", "10^6x" or "20%".
written_number <- function(label) {
  label <- gsub("[,%\u00d7]", "", sub("^10\\^", "1\u00b710^", label))
  vapply(strsplit(label, "\u00b710^", fixed = TRUE), function(x) {
    as.numeric(x[[1]]) * 10^sum(as.numeric(x[-1]))
  }, numeric(1))
}

# The ticks of the first panel in the `marks` of a plot: each one's `label`, the
# `side` of the border that it is nearest to, whether it is `inner`, and the
# value that it has `written` and that it should have (`true`). `net` is from
# simplex_net(). The values come from its table and the positions on the page.
read_ticks <- function(marks, net, border) {
  text <- marks$text[marks$text$name == "ticks" & marks$text$panel %in% 1, ]
  on_page <- page_map(marks, border)
  as_complex <- function(at) complex(real = at$x, imaginary = at$y)
  from <- as_complex(on_page(border$x0, border$y0))
  way <- as_complex(on_page(border$x1, border$y1)) - from
  lines <- marks$segments[marks$segments$name == "tick-marks", ]
  lines <- lines[lines$panel == 1, ]
  feet <- complex(real = lines$x0, imaginary = lines$y0)
  tips <- complex(real = lines$x1, imaginary = lines$y1)
  vctrs::vec_rbind(!!!lapply(seq_len(nrow(text)), function(k) {
    corners <- complex(real = text$x[k, ], imaginary = text$y[k, ])
    is_percent <- endsWith(text$label[[k]], "%")
    at <- mean(corners)
    if (is_percent) {
      # It belongs to the mark whose tip is nearest to its box.
      aside <- pmax(abs(Re(tips - at)) - diff(range(text$x[k, ])) / 2, 0)
      above <- pmax(abs(Im(tips - at)) - diff(range(text$y[k, ])) / 2, 0)
      nearest <- which.min(aside^2 + above^2)
      at <- feet[[nearest]] + (tips - feet)[[nearest]] / 1e6
    }
    along <- pmin(pmax(Re((at - from) / way), 0), 1)
    # At a corner, a mark belongs to the side that it is outside of.
    side <- which.min(Mod(from + along * way - at))
    face <- net[as.integer(net$face) == border$face[[side]], ]
    foot <- from[[side]] + along[[side]] * way[[side]]
    vertices <- as_complex(on_page(face$x, face$y))
    z <- solve(rbind(Re(vertices), Im(vertices), 1), c(Re(foot), Im(foot), 1))
    lower <- face[["lower"]] %||% numeric(3)
    z <- pmax(lower + z * (1 - sum(lower)), 0)^(1 / (face[["power"]] %||% 1)) *
      exp(face[["log_centre"]] %||% 0)
    parts <- c(border$from[[side]], border$to[[side]])
    ends <- z[match(parts, as.integer(face$part))]
    data.frame(
      label = text$label[[k]], side = side, inner = border$inner[[side]],
      written = written_number(text$label[[k]]),
      true = if (is_percent) 100 * ends[[2]] / sum(z) else max(ends) / min(ends)
    )
  }))
}

# The read_ticks() of a plot on a page of this size.
ticks_of <- function(plot, width = 7, height = width) {
  marks <- page_marks(plot, width, height)
  read_ticks(marks, simplex_net(plot), panel_of(plot)$net$border)
}

long_names <- c(
  "x1 + x2", "Intercept only", "complaints + learning + raises",
  "Hierarchical_model_with_slopes", "Sepal.Length", "Gaussianprocessregression"
)

# A random figure: its `label`, and a function that gives its `plot` for a
# matrix of rows.
random_figure <- function() {
  pick <- function(...) list(...)[[sample(...length(), 1)]]
  n <- sample(3:6, 1)
  names <- pick(paste0("M", 1:n), sample(long_names, n))
  coord <- list(
    gap = pick(0, "auto"), rotate = pick(0, 0, 180, round(runif(1, 0, 360))),
    power = pick(1, 1, 0.5, 0.3)
  )
  if (n == 3 && runif(1) < 0.6) {
    coord$power <- 1
    coord$limits <- pick(
      set_names(c(0.2, 0.1), names[1:2]),
      set_names(round(runif(1, 0, 0.9), 2), names[[3]]),
      set_names(list(c(0.1, 0.7), c(0, 0.8)), names[1:2])
    )
  }
  n_panels <- pick(1, 1, 2, 4, 6)
  legend <- pick("none", "right", "bottom")
  plot <- function(x) {
    colnames(x) <- names
    plot_of(x, g = gl(n_panels, 1, nrow(x)), k = gl(2, 6)) +
      geom_simplexproj(aes(colour = .data$k)) +
      inject(coord_simplexproj(!!!coord)) + theme(legend.position = legend) +
      if (n_panels > 1) facet_wrap("g")
  }
  list(
    plot = plot, n_parts = n, n_panels = n_panels,
    label = paste(toString(names), deparse1(coord), n_panels, legend)
  )
}

# What is wrong with the frame of a `figure` from random_figure(), on pages
# whose `sizes` in inches are the rows of a matrix, and grow.
frame_faults <- function(figure, sizes) {
  withr::local_pdf(NULL)
  plot <- figure$plot(draw_dirichlet(12, rep(0.3, figure$n_parts)))
  other <- ggplotGrob(figure$plot(draw_dirichlet(12, seq_len(figure$n_parts))))
  built <- ggplot_build(plot)
  table <- ggplot_gtable(built)
  border <- built$layout$panel_params[[1]]$net$border
  net <- simplex_net(plot)
  faults <- character()
  n_corners <- c(3, 6, 7, 8)[[figure$n_parts - 2]]
  n_before <- 0
  for (k in seq_len(nrow(sizes))) {
    marks <- page_marks(table, sizes[k, 1], sizes[k, 2])
    frames <- lapply(seq_len(figure$n_panels), panel_frame, marks = marks)
    ticks <- read_ticks(marks, net, border)
    ends <- page_map(marks, border)(c(0, 1), 0)$x
    lengths <- side_lengths(border) * diff(ends)
    # Each outer side has its ticks, and each open seam on one of its sides.
    axis <- match(border$seam, border$seam)
    is_due <- lengths >= 72.27 & lengths > 0.99 * max(lengths) &
      (!border$inner | anyDuplicated(round(cbind(net$x, net$y), 6)) == 0)
    counts <- tabulate(axis[ticks[["side"]]], nrow(border))[axis]
    is_other <- k == 2 && !isTRUE(all.equal(
      frame_text(page_marks(other, sizes[k, 1], sizes[k, 2])), frame_text(marks)
    ))
    n_labels <- sum(frames[[1]]$name == "corner-labels")
    own_text <- marks$text[!is.na(marks$text$panel), ]
    are_alike <- isTRUE(all.equal(frames, rep(frames[1], length(frames))))
    errors <- abs(ticks[["written"]] / ticks[["true"]] - 1)
    found <- c(
      text_faults(own_text, sizes[k, 1], sizes[k, 2]),
      if (is_other) "other rows change it",
      if (!are_alike) "panels differ",
      if (nrow(ticks) < n_before) "fewer ticks",
      if (any(counts[is_due] < 3)) "an inch without three ticks",
      if (n_labels != n_corners && max(lengths) > 24) "a label is missing",
      paste("tick", ticks[["label"]])[errors > 0.01]
    )
    faults <- c(faults, paste(toString(sizes[k, ]), found, recycle0 = TRUE))
    n_before <- nrow(ticks)
  }
  faults
}

# Four pages from 2.5 to 12 inches, each larger than the last.
random_sizes <- function() {
  side <- function() round(sort(2.5 * (12 / 2.5)^runif(4)), 1)
  cbind(side(), side())
}
