plot <- plot_of(rbind(c(5, 5, 1, 1), c(a = 1, b = 2, c = 3, d = 4)))

test_that("rays run from a corner through the image", {
  rays <- subset(
    layer_data(plot + geom_simplexproj_link(rows = 2)), link == "ray"
  )
  images <- subset(layer_data(plot + geom_simplexproj()), id == 2)
  expect_equal(unique(rays$id), 2)
  expect_length(unique(rays$group), 12)
  for (ray in split(rays, rays$group)) {
    image <- images[images$face == ray$face[[1]], ]
    expect_equal(det(cbind(c(ray$x, image$x), c(ray$y, image$y), 1)), 0)
  }
})

test_that("arcs join the feet of the rays on cut edges", {
  data <- layer_data(plot + geom_simplexproj_link(rows = 2))
  spot <- paste(round(data$x, 9), round(data$y, 9))
  is_end <- !duplicated(data$group) | !duplicated(data$group, fromLast = TRUE)
  ends <- spot[is_end & data$link == "arc"]
  expect_length(unique(ends), 6)
  expect_true(all(ends %in% spot[data$link == "ray"]))
  expect_error(layer_data(plot + geom_simplexproj_link(rows = 3)), "at most 2")
})

test_that("each factor is on its edge, with an arrow to the larger part", {
  x <- c(a = 1, b = 52, c = 4, d = 1300)
  for (coord in list(list(), list(gap = "auto", power = 0.3, rotate = 100))) {
    plot <- plot_of(x) + geom_simplexproj_link(labels = TRUE) +
      do.call(coord_simplexproj, coord)
    text <- drawn_grobs(plot, "^ratios$")[[1]]
    arrows <- drawn_grobs(plot, "^ratios-arrows$")[[1]]
    heading <- complex(
      real = as.numeric(arrows$x1) - as.numeric(arrows$x0),
      imaginary = as.numeric(arrows$y1) - as.numeric(arrows$y0)
    )
    corners <- simplex_net(plot)
    corners$at <- complex(real = corners$x, imaginary = corners$y)
    sides <- merge(corners, corners, by = "face")
    factor <- x[sides$part.y] / x[sides$part.x]
    sides$text <- paste0(prettyNum(signif(factor, 2), big.mark = ","), "\u00d7")
    expect_equal(sort(text$label), sort(unique(sides$text[factor > 1])))
    for (k in 1:6) {
      own <- sides[sides$text == text$label[[k]], ]
      expect_lt(min(abs(Arg((own$at.y - own$at.x) / heading[[k]]))), 1e-6)
    }
  }
})

test_that("a link's shares are those of the whole row, in any view", {
  x <- c(a = 1, b = 52, c = 14, d = 30, e = 25, f = 8)
  for (n in c(3, 4, 6)) {
    plot <- plot_of(x[1:n]) + geom_simplexproj_link(labels = TRUE) +
      coord_simplexproj(labels = toupper, power = 0.4)
    text <- drawn_text(plot)
    labels <- text[text$name == "corner-labels", ]
    shares <- text[text$name == "shares", ]
    distance <- outer(rowMeans(labels$x), rowMeans(shares$x), "-")^2 +
      outer(rowMeans(labels$y), rowMeans(shares$y), "-")^2
    expect_equal(
      shares$label[max.col(-distance, "first")],
      percent(proportions(x[1:n])[tolower(labels$label)])
    )
  }
})

test_that("rays get an axis of ratios, and a percent grid gets guides", {
  plot <- plot_of(c(a = 5, b = 2, c = 3)) + geom_simplexproj_link()
  expect_setequal(text_named(plot, "ticks"), c("1", "3\u00d7", "10\u00d7"))
  for (clockwise in c(FALSE, TRUE)) {
    guided <- plot + coord_simplexproj(grid = "percent", clockwise = clockwise)
    data <- layer_data(guided)
    expect_setequal(data$link, "guide")
    feet <- data[!duplicated(data$group, fromLast = TRUE), ]
    feet <- as.matrix(simplex_locate(feet$x, feet$y, 3)[-1])
    # Anticlockwise, the base measures b, the right side c and the left one a.
    measured <- if (clockwise) 1:3 else c(2, 3, 1)
    expect_equal(feet[cbind(1:3, measured)], c(0.5, 0.2, 0.3)[measured])
  }
})
