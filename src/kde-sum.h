// A weighted sum of round kernels with unit variance.
//
// The kernel is (1 - r^2 / reach^2)^power, which is close to a Gaussian but
// ends at `reach`. Centres are sorted into strips of that width, so that a sum
// only visits those nearby, however far apart the clusters of a sample are.
#ifndef SIMPLEXPROJ_KDE_SUM_H
#define SIMPLEXPROJ_KDE_SUM_H

#include "common.h"

enum { KDE_MAX_PARTS = 50 };

typedef struct {
  R_xlen_t n;
  int dim;
  double power, reach, log_constant;
  const double *strip;
  const double *weight;
  const double *axis[KDE_MAX_PARTS]; // at least three, padded with zeros
} kernel_sum;

typedef struct {
  R_xlen_t n;
  int dim;
  const double *centre; // the coordinates of each in turn
  const double *weight;
  double power; // a power of two
} kernel_set;

kernel_sum kernel_sum_make(const kernel_set *set);

// One kernel at a squared distance, and the sum at a point padded like `axis`.
// Both lack the factor exp(log_constant).
double kernel_at(const kernel_sum *k, double squares);
double kernel_sum_at(const kernel_sum *k, const double *w);

#endif
