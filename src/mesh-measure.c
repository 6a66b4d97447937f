// What is read off a fitted mesh: a weighted sample of it, and its peaks.
#include "entry.h"
#include "mesh.h"
#include "unpack.h"

// An additive recurrence by these steps covers the unit square evenly. Unlike a
// lattice, it has no rows that a level line could run along.
static const double RECURRENCE[] = {0.75487766624669276, 0.56984029099805327};

// `per_cell` points in every cell: their log densities and the logs of the
// areas that they stand for.
SEXP ffi_mesh_sample(SEXP fitted, SEXP per_cell) {
  const mesh m = unpack_mesh(fitted);
  unpack_check(m.value != NULL);
  const int each = unpack_int(per_cell, 1, 1024);
  const int n_rows = max_int(m.n[1] - 1, 1);
  const R_xlen_t n = (R_xlen_t)(m.n[0] - 1) * n_rows * each;
  const char *names[] = {"log_density", "log_area", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *log_density = REAL(list_alloc(out, 0, REALSXP, n));
  double *log_area = REAL(list_alloc(out, 1, REALSXP, n));

  R_xlen_t k = 0;
  double a = 0.5;
  double b = 0.5;
  for (int j = 0; j < n_rows; j++) {
    const double *v = m.axis[1] + j;
    const double height = mesh_is_face(&m) ? v[1] - v[0] : 1;
    for (int i = 0; i < m.n[0] - 1; i++) {
      const double *u = m.axis[0] + i;
      const double log_cell = log((u[1] - u[0]) * height / each);
      for (int s = 0; s < each; s++, k++) {
        a += RECURRENCE[0] - (a + RECURRENCE[0] >= 1);
        b += RECURRENCE[1] - (b + RECURRENCE[1] >= 1);
        log_density[k] = mesh_value(&m, i, j, a, b);
        log_area[k] = log_cell + log_jacobian_u(u[0] + a * (u[1] - u[0])) +
                      log_jacobian_v(v[0] + b * height);
      }
    }
  }
  UNPROTECT(1);
  return out;
}

// Of equal neighbours the first is the peak, and a plateau has none.
static bool is_peak(const mesh *m, int i, int j) {
  const R_xlen_t k = i + (R_xlen_t)j * m->n[0];
  bool peak = true;
  for (int dj = -1; dj <= 1; dj++) {
    for (int di = -1; di <= 1 && j + dj >= 0 && j + dj < m->n[1]; di++) {
      const R_xlen_t other = k + di + (R_xlen_t)dj * m->n[0];
      if (i + di >= 0 && i + di < m->n[0]) {
        peak &= other < k ? m->value[k] > m->value[other]
                          : m->value[k] >= m->value[other];
      }
    }
  }
  return peak;
}

// For each node, whether it is a local maximum.
SEXP ffi_mesh_peaks(SEXP fitted) {
  const mesh m = unpack_mesh(fitted);
  unpack_check(m.value != NULL);
  SEXP out = PROTECT(Rf_allocVector(LGLSXP, (R_xlen_t)m.n[0] * m.n[1]));
  int *peak = LOGICAL(out);
  for (int j = 0; j < m.n[1]; j++) {
    for (int i = 0; i < m.n[0]; i++) {
      *peak++ = is_peak(&m, i, j);
    }
  }
  UNPROTECT(1);
  return out;
}
