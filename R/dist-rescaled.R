#' Centre and stretch compositions
#'
#' Spreads out compositions that crowd together, or draws in those that lie on
#' the border. It applies the view of [coord_simplexproj()] without a plot.
#'
#' Each composition `x` becomes `(x / centre)^power`, rescaled to sum to one.
#' That shifts and stretches the log-ratios, so it commutes with projection and
#' loses nothing. It works in logs, so log-ratios in the thousands survive.
#' Zeros stay zero.
#'
#' A distribution becomes that of its mapped draws. A logistic normal stays one.
#'
#' @param x A [composition()], anything that [as_composition()] takes, or a
#'   distribution.
#' @param centre,center `NULL`, or one composition without zeros, which moves to
#'   the middle. `"auto"` is a trimmed geometric mean that leaves zeros out;
#'   without rows that differ, it changes nothing and gives a message.
#' @param power A positive number. Below one it draws rows in from the border,
#'   and above one it spreads them out from the middle. If the rows crowd the
#'   border, `"auto"` is 0.5, or 0.3 if that is not enough; so a clear lead
#'   stays clear, and a paper's figures share a scale. A hopeless part, which is
#'   a thousand times behind in nine rows of ten, has no say. Otherwise `"auto"`
#'   stretches until, for nine in ten of the points on the faces, the largest
#'   part is at most 30 times the smallest, but never so far that one peak
#'   splits into several. It takes up to 50 parts.
#' @return A composition or a distribution, like `x`.
#' @export
#' @examples
#' evidence <- composition(c(M1 = 0, M2 = -800, M3 = -2000), log = TRUE)
#' simplex_rescale(evidence, power = 0.001)
#' simplex_rescale(iris[1:3, 1:4], centre = "auto", power = "auto")
simplex_rescale <- function(x, centre = NULL, power = 1, center = NULL) {
  check_given(x)
  if (is_distribution(x)) {
    check_distribution(x)
  } else {
    x <- composition_arg(x)
  }
  request <- view_request(centre, power, center)
  if (!is_automatic(request)) {
    return(rescale(x, fixed_view(request, parts_of(x))))
  }
  n <- count_parts(x)
  check_limit(n, max_dense_parts, "parts for an automatic view")
  # The faces of the default net: each run of three parts around a circle.
  n_faces <- if (n > 3) n else 1
  faces <- lapply(seq_len(n_faces), function(f) {
    (f + seq_len(min(n, 3))) %% n + 1
  })
  rows <- if (is_distribution(x)) typical_rows(list(x)) else x
  rescale(x, choose_view(request, rows, faces))
}

#' @export
rescale.simplexproj_distribution <- function(x, view) {
  new_distribution("rescaled", parts_of(x), original = x, view = view)
}

#' @export
rescale.simplexproj_logistic_normal <- function(x, view) {
  shift <- view$log_centre[-x$ref] - view$log_centre[[x$ref]]
  new_logistic_normal(
    view$power * (x$mu - shift), view$power^2 * x$sigma, x$ref, parts_of(x)
  )
}

#' @export
kernel_spec.simplexproj_rescaled <- function(dist) {
  list(
    family = "rescaled", parts = dist$parts, dist = kernel_spec(dist$original),
    view = dist$view
  )
}

#' @export
direct_marginal.simplexproj_rescaled <- function(dist, keep, tol) {
  rescale(marginal(dist$original, keep, tol), subset_view(dist$view, keep))
}

# The original's landmarks() and the centre of its simplex, mapped by the view.
# The centre is added because a view may move most of the mass far from where a
# mesh starts.
#' @export
landmarks.simplexproj_rescaled <- function(dist) {
  places <- rbind(landmarks(dist$original), numeric(length(dist$parts)))
  view_shares(utils::tail(places, max_landmarks + 1), dist$view, log = TRUE)
}

#' @export
workload.simplexproj_rescaled <- function(dist) {
  workload(dist$original)
}

#' @export
quasi_draws.simplexproj_rescaled <- function(dist, n, skip = 0) {
  draws <- quasi_draws(dist$original, n, skip)
  draws$logs <- view_shares(draws$logs, dist$view, log = TRUE)
  draws
}

#' @export
random_logs.simplexproj_rescaled <- function(dist, n) {
  view_shares(random_logs(dist$original, n), dist$view, log = TRUE)
}

#' @export
dist_summary.simplexproj_rescaled <- function(dist) {
  c(
    "Rescaled distribution", paste("of:", format(dist$original)[[1]]),
    paste(
      "centre:", list_values(view_shares(rbind(dist$view$log_centre), NULL))
    ),
    paste("power:", list_values(dist$view$power))
  )
}
