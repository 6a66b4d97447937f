# Times each job beside its peer in one run, and prints the ratios and the peak
# memory. It needs simplexproj, ragg, scattermore, KernSmooth and MASS.
#
#   Rscript bench/run.R [pattern of the jobs to run]

library(ggplot2)
library(simplexproj)

script <- sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "measure.R"))
source(file.path(dirname(script), "peers.R"))

set.seed(1)
alpha <- c(a = 2, b = 5, c = 3, d = 4)
faces <- utils::combn(4, 3, simplify = FALSE)
nodes <- simplex_grid(3, 7)

draws <- function(n) {
  x <- as.data.frame(lapply(alpha, rgamma, n = n))
  x / rowSums(x)
}

draw_layer <- function(data, layer) {
  to_png(ggplot(data, aes(comp = composition(a, b, c, d))) + layer)
}

cloud <- function(data) draw_layer(data, geom_simplexproj_cloud())
bins <- function(data) draw_layer(data, geom_simplexproj_bin())

kde <- function(data) {
  dist <- simplex_kde(data)
  lapply(
    faces, function(keep) simplex_density(simplex_marginal(dist, keep), nodes)
  )
}

million <- draws(1e6)
thousand <- million[1:1000, ]
tenth <- million[1:1e5, ]
delayedAssign("projected", project_by_hand(million))
delayedAssign("comp", composition(million))

scatter <- job(
  to_png(ggplot(projected, aes(x, y)) + scattermore::geom_scattermore())
)
small_plot <- job(to_png(ggplot(mtcars, aes(wt, mpg)) + geom_point()))

compare("cloud 1e6 / scattermore", job(cloud(million)), scatter, faster = 10)
compare(
  "cloud 1e6 / geom_point", job(cloud(million)),
  job(to_png(ggplot(projected, aes(x, y)) + geom_point())),
  faster = 30
)
compare("bins 1e6 / scattermore", job(bins(million)), scatter, faster = 10)

delayedAssign("ratios", face_log_ratios(million, faces))
compare(
  "KDE 1e6 / bkde2D", job(kde(million)),
  job(lapply(ratios, KernSmooth::bkde2D, c(0.05, 0.05), c(256, 256))),
  faster = 2
)
compare(
  "KDE 1e5 / kde2d", job(kde(tenth)),
  job(
    lapply(ratios, function(y) MASS::kde2d(y[1:1e5, 1], y[1:1e5, 2], n = 128))
  ),
  faster = 50
)
compare(
  "project 1e6 / allocation", job(simplex_project(comp)),
  job(lapply(1:4, function(j) matrix(0, 1e6, 3))),
  at_most = 1.5
)
compare(
  "heat map / mtcars",
  job(
    to_png(ggplot() + geom_simplexproj_density(dist = simplex_dirichlet(alpha)))
  ),
  small_plot,
  at_most = 2.5
)
compare(
  "1000 points / mtcars", job(draw_layer(thousand, geom_simplexproj())),
  small_plot,
  at_most = 2.5
)

fun <- dirichlet_in_r(alpha)
coarse <- simplex_grid(3, 6)
compare(
  "marginals / Algorithm 1",
  job(lapply(faces, function(keep) {
    simplex_density(simplex_marginal(simplex_function(fun, 4), keep), coarse)
  })),
  job(lapply(1:4, algorithm_1, fun, coarse)),
  faster = 8
)

shuffled <- function(data) {
  lapply(simplex_project(data), function(face) face[sample(nrow(face)), ])
}
delayedAssign("many", shuffled(tenth))
delayedAssign("few", shuffled(tenth[1:1e4, ]))
compare(
  "match 1e5 / 1e4", job(simplex_match(many)), job(simplex_match(few)),
  at_most = 15
)

delayedAssign("ten_million", draws(1e7))
for (name in c("cloud", "bins", "kde")) {
  work <- get(name)
  compare(
    paste(name, "1e7 / 1e6"), job(work(ten_million)), job(work(million)),
    at_most = 12
  )
}
