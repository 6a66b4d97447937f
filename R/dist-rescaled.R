#' Centre and stretch compositions
#'
#' Maps each composition `x` to `(x / centre)^power`, rescaled to sum to one.
#' That shifts and stretches the log-ratios, so it commutes with projection and
#' loses nothing. It works in logs, so log-ratios in the thousands survive.
#' Zeros stay zero. It is the view of [coord_simplexproj()], without a plot.
#'
#' A distribution becomes that of its mapped draws. A logistic normal stays one.
#'
#' @param x A [composition()], anything that [as_composition()] takes, or a
#'   distribution.
#' @param centre,center `NULL`, or one composition without zeros, which moves to
#'   the middle. `"auto"` is a trimmed geometric mean that leaves zeros out;
#'   without rows that differ, it changes nothing and gives a message.
#' @param power A positive number. Below one it draws rows in from the border,
#'   and above one it spreads them out from the middle. `"auto"` makes the
#'   largest part of an image at most 30 times its smallest, for nine images in
#'   ten. It is never below 0.3, so a clear lead stays clear and hopeless parts
#'   stay on the border, and it never stretches one peak so far that it splits.
#'   It takes up to 50 parts.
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
  faces <- lapply(seq_len(if (n > 3) n else 1), function(f) {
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

# The view may put the bulk far from where the mesh starts.
#' @export
landmarks.simplexproj_rescaled <- function(dist) {
  marks <- rbind(landmarks(dist$original), numeric(length(dist$parts)))
  view_shares(utils::tail(marks, max_landmarks + 1), dist$view, log = TRUE)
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
