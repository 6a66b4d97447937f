# Gives the log-`ratios` if their kernel is to be used, or else whether the
# sample is `spiky`: piled on the border, or strung along a thin curve.
choose_kernel <- function(sample, pilot, method, call) {
  shares <- as.matrix(pilot$x)
  on_border <- rowSums(shares < 1e-6) > 0
  moments <- .Call(ffi_moments, cbind(on_border, shares), pilot$weights)
  piled <- moments$mean[[1]] > 0.05
  if (method == "boundary" ||
        (method == "auto" && (piled || widest_ratio(sample$x) > 1e20))) {
    return(list(spiky = piled))
  }
  # The kernel's shape needs no more rows than this.
  ratios <- log_ratios(thin_sample(sample, max_joint_rows))
  if (method == "logratio") {
    stop_if_singular(ratios, "Use the \"boundary\" kernel.", call)
    return(list(ratios = ratios))
  }
  thin <- min(eigen(ratios$covariance, symmetric = TRUE)$values) < 0.03^2 &&
    max(diag(moments$covariance)[-1]) > 0.03^2
  if (thin || is_singular(ratios)) list(spiky = thin) else list(ratios = ratios)
}

widest_ratio <- function(x) {
  exp(.Call(ffi_widest_ratio, x))
}
