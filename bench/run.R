# Times each job beside its peer in one run, and prints the ratios and the peak
# memory. It needs simplexproj, ragg, scattermore, KernSmooth, MASS and
# mclust.
#
#   Rscript bench/run.R [pattern of the jobs to run]

library(ggplot2)
library(simplexproj)

script <- sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "measure.R"))
source(file.path(dirname(script), "peers.R"))
source(file.path(dirname(script), "charts.R"))
source(file.path(dirname(script), "hover.R"))

set.seed(1)
alpha <- c(a = 2, b = 5, c = 3, d = 4)
faces <- utils::combn(4, 3, simplify = FALSE)
nodes <- simplex_grid(3, 7)

draws <- function(n, shapes = alpha) {
  x <- as.data.frame(lapply(shapes, rgamma, n = n))
  x / rowSums(x)
}

four_parts <- aes(comp = composition(a, b, c, d))
draw_layer <- function(data, layer) to_png(ggplot(data, four_parts) + layer)

cloud <- function(data) draw_layer(data, geom_simplexproj_cloud())
bins <- function(data) draw_layer(data, geom_simplexproj_bin())

kde <- function(data) {
  dist <- simplex_kde(data)
  lapply(
    faces, function(keep) simplex_density(simplex_marginal(dist, keep), nodes)
  )
}

# As a user's would, a job's session holds only the data that it needs.
delayedAssign("million", draws(1e6))
delayedAssign("tenth", draws(1e5))
thousand <- draws(1000)
delayedAssign("projected", project_by_hand(million))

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
# Three clusters, on which a mixture is at its best.
three_clusters <- function(n) {
  alphas <- rbind(c(30, 6, 4), c(4, 20, 16), c(15, 15, 30))
  proportions(matrix(rgamma(3 * n, alphas[sample(3, n, TRUE), ]), n), 1)
}
held_out <- lapply(c(fit = 2000, fresh = 2000), three_clusters)
compare(
  "KDE 2000 / densityMclust",
  job(simplex_density(simplex_kde(held_out$fit), held_out$fresh, log = TRUE)),
  job(mclust_log_density(held_out$fit, held_out$fresh)),
  faster = 30, score = mean
)
compare(
  "heat map / mtcars",
  job(
    to_png(ggplot() + geom_simplexproj_density(dist = simplex_dirichlet(alpha)))
  ),
  small_plot,
  at_most = 1.8
)
compare(
  "1000 points / mtcars", job(draw_layer(thousand, geom_simplexproj())),
  small_plot,
  at_most = 2.5
)

delayedAssign("posterior", simplex_dirichlet(
  matrix(rgamma(16000, 20 * alpha, 20), 4000, byrow = TRUE)
))
compare(
  "4000 Dirichlets / mtcars",
  job(to_png(ggplot() + geom_simplexproj_density(dist = posterior))),
  small_plot,
  at_most = 5
)
delayedAssign("joint", simplex_kde(tenth[1:2e4, ]))
compare(
  "joint regions / mtcars", job(simplex_hdr(joint)), small_plot,
  at_most = 10
)

delayedAssign("evidence", data.frame(
  lapply(alpha, function(sd) rnorm(1e6, sd = 20 * sd)), truth = gl(4, 1, 1e6)
))
compare(
  "viewed cloud / mtcars",
  job(to_png(
    ggplot(evidence, aes(comp = composition(a, b, c, d, log = TRUE))) +
      geom_simplexproj_cloud(aes(colour = truth)) +
      coord_simplexproj(centre = "auto", power = "auto")
  )),
  small_plot,
  at_most = 3
)

comparison <- function(n) {
  evidence <- stats::setNames(-sqrt(seq_len(n)), paste0("M", seq_len(n)))
  to_png(autoplot(composition(evidence, log = TRUE)))
}
compare(
  "1000 models / 4", job(comparison(1000)), job(comparison(4)), at_most = 2
)

# The chart of shares in each form, beside the ggplot that one would write.
for (name in names(plain_charts)) {
  chart <- plain_charts[[name]]
  compare(
    paste("chart of", name, "/ plain"),
    job(to_png(do.call(autoplot, c(chart$input, type = "shares")))),
    job(to_png(chart$plot())),
    at_most = 1.5
  )
}
figure <- function(data, ...) to_png(autoplot(composition(data), ...))
compare(
  "plot 1e6 / its net", job(figure(million)),
  job(figure(million, type = "net")),
  at_most = 1.5
)
delayedAssign("wide", matrix(rgamma(3000, 2), 3))
compare(
  "3 rows of 1000 / 1", job(figure(wide)), job(figure(wide[1, ])), at_most = 3
)

delayedAssign("group", matrix(rnorm(1e4 * 20, sd = 2), 1e4))
compare(
  "random effects / R loop",
  job(simplex_random_effects(composition(group, log = TRUE))),
  job(random_effects_in_r(group)),
  faster = 5
)

response <- aes(z = a * b)
surface <- function(data) draw_layer(data, geom_simplexproj_surface(response))
compare("surface 1e5 / mtcars", job(surface(tenth)), small_plot, at_most = 3)
compare(
  "surface 1e6 / 1e5", job(surface(million)), job(surface(tenth)), at_most = 12
)

panel_rows <- draws(200 * 60, c(a = 3, b = 1, c = 6, d = 2))
in_panels <- function(layer, mapping = four_parts, n = 30) {
  data <- cbind(panel_rows[seq_len(200 * n), ], panel = seq_len(n))
  to_png(ggplot(data, mapping) + layer + facet_wrap(~panel))
}
panel_jobs <- list(
  `heat maps` = list(geom_simplexproj_density(), 0.85, stat_density_2d(
    aes(fill = after_stat(density)), geom = "raster", contour = FALSE
  )),
  regions = list(geom_simplexproj_hdr(), 0.85, geom_density_2d()),
  curves = list(geom_simplexproj_edge(), 1.9, geom_point())
)
for (name in names(panel_jobs)) {
  layers <- panel_jobs[[name]]
  compare(
    paste(name, "in panels"), job(in_panels(layers[[1]])),
    job(in_panels(layers[[3]], aes(a, b))),
    at_most = layers[[2]]
  )
  compare(
    paste(name, "60 / 30"), job(in_panels(layers[[1]], n = 60)),
    job(in_panels(layers[[1]])),
    at_most = 2.3
  )
}

normal_logs <- matrix(rnorm(120), 30)
regions <- function(sd) {
  x <- composition(sd * normal_logs, log = TRUE)
  to_png(ggplot() + geom_simplexproj_hdr(aes(comp = x, colour = gl(3, 10))))
}
compare(
  "decisive regions / mild", job(regions(30)), job(regions(3)), at_most = 2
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

time_hover("widget hover 1e5", tenth, at_most = 16)

delayedAssign("ten_million", draws(1e7))
for (name in c("cloud", "bins", "kde", "figure")) {
  work <- get(name)
  compare(
    paste(name, "1e7 / 1e6"), job(work(ten_million)), job(work(million)),
    at_most = 12
  )
}
