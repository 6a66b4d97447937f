# Seeded random samples, put through the estimate and the statistical layers.
# tools/soak.R runs many, and test-soak.R a few. This uses only exported
# functions, so that it also runs on earlier releases.

soak_dirichlet <- function(n, alpha) {
  matrix(stats::rgamma(n * length(alpha), alpha), n, byrow = TRUE)
}

soak_smooth <- function(n, k) soak_dirichlet(n, exp(stats::runif(k, -1, 3)))

soak_counts <- function(n, k, totals) {
  shares <- soak_smooth(n, k) + 1e-99
  t(vapply(seq_len(n), function(i) {
    c(stats::rmultinom(1, totals[[i]], shares[i, ]))
  }, numeric(k)))
}

# Each gives `n` rows of `k` parts.
soak_families <- list(
  smooth = soak_smooth,
  whole_shapes = function(n, k) soak_dirichlet(n, sample(6, k, TRUE)),
  poles = function(n, k) soak_dirichlet(n, stats::runif(k, 0.03, 0.6)) + 1e-300,
  clustered = function(n, k) {
    centres <- 30 * soak_smooth(sample(2:5, 1), k) + 1
    shapes <- centres[sample(nrow(centres), n, TRUE), , drop = FALSE]
    matrix(stats::rgamma(n * k, shapes), n)
  },
  curve = function(n, k) {
    along <- stats::rnorm(n)
    noise <- stats::rnorm(n * k, sd = sample(c(0, 1e-6, 0.05), 1))
    bend <- along^2 %o% stats::rnorm(k, sd = 0.3)
    exp(along %o% stats::rnorm(k) + bend + noise)
  },
  decisive = function(n, k) {
    exp(-matrix(pmin(stats::rexp(n * k, 0.02), 600), n))
  },
  counts = function(n, k) soak_counts(n, k, rep(sample(2:100, 1), n)),
  uneven_counts = function(n, k) soak_counts(n, k, sample(300, n, TRUE)),
  written_counts = function(n, k) {
    counts <- soak_counts(n, k, rep(sample(5:40, 1), n))
    round(100 * proportions(counts, 1), sample(0:3, 1))
  },
  rounded = function(n, k) {
    round(proportions(soak_smooth(n, k), 1), sample(3, 1))
  },
  zeros = function(n, k) {
    soak_smooth(n, k) * (stats::runif(n * k) > stats::runif(1, 0, 0.7))
  },
  repeats = function(n, k) {
    distinct <- sample(2:9, 1)
    soak_smooth(distinct, k)[sample(distinct, n, TRUE), , drop = FALSE]
  },
  outlier = function(n, k) {
    rbind(soak_smooth(n - 1, k) + 5, exp(stats::rnorm(k, sd = 20)))
  }
)

soak_weights <- list(
  none = function(n) NULL,
  none = function(n) NULL,
  whole = function(n) c(1, stats::rpois(n - 1, sample(c(1, 5, 200), 1))),
  uneven = function(n) exp(stats::rnorm(n, sd = sample(c(0.1, 1, 5), 1)))
)

# A cluster search is led to a singular covariance by this seed's sample.
soak_singular_seed <- 20261220

# The sample of one `seed`: 2 to `most` rows, even on a log scale, of one of
# these numbers of `parts`.
soak_sample <- function(seed, parts, most) {
  set.seed(seed)
  if (seed == soak_singular_seed) {
    x <- soak_dirichlet(6000, c(3, 1, 6, 2))[seq(29, 6000, 30), -1]
    return(list(x = x, name = "rows that can empty a cluster"))
  }
  n <- round(exp(stats::runif(1, log(2), log(most))))
  k <- sample(parts, 1)
  family <- sample(names(soak_families), 1)
  weighting <- sample(length(soak_weights), 1)
  x <- soak_families[[family]](n, k)
  colnames(x) <- letters[seq_len(k)]
  list(
    x = x, weights = soak_weights[[weighting]](n),
    name = sprintf(
      "%s, %d x %d, weights %s", family, n, k, names(soak_weights)[[weighting]]
    )
  )
}

# The numbers of an estimate, which must all be finite. Every fourth seed adds
# its regions, which cost as much again; of more than three parts they are taken
# on a face, as figures take them.
soak_estimate <- function(seed, most = 2000) {
  sample <- soak_sample(seed, 2:6, most)
  soak_judge(seed, sample$name, {
    dist <- simplex_kde(sample$x, weights = sample$weights)
    k <- ncol(sample$x)
    inside <- simplex_density(dist, soak_dirichlet(5, rep(3, k)))
    levels <- if (seed %% 4 == 0) {
      simplex_hdr(if (k > 3) simplex_marginal(dist, 1:3) else dist)
    }
    c(inside, levels)
  })
}

soak_layers <- list(
  density = function() geom_simplexproj_density(),
  regions = function() geom_simplexproj_hdr(),
  curves = function() geom_simplexproj_edge(),
  strips = function() geom_simplexproj_edge(style = "strip"),
  fitted = function() geom_simplexproj_hdr(method = "dirichlet"),
  bins = function() geom_simplexproj_bin(),
  counts = function() geom_simplexproj_count(),
  hull = function() geom_simplexproj_hull(),
  centre = function() geom_simplexproj_centre(level = 0.95),
  interval = function() geom_simplexproj_interval(),
  trend = function() geom_simplexproj_smooth(),
  surface = function() geom_simplexproj_surface(aes(z = .data$z)),
  contours = function() geom_simplexproj_contour(aes(z = .data$z)),
  classes = function() geom_simplexproj_surface(aes(z = .data$z > 0))
)

# The same for the positions in a figure, which is drawn too.
soak_figure <- function(seed, most = 2000) {
  sample <- soak_sample(seed, 3:6, most)
  layer <- names(soak_layers)[[seed %% length(soak_layers) + 1]]
  power <- sample(list(1, 1, "auto"), 1)[[1]]
  name <- paste0(layer, " at power ", power, ": ", sample$name)
  soak_judge(seed, name, {
    rows <- data.frame(comp = composition(sample$x))
    rows$z <- stats::rnorm(nrow(rows)) + (sample$x[, 1] > sample$x[, 2])
    rows$weight <- if (is.null(sample$weights)) 1 else sample$weights
    plot <- ggplot(rows, aes(comp = .data$comp, weight = .data$weight)) +
      soak_layers[[layer]]() + coord_simplexproj(power = power)
    built <- ggplot_build(plot)
    grDevices::pdf(NULL, 4, 4)
    tryCatch(
      grid::grid.draw(ggplot_gtable(built)),
      finally = grDevices::dev.off()
    )
    unlist(built$data[[1]][intersect(c("x", "y"), names(built$data[[1]]))])
  })
}

# A row with the `outcome` of evaluating `numbers`: "passed", "refused" with one
# of the package's own errors, or what went wrong; and its CPU `seconds`.
soak_judge <- function(seed, name, numbers) {
  # ggplot2 wraps a layer's error in an error or a warning of its own.
  cause <- function(cnd) {
    if (inherits(cnd, "simplexproj_error") || is.null(cnd$parent)) {
      return(cnd)
    }
    cause(cnd$parent)
  }
  explain <- function(cnd) {
    cnd <- cause(cnd)
    if (inherits(cnd, "simplexproj_error")) "refused" else conditionMessage(cnd)
  }
  start <- proc.time()
  outcome <- tryCatch(
    withCallingHandlers(
      if (all(is.finite(numbers))) "passed" else "a number is not finite",
      warning = function(cnd) {
        is_ours <- inherits(cnd, "simplexproj_warning")
        if (!is_ours && inherits(cause(cnd), "error")) {
          stop(cause(cnd))
        }
        invokeRestart("muffleWarning")
      },
      message = function(cnd) invokeRestart("muffleMessage")
    ),
    error = explain
  )
  seconds <- sum((proc.time() - start)[1:2])
  data.frame(seed = seed, name = name, outcome = outcome, seconds = seconds)
}
