# A pile is mass on the border that smoothing or a cut-off density would hide.

# A share below this counts as lying on the border.
pile_limit <- 0.01

# In edge lengths from the border. A band this wide reads as a line.
pile_band <- 0.03

# Whether each share is below `pile_limit`. One that equals the limit is not,
# however it was rounded.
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

# Whether the zeros among one part's `shares` far outweigh the next two values
# that it takes (see `pile_contrast`). The step between values is estimated by a
# low quantile of the positive shares. Their minimum would be too small where
# the totals of counts vary.
is_zero_pile <- function(shares, weights) {
  is_zero <- shares == 0
  if (!any(is_zero)) {
    return(FALSE)
  }
  if (all(is_zero)) {
    return(TRUE)
  }
  step <- upper_quantile(shares[!is_zero], weights[!is_zero], 1 - pile_limit)
  # Halfway between the second step and the third.
  reach <- 2.5 * max(step, pile_band)
  next_two <- sum(weights[!is_zero & shares < reach])
  sum(weights[is_zero]) > pile_contrast * next_two / 2
}
