table <- data.frame(
  g = c("u", "v", "v"), a = c(1, 5, 2), b = 3:1, c = c(2, 2, 9), x = 7:9
)
shares <- proportions(as.matrix(table[c("a", "b", "c")]), 1)

skip_without_dplyr <- function() {
  skip_if_not_installed("dplyr")
  made <- try(dplyr::mutate(table, y = .data$a + 1), silent = TRUE)
  skip_if(inherits(made, "try-error"), "dplyr is too old for this vctrs")
}

# Each way in is a function of `d` and the given arguments that runs `code`.
ways_in <- list(
  aes = function(code) {
    bquote({
      mapping <- aes(comp = .(code))
      rlang::eval_tidy(mapping$comp, d)
    })
  },
  with = function(code) bquote(with(d, .(code))),
  mutate = function(code) bquote(dplyr::mutate(d, comp = .(code))$comp)
)

for (way in names(ways_in)) {
  wrapper <- function(code) {
    arguments <- formals(function(d, ..., x, y, z) NULL)
    as.function(c(arguments, ways_in[[way]](substitute(code))), parent.frame())
  }
  expect_shares <- function(x, names = colnames(shares)) {
    expect_equal(as.matrix(x), `colnames<-`(shares, names))
  }

  test_that(paste("functions pass columns on, in", way), {
    if (way == "mutate") skip_without_dplyr()
    a <- b <- c(100, 200, 300)
    embraced <- wrapper(composition({{ x }}, {{ y }}, {{ z }}))
    expect_shares(embraced(table, x = a, y = b, z = c))
    expect_shares(embraced(table, x = .data$a, y = .data[["b"]], z = c))
    own <- table$c
    expect_shares(embraced(table, x = a, y = b, z = own), c("a", "b", "own"))
    nested <- wrapper(composition(log({{ x }}), log(b), log(c), log = TRUE))
    expect_shares(nested(table, x = a), c("log(a)", "log(b)", "log(c)"))

    dots <- wrapper(composition(...))
    twice <- function(d, ...) dots(d, ...)
    expect_shares(twice(table, a, b, c))
    expect_shares(twice(table, A = a, b, C = c), c("A", "b", "C"))
    expect_shares(twice(table, a:c))
    expect_shares(twice(table, !!!rlang::syms(c("a", "b", "c"))))
    helper <- function(...) composition(...)
    expect_shares(wrapper(helper({{ x }}, ...))(table, x = a, b, c))
    logged <- function(x, y, z) {
      composition(a = log({{ x }}), b = log({{ y }}), c = log(z), log = TRUE)
    }
    expect_shares(wrapper(logged({{ y }}, b, c))(table, y = a))
    outer <- wrapper(composition(a = .env$x, b, c))
    expect_shares(outer(table, x = table$a))
    local <- function(v) {
      a <- v / 2
      composition(a, b = table$b, c = table$c)
    }
    expect_shares(wrapper(local(2 * a))(table))

    name <- "b"
    injected <- wrapper(composition(.data$a, .data[[name]], !!quote(c)))
    expect_shares(injected(table))
    expect_shares(wrapper(composition(!!!rlang::quos(a, b, c)))(table))
    named <- wrapper(composition({{ x }} := {{ x }}, !!name := b, .data$c))
    expect_shares(named(table, x = a))
  })

  test_that(paste("functions pass selections on, in", way), {
    skip_if_not_installed("tidyselect", "1.2.0")
    if (way == "mutate") skip_without_dplyr()
    a <- 100
    chosen <- wrapper(composition({{ x }}))
    names <- c("a", "b", "c")
    expect_shares(chosen(table, x = a:c))
    expect_shares(chosen(table, x = c(a, b, c)))
    expect_shares(chosen(table, x = c("a", "b", "c")))
    expect_shares(chosen(table, x = !c(g, x)))
    expect_shares(chosen(table, x = all_of(names)))
    expect_shares(chosen(table, x = c(starts_with("a"), b:c)))
    expect_shares(wrapper(composition({{ x }}:{{ y }}))(table, x = a, y = c))
    expect_shares(wrapper(composition(a:b, {{ x }}))(table, x = c))
    expect_shares(wrapper(composition(a:c))(table))
    expect_error(chosen(table, x = all_of("q")), "Can't select")
  })
}

test_that("passed columns reach any layer", {
  a <- c(100, 200, 300)
  drawn <- function(layer, x, ...) {
    plot <- ggplot(table, aes(comp = composition({{ x }}, ...))) + layer
    layer_data(plot + facet_wrap(~g))[c("x", "y", "PANEL")]
  }
  for (layer in list(geom_simplexproj(), geom_path(stat = "simplexproj"))) {
    plot <- ggplot(table, aes(comp = composition(a, b, c))) + layer
    right <- layer_data(plot + facet_wrap(~g))[c("x", "y", "PANEL")]
    expect_equal(drawn(layer, a, b, c), right)
    expect_equal(drawn(layer, a:c), right)
    expect_equal(drawn(layer, a, b:c), right)
  }
})

test_that("dplyr selects by group, and sees which columns are used", {
  skip_without_dplyr()
  out <- dplyr::mutate(
    dplyr::group_by(table, g), comp = composition(a:c), .keep = "unused"
  )
  expect_named(out, c("g", "x", "comp"))
  expect_equal(as.matrix(out$comp), shares)
})

test_that("columns that other packages add are not selected", {
  skip_if_not_installed("tidyselect", "1.2.0")
  added <- cbind(table[2:4], .crossTalkKey = 1:3, highlight..........1 = 1:3)
  expect_equal(as.matrix(with(added, composition(everything()))), shares)
})

test_that("tidy data takes passed columns", {
  long <- data.frame(i = 1, p = c("a", "b"), v = c(1, 3))
  p <- "v"
  gather <- function(i, p, v) {
    composition_from_long(long, {{ i }}, {{ p }}, {{ v }})
  }
  right <- cbind(a = 0.25, b = 0.75)
  expect_equal(as.matrix(gather(i, p, v)), right)
  expect_equal(as.matrix(gather(c(i), "p", .data$v)), right)
})

test_that("all_of() takes a variable, though a column has its name", {
  skip_if_not_installed("tidyselect")
  rows <- data.frame(a = 1:2, b = 3:4, c = 5:6, cols = 3:2)
  parts_in <- function(cols) {
    plot <- ggplot(rows, aes(comp = composition(all_of(cols))))
    list(
      levels(simplex_net(plot + geom_simplexproj())$part),
      colnames(as.matrix(with(rows, composition(all_of(cols)))))
    )
  }
  expect_equal(parts_in(c("a", "b", "c")), rep(list(c("a", "b", "c")), 2))
})
