skip_without_gganimate <- function() {
  # Earlier versions do not run with ggplot2 3.5 or later.
  is_recent <- packageVersion("ggplot2") >= "3.5"
  skip_if_not_installed("gganimate", if (is_recent) "1.0.10")
  skip_if_not_installed("png")
  skip_if_not_installed("ragg")
}

test_that("each state of an animation is the figure of its rows", {
  skip_on_cran()
  skip_without_gganimate()
  withr::local_seed(1)
  rows <- data.frame(
    comp = composition(
      rbind(draw_dirichlet(30, c(9, 3, 3, 3)), draw_dirichlet(30, 3:6))
    ),
    state = rep(c("u", "v"), each = 30), kind = c("p", "q")
  )
  layers <- list(
    geom_simplexproj(aes(colour = kind)), geom_simplexproj_bin(fill = "red"),
    geom_simplexproj_cloud(aes(colour = kind)),
    geom_simplexproj_hull(aes(colour = kind)),
    geom_simplexproj_hdr(depth = 4, style = "lines")
  )
  bare <- list(theme_void(), theme(legend.position = "none"))
  for (layer in layers) {
    figure <- function(rows) ggplot(rows, aes(comp = comp)) + layer + bare
    frames <- suppressMessages(gganimate::animate(
      figure(rows) + gganimate::transition_states(state, wrap = FALSE),
      nframes = 4, device = "ragg_png", width = 200, height = 200,
      renderer = gganimate::file_renderer(withr::local_tempdir())
    ))
    for (k in 1:2) {
      file <- withr::local_tempfile(fileext = ".png")
      ragg::agg_png(file, 200, 200)
      print(figure(rows[rows$state == c("u", "v")[[k]], ]))
      grDevices::dev.off()
      frame <- png::readPNG(frames[[c(1, 4)[[k]]]])
      expect_lt(mean(abs(frame - png::readPNG(file)) > 0.1), 0.001)
    }
  }
})

test_that("an animated summary has the legend of a plain figure", {
  skip_without_gganimate()
  withr::local_seed(1)
  rows <- data.frame(
    comp = composition(draw_dirichlet(30, 3:5)), kind = c("p", "q"), y = 1:30
  )
  rows <- vctrs::vec_rbind(u = rows, v = rows, .names_to = "state")
  layers <- list(
    geom_simplexproj_hull(aes(colour = kind)),
    geom_simplexproj_surface(aes(z = y))
  )
  for (layer in layers) {
    figure <- function(rows) ggplot(rows, aes(comp = comp)) + layer
    frames <- suppressMessages(gganimate::animate(
      figure(rows) + gganimate::transition_states(state, wrap = FALSE),
      nframes = 4, device = "ragg_png", width = 300, height = 200,
      renderer = gganimate::file_renderer(withr::local_tempdir())
    ))
    file <- withr::local_tempfile(fileext = ".png")
    ragg::agg_png(file, 300, 200)
    print(figure(rows[rows$state == "u", ]))
    grDevices::dev.off()
    # gganimate lays its frames out once, which moves the net by part of a
    # pixel.
    legend <- function(file) png::readPNG(file)[, 240:300, 1:3]
    expect_gt(mean(legend(file) < 0.9), 0.03)
    expect_lt(mean(abs(legend(frames[[1]]) - legend(file)) > 0.1), 0.001)
  }
})
