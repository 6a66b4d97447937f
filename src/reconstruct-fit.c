// Least squares between a point's images and the given ones, by Gauss-Newton
// steps in the logs of the parts.
#include "reconstruct-fit.h"

#include <R_ext/Lapack.h>

enum { MAX_STEPS = 30, MAX_HALVINGS = 8 };
static const double RIDGE = 1e-8, LEAST_RIDGE = 1e-14; // see solve_step()
static const double LEAST_GAIN = 1e-8; // of the squares, for another step

// Writes the point's image on a face to fit->image; all zero if it has none.
static void project_point(const point_fit *fit, const double *log_x,
                          const face_table *face) {
  double top = -DBL_MAX;
  for (int k = 0; k < face->size; k++) {
    top = max_real(top, log_x[face->part[k]]);
  }
  double sum = 0;
  for (int k = 0; k < face->size; k++) {
    fit->image[k] = exp(log_x[face->part[k]] - top);
    sum += fit->image[k];
  }
  for (int k = 0; k < face->size; k++) {
    fit->image[k] /= max_real(sum, 1);
  }
}

misfit measure_misfit(const point_fit *fit, const double *log_x,
                      const double *const *row) {
  misfit total = {0, 0, true};
  for (int f = 0; f < fit->set->n_faces; f++) {
    project_point(fit, log_x, &fit->set->face[f]);
    for (int k = 0; k < fit->set->face[f].size; k++) {
      const double error = fabs(fit->image[k] - row[f][k]);
      total.largest = max_real(total.largest, error);
      total.squares += error * error;
      total.allowed &= error <= allowance(fit->set, row[f][k]);
    }
  }
  return total;
}

// Writes the normal equations of a Gauss-Newton step from fit->log_x. The
// derivative of an image y in the logs is D = diag(y) - y y'. Over the faces,
// fit->matrix sums D^2 and fit->vector sums D (given - y).
static void normal_equations(const point_fit *fit, const double *const *row) {
  const R_xlen_t n = fit->set->n_parts;
  const double *y = fit->image;
  memset(fit->matrix, 0, (size_t)(n * n) * sizeof(double));
  memset(fit->vector, 0, (size_t)n * sizeof(double));
  for (int f = 0; f < fit->set->n_faces; f++) {
    const face_table *face = &fit->set->face[f];
    project_point(fit, fit->log_x, face);
    double squares = 0;
    double weighted_error = 0;
    for (int k = 0; k < face->size; k++) {
      squares += y[k] * y[k];
      weighted_error += y[k] * (row[f][k] - y[k]);
    }
    for (int k = 0; k < face->size; k++) {
      fit->vector[face->part[k]] += y[k] * (row[f][k] - y[k] - weighted_error);
      for (int j = 0; j < face->size; j++) {
        const double identity = j == k ? 1 : 0;
        fit->matrix[face->part[k] + face->part[j] * n] +=
            y[k] * y[j] * (identity + squares - y[k] - y[j]);
      }
    }
  }
}

// Solves the normal equations into fit->vector. The ridge fixes the free scale,
// and keeps parts that are too small to matter from moving.
static void solve_step(const point_fit *fit) {
  const int n = fit->set->n_parts;
  const int one = 1;
  double *a = fit->matrix;
  for (R_xlen_t k = 0; k < n; k++) {
    a[k + k * n] += RIDGE * a[k + k * n] + LEAST_RIDGE;
  }
  int failed = 0; // which leaves the gradient as the step
  F77_CALL(dposv)("U", &n, &one, a, &n, fit->vector, &n, &failed FCONE);
}

// Moves fit->log_x to the least-squares fit to `row`, the given shares on each
// face. A Gauss-Newton step is halved until it lowers the sum of squares.
void polish_point(point_fit *fit, const double *const *row) {
  const int n = fit->set->n_parts;
  double best = measure_misfit(fit, fit->log_x, row).squares;
  for (int step = 0; step < MAX_STEPS; step++) {
    normal_equations(fit, row);
    solve_step(fit);
    double squares = INFINITY;
    for (int halvings = 0; halvings < MAX_HALVINGS && !(squares < best);
         halvings++) {
      for (int p = 0; p < n; p++) {
        fit->trial[p] = fit->log_x[p] + ldexp(fit->vector[p], -halvings);
      }
      squares = measure_misfit(fit, fit->trial, row).squares;
    }
    if (squares < best) {
      memcpy(fit->log_x, fit->trial, (size_t)n * sizeof(double));
    }
    if (!(squares < best * (1 - LEAST_GAIN))) {
      return;
    }
    best = squares;
  }
}
