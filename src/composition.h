// Pointers to a composition's columns, and the projection of one row.
//
// Rows are stored as they were given, on any scale, and are closed (rescaled to
// sum to one) only once their parts have been chosen. A missing row is NA or
// NaN in every part.
#ifndef SIMPLEXPROJ_COMPOSITION_H
#define SIMPLEXPROJ_COMPOSITION_H

#include "common.h"

typedef struct {
  R_xlen_t n;
  int n_parts;
  const double **part;
  const int *is_log; // per row: are its values logs?
} composition;

composition unpack_composition(SEXP x);

// The composition of the parts `keep`, an R vector of positions. Nothing is
// copied.
composition composition_select(const composition *x, SEXP keep);

// One composition for each of `faces`, an R list with three positions each.
const composition *composition_faces(const composition *x, SEXP faces);

// Write row i, closed, to out[0], out[stride], ... They return false and write
// nothing if the row is missing or all zero.
bool close_row(const composition *x, R_xlen_t i, double *out, R_xlen_t stride);
bool close_row_log(const composition *x, R_xlen_t i, double *out,
                   R_xlen_t stride);

// close_row() for three parts: writes the shares of row i to out[0],
// out[stride] and out[2 * stride], or returns false if it has none. The common
// case is inlined.
static inline bool close_face(const composition *x, R_xlen_t i, double *out,
                              R_xlen_t stride) {
  const double a = x->part[0][i];
  const double b = x->part[1][i];
  const double c = x->part[2][i];
  const double sum = a + b + c;
  if (x->is_log[i] || !(sum > 0 && sum <= DBL_MAX)) {
    return close_row(x, i, out, stride);
  }
  out[0] = a / sum;
  out[stride] = b / sum;
  out[2 * stride] = c / sum;
  return true;
}

// A row may have any scale. This keeps the log of its largest part from being
// zero, where exp() takes a slower branch.
static const double LOG_OFFSET = 0.25;

// The log of part k of row i, on the row's own scale.
static inline double log_part(const composition *x, R_xlen_t i, int k) {
  return x->is_log[i] ? x->part[k][i] : log(x->part[k][i]);
}

// The log of the ratio of the parts k and j of row i.
static inline double log_ratio(const composition *x, R_xlen_t i, int k, int j) {
  const double ratio = x->part[k][i] / x->part[j][i];
  return !x->is_log[i] && ratio >= DBL_MIN && ratio <= DBL_MAX
             ? log(ratio)
             : log_part(x, i, k) - log_part(x, i, j);
}

#endif
