# For each form of the chart of shares: the `input` of autoplot(), and a
# function that gives the plain ggplot of its kind from the same rows.

set.seed(1)
models <- paste0("M", 1:4)
shares <- proportions(
  matrix(rgamma(800, 1), 200, dimnames = list(NULL, models)), 1
)
truth <- rep(models, 50)

in_long_form <- function(shares) {
  data.frame(row = c(row(shares)), model = models[col(shares)], p = c(shares))
}

plain_charts <- list(
  bars = list(
    input = list(composition(shares[1, ])),
    plot = function() {
      ggplot(in_long_form(shares[1, , drop = FALSE]), aes(p, model)) +
        geom_col() +
        geom_text(aes(label = scales::percent(p)), hjust = 0)
    }
  ),
  intervals = list(
    input = list(composition(shares)),
    plot = function() {
      ggplot(in_long_form(shares), aes(p, model)) + geom_boxplot()
    }
  ),
  groups = list(
    input = list(composition(shares), by = truth),
    plot = function() {
      wins <- proportions(table(truth, best = models[max.col(shares)]), 1)
      ggplot(as.data.frame(wins), aes(best, truth, fill = Freq)) +
        geom_tile() +
        geom_text(aes(label = scales::percent(Freq)))
    }
  ),
  lines = list(
    input = list(composition(shares[1:50, ]), along = 1:50),
    plot = function() {
      ggplot(in_long_form(shares[1:50, ]), aes(row, p, colour = model)) +
        geom_line()
    }
  )
)
