// What is read off a fitted mesh: its mass, and a weighted sample of it.
#include "entry.h"
#include "mesh.h"
#include "unpack.h"

// An additive recurrence by these steps covers the unit square evenly. Unlike a
// lattice, it has no rows that a level line could run along.
static const double RECURRENCE[] = {0.75487766624669276, 0.56984029099805327};

// The log of an interval's length times the Jacobian, as a parabola over it.
typedef struct {
  double start, rise, bulge;
} log_size;

// For each interval of axis `a`, the log of its length times the Jacobian, as a
// parabola through its ends and its middle.
static const log_size *measure_intervals(const mesh *m, int a) {
  double (*const log_jacobian)(double) =
      a == 0 ? log_jacobian_u : log_jacobian_v;
  const double *at = m->axis[a];
  log_size *size = scratch_zeros(m->n[a], sizeof(log_size));
  for (int i = 0; i < m->n[a] - 1; i++) {
    const double start = log_jacobian(at[i]);
    const double end = log_jacobian(at[i + 1]);
    const double middle = log_jacobian((at[i] + at[i + 1]) / 2);
    size[i] = (log_size){start + log(at[i + 1] - at[i]), end - start,
                         4 * middle - 2 * (start + end)};
  }
  return size;
}

// The value of that parabola at the fraction `a` of its interval: the log of
// the interval's length times the Jacobian there.
static inline double log_size_at(const log_size *s, double a) {
  return s->start + a * (s->rise + (1 - a) * s->bulge);
}

// x + step modulo one, for two numbers in [0, 1).
static inline double add_modulo_one(double x, double step) {
  const double wrap = x + step >= 1 ? 1 : 0;
  return x + (step - wrap);
}

// The log of the integral of the mesh's density, by the two-point Gauss rule
// along each axis of every cell.
double mesh_log_mass(const mesh *m) {
  static const double AT[] = {0.21132486540518712, 0.78867513459481288};
  const log_size *width = measure_intervals(m, 0);
  const log_size *height = measure_intervals(m, 1);
  log_sum total = log_sum_empty();
  for (int j = 0; j < max_int(m->n[1] - 1, 1); j++) {
    for (int i = 0; i < m->n[0] - 1; i++) {
      const mesh_cell cell = mesh_cell_at(m, i, j);
      for (int k = 0; k < 4; k++) {
        log_sum_add(&total, cell_value(&cell, AT[k % 2], AT[k / 2]) +
                                log_size_at(width + i, AT[k % 2]) +
                                log_size_at(height + j, AT[k / 2]));
      }
    }
  }
  return log_sum_value(total) - log(4);
}

// `per_cell` points in every cell: their `u`, `v` and `log_density`, and the
// `log_area` that each stands for.
SEXP ffi_mesh_sample(SEXP fitted, SEXP per_cell) {
  const mesh m = unpack_mesh(fitted);
  unpack_check(m.value != NULL);
  const int each = unpack_int(per_cell, 1, 1024);
  const int n_rows = max_int(m.n[1] - 1, 1);
  const R_xlen_t n = (R_xlen_t)(m.n[0] - 1) * n_rows * each;
  const char *names[] = {"u", "v", "log_density", "log_area", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *column[4];
  for (int c = 0; c < 4; c++) {
    column[c] = REAL(list_alloc(out, c, REALSXP, n));
  }
  const log_size *width = measure_intervals(&m, 0);
  const log_size *height = measure_intervals(&m, 1);
  const double log_each = log(each);

  R_xlen_t k = 0;
  double a = 0.5;
  double b = 0.5;
  for (int j = 0; j < n_rows; j++) {
    const double *v = m.axis[1] + j;
    for (int i = 0; i < m.n[0] - 1; i++) {
      const double *u = m.axis[0] + i;
      const mesh_cell cell = mesh_cell_at(&m, i, j);
      for (int s = 0; s < each; s++, k++) {
        a = add_modulo_one(a, RECURRENCE[0]);
        b = add_modulo_one(b, RECURRENCE[1]);
        column[0][k] = u[0] + a * (u[1] - u[0]);
        column[1][k] = mesh_is_face(&m) ? v[0] + b * (v[1] - v[0]) : v[0];
        column[2][k] = cell_value(&cell, a, b);
        column[3][k] =
            log_size_at(width + i, a) + log_size_at(height + j, b) - log_each;
      }
    }
  }
  UNPROTECT(1);
  return out;
}
