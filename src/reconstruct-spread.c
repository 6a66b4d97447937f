// How far the points that fit the faces within `tol` can lie apart.
//
// A face with the shares y bounds x[p] / x[q] by (y[p] + tol) / (y[q] -
// tol), and bounds multiply along chains of parts. A part that may be zero
// bounds nothing, and so it ties no others together.
#include "reconstruct-fit.h"

static double reciprocal(double x) {
  return x > 0 ? 1 / x : INFINITY;
}

// Writes the bound on x[p] / x[q] to fit->ratio[p, q], by Floyd and Warshall's
// algorithm. Parts of a face with no image are zero.
static void bound_ratios(const point_fit *fit, const double *const *row) {
  const face_set *set = fit->set;
  const R_xlen_t n = set->n_parts;
  double *bound = fit->ratio;
  for (R_xlen_t k = 0; k < n * n; k++) {
    bound[k] = INFINITY;
  }
  for (R_xlen_t p = 0; p < n; p++) {
    bound[p + p * n] = 1;
  }
  for (int f = 0; f < set->n_faces; f++) {
    const face_table *face = &set->face[f];
    double sum = 0;
    for (int j = 0; j < face->size; j++) {
      const double scale = reciprocal(row[f][j] - set->tol);
      double *column = bound + face->part[j] * n;
      for (int k = 0; k < face->size; k++) {
        column[face->part[k]] =
            min_real((row[f][k] + set->tol) * scale, column[face->part[k]]);
      }
      sum += row[f][j];
    }
    if (sum == 0) {
      for (int k = 0; k < face->size; k++) {
        for (R_xlen_t q = 0; q < n; q++) {
          bound[face->part[k] + q * n] = 0;
        }
      }
    }
  }
  for (R_xlen_t via = 0; via < n; via++) {
    for (R_xlen_t q = 0; q < n; q++) {
      const double onward = bound[via + q * n];
      for (R_xlen_t p = 0; p < n; p++) {
        // Zero times infinity is NaN, which min_real() passes over.
        bound[p + q * n] =
            min_real(bound[p + via * n] * onward, bound[p + q * n]);
      }
    }
  }
}

double widest_range(const point_fit *fit, const double *const *row) {
  const face_set *set = fit->set;
  const R_xlen_t n = set->n_parts;
  const double *bound = fit->ratio;
  double *low = fit->vector;
  double *high = fit->trial;
  bound_ratios(fit, row);
  // A part's share is one over the sum of all parts' ratios to it.
  for (R_xlen_t p = 0; p < n; p++) {
    double most = 0;
    double least = 0;
    for (R_xlen_t q = 0; q < n; q++) {
      most += bound[q + p * n];
      least += reciprocal(bound[p + q * n]);
    }
    low[p] = reciprocal(most);
    high[p] = reciprocal(least);
  }
  // A face's shares sum to one, so the ratios of its parts to p sum to one over
  // p's share there. That is tighter than the sum of their separate bounds.
  for (int f = 0; f < set->n_faces; f++) {
    const face_table *face = &set->face[f];
    double *outside = fit->image;
    for (R_xlen_t q = 0; q < n; q++) {
      outside[q] = 1;
    }
    for (int k = 0; k < face->size; k++) {
      outside[face->part[k]] = 0;
    }
    for (int k = 0; k < face->size; k++) {
      const R_xlen_t p = face->part[k];
      double most = reciprocal(row[f][k] - set->tol);
      double least = reciprocal(row[f][k] + set->tol);
      for (R_xlen_t q = 0; q < n; q++) {
        if (outside[q] > 0) {
          most += bound[q + p * n];
          least += reciprocal(bound[p + q * n]);
        }
      }
      low[p] = max_real(low[p], reciprocal(most));
      high[p] = min_real(high[p], reciprocal(least));
    }
  }
  double widest = 0;
  for (R_xlen_t p = 0; p < n; p++) {
    widest = max_real(high[p] - low[p], widest);
  }
  return widest;
}
