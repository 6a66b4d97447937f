# A pile is mass on the border that smoothing or a cut-off density would hide.

# A share below this is next to none.
pile_limit <- 0.01

# In edge lengths from the border. A band this wide reads as a line.
pile_band <- 0.03

# A share of just the limit is not below it, however it was rounded.
is_on_border <- function(share) {
  share < pile_limit * (1 - share_noise)
}

# Zeros are a pile if they weigh this many times as much as each of the next
# two values that a share takes. Counts that merely reach zero give up to two.
pile_contrast <- 3

# For each part of a sample, whether it has a pile of zeros.
zero_piles <- function(sample) {
  if (count_unseen(sample$x)$zero == 0) {
    return(logical(count_parts(sample$x)))
  }
  shares <- unname(as.matrix(sample$x))
  weights <- sample$weights %||% rep(1, nrow(shares))
  vapply(matrix_columns(shares), is_zero_pile, logical(1), weights)
}

# Where the totals of counts vary, the very smallest shares are rare, so the
# step between values is a share that next to no row is below.
is_zero_pile <- function(shares, weights) {
  is_zero <- shares == 0
  if (all(is_zero) || !any(is_zero)) {
    return(any(is_zero))
  }
  step <- upper_quantile(shares[!is_zero], weights[!is_zero], 1 - pile_limit)
  # Halfway between the second step and the third.
  reach <- 2.5 * max(step, pile_band)
  next_two <- sum(weights[!is_zero & shares < reach])
  sum(weights[is_zero]) > pile_contrast * next_two / 2
}
