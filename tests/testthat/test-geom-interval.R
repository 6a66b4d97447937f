test_that("bars run along the rays through the centre, between quantiles", {
  withr::local_seed(1)
  x <- draw_dirichlet(37, c(a = 2, b = 5, c = 3, d = 4))
  centre <- exp(colMeans(log(x)))
  for (coord in list(NULL, coord_simplexproj(centre = 4:1, power = 0.4))) {
    plot <- plot_of(x) + geom_simplexproj_interval(probs = c(0.1, 0.8)) + coord
    data <- layer_data(plot)
    net <- simplex_net(plot)
    expect_equal(nrow(data), 24)
    for (bar in split(data, data$group)) {
      parts <- strsplit(as.character(bar$face[[1]]), ":")[[1]]
      own <- as.character(bar$part[[1]])
      others <- setdiff(parts, own)
      ends <- simplex_locate(bar$x, bar$y, net, bar$face)
      expect_equal(
        ends[[own]], unname(
          quantile(x[, own] / rowSums(x[, parts]), c(0.1, 0.8))
        )
      )
      expect_equal(
        ends[[others[[1]]]] / ends[[others[[2]]]],
        rep(centre[[others[[1]]]] / centre[[others[[2]]]], 2)
      )
    }
  }
})

test_that("zeros need the arithmetic centre", {
  plot <- plot_of(rbind(0:2, 1:3, 3:1))
  expect_warning(layer_data(plot + geom_simplexproj_interval()), "has a zero")
  data <- layer_data(
    plot + geom_simplexproj_interval(probs = 1, type = "arithmetic")
  )
  expect_equal(face_shares(data, 3)[1:2, 1], c(0, 0.5))
})

test_that("tabulated rows have the quantiles of the rows themselves", {
  withr::local_seed(1)
  rows <- as.data.frame(t(rmultinom(3000, 4, c(0.8, 0.1, 0.1))))
  table <- vctrs::vec_count(rows)
  bars <- layer_data(
    plot_of(table$key, n = table$count) +
      geom_simplexproj_interval(aes(weight = n), type = "arithmetic")
  )
  expect_equal(
    face_shares(bars, names(rows))[1:2, 1],
    unname(quantile(rows$V1 / 4, c(0.05, 0.95)))
  )
})
