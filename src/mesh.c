// Fits a mesh to a density: intervals are split where they hold much mass or
// interpolate badly, and the ends move out until the tails are empty. This is
// what finds peaks far narrower than the starting cells.
#include "mesh.h"
#include "density.h"
#include "entry.h"
#include "unpack.h"

enum { MAX_ROUNDS = 40, MAX_NODES = 1500 };
static const double TAIL_MASS = 1e-4;
static const double TAIL_GROWTH = 1.3;
static const double MAX_LOGIT = 1e5;
static const double MIN_WIDTH = 1e-9;

// Stands in for a log density of -Inf or Inf, which cannot be interpolated.
static const double LOG_LIMIT = 1e9;

mesh unpack_mesh(SEXP x) {
  SEXP u = unpack_field(x, "u");
  SEXP v = unpack_field(x, "v");
  const mesh m = {{Rf_length(u), Rf_length(v)},
                  {unpack_reals(u, ANY_LENGTH), unpack_reals(v, ANY_LENGTH)},
                  unpack_optional_reals(unpack_field(x, "log_density"),
                                        Rf_xlength(u) * Rf_xlength(v))};
  unpack_check(m.n[0] >= 2 && m.n[1] >= 1);
  return m;
}

// Evaluates the nodes whose value is NaN.
static void fill(const density *d, const mesh *m, double *value) {
  const R_xlen_t n = (R_xlen_t)m->n[0] * m->n[1];
  const R_xlen_t size = block_end(0, batch_rows(3), n);
  points batch = points_alloc(size, d->n_parts);
  R_xlen_t *node = scratch(size, sizeof(R_xlen_t));
  double *result = scratch(size, sizeof(double));
  for (R_xlen_t next = 0; next < n;) {
    for (batch.n = 0; next < n && batch.n < size; next++) {
      if (!isnan(value[next])) {
        continue;
      }
      const double u = m->axis[0][next % m->n[0]];
      const double v = m->axis[1][next / m->n[0]];
      const double log_u = log_logistic(u);
      const double log_base = log_logistic(-v);
      const double log_x[] = {log_u + log_base, log_u - u + log_base,
                              log_base + v};
      for (int k = 0; k < d->n_parts && k < 3; k++) {
        batch.log_x[batch.n * d->n_parts + k] = log_x[k];
        batch.x[batch.n * d->n_parts + k] = exp(log_x[k]);
      }
      node[batch.n++] = next;
    }
    density_evaluate(d, &batch, result);
    for (R_xlen_t r = 0; r < batch.n; r++) {
      value[node[r]] = clamp(result[r], -LOG_LIMIT, LOG_LIMIT);
    }
  }
}

// The trapezoid rule's log weights along an axis, with the Jacobian.
static const double *axis_weights(const mesh *m, int a) {
  const double *at = m->axis[a];
  const int n = m->n[a];
  double *weight = scratch_zeros(n, sizeof(double));
  for (int i = 0; n > 1 && i < n; i++) {
    weight[i] = log((at[min_int(i + 1, n - 1)] - at[max_int(i - 1, 0)]) / 2) +
                (a == 0 ? log_jacobian_u(at[i]) : log_jacobian_v(at[i]));
  }
  return weight;
}

// Writes each node's share of the mass, and returns the log of the total.
static double node_masses(const mesh *m, double *mass) {
  const double *weight_u = axis_weights(m, 0);
  const double *weight_v = axis_weights(m, 1);
  const R_xlen_t n = (R_xlen_t)m->n[0] * m->n[1];
  log_sum total = log_sum_empty();
  for (R_xlen_t k = 0; k < n; k++) {
    mass[k] = m->value[k] + weight_u[k % m->n[0]] + weight_v[k / m->n[0]];
    log_sum_add(&total, mass[k]);
  }
  const double log_total = log_sum_value(total);
  for (R_xlen_t k = 0; k < n; k++) {
    mass[k] = exp(mass[k] - log_total);
  }
  return log_total;
}

typedef struct {
  double mass;
  double error; // mass times the error of interpolating across this line
} line;

// Sums over the nodes that share position i on axis a.
static line measure_line(const mesh *m, const double *mass, int a, int i) {
  const R_xlen_t along = a == 0 ? 1 : m->n[0];
  const R_xlen_t across = a == 0 ? m->n[0] : 1;
  const double *at = m->axis[a] + i;
  const bool inner = i > 0 && i < m->n[a] - 1;
  const double share = inner ? (at[0] - at[-1]) / (at[1] - at[-1]) : 0;
  line sum = {0, 0};
  for (int j = 0; j < m->n[1 - a]; j++) {
    const R_xlen_t k = i * along + j * across;
    sum.mass += mass[k];
    if (inner) {
      const double guess =
          (1 - share) * m->value[k - along] + share * m->value[k + along];
      sum.error += mass[k] * min_real(fabs(m->value[k] - guess), 1);
    }
  }
  return sum;
}

// The refined axis. For each of its nodes, `origin` has the old index or -1.
static int refine_axis(const mesh *m, const double *mass, int a, int steps,
                       double *axis, int *origin) {
  const int n = m->n[a];
  const double *at = m->axis[a];
  const bool has_room = n > 1 && n < min_int(6 * steps + 100, MAX_NODES);
  bool *rough = scratch_zeros(n, sizeof(bool));
  bool open[2] = {false, false};
  for (int i = 0; has_room && i < n; i++) {
    const line sum = measure_line(m, mass, a, i);
    rough[i] = sum.mass > 4.0 / steps || sum.error > 2.0 / steps / steps;
    if (i == 0 || i == n - 1) {
      open[i > 0] = sum.mass > TAIL_MASS && fabs(at[i]) < MAX_LOGIT;
    }
  }
  int count = 0;
  for (int i = -1; i < n; i++) {
    if (i >= 0) {
      origin[count] = i;
      axis[count++] = at[i];
    }
    const bool is_end = i < 0 || i == n - 1;
    if (is_end ? open[i >= 0]
               : (rough[i] || rough[i + 1]) && at[i + 1] - at[i] > MIN_WIDTH) {
      origin[count] = -1;
      axis[count++] =
          is_end ? at[max_int(i, 0)] * TAIL_GROWTH : (at[i] + at[i + 1]) / 2;
    }
  }
  return count;
}

// Replaces the mesh by a finer one; returns false if it is fine enough.
static bool refine(const density *d, mesh *m, const double *mass, int steps) {
  mesh fine = *m;
  int *origin[2];
  for (int a = 0; a < 2; a++) {
    double *axis = scratch(2 * m->n[a] + 1, sizeof(double));
    origin[a] = scratch(2 * m->n[a] + 1, sizeof(int));
    fine.n[a] = refine_axis(m, mass, a, steps, axis, origin[a]);
    fine.axis[a] = axis;
  }
  if (fine.n[0] == m->n[0] && fine.n[1] == m->n[1]) {
    return false;
  }
  const R_xlen_t n = (R_xlen_t)fine.n[0] * fine.n[1];
  double *value = scratch(n, sizeof(double));
  for (R_xlen_t k = 0; k < n; k++) {
    const int i = origin[0][k % fine.n[0]];
    const int j = origin[1][k / fine.n[0]];
    value[k] = i < 0 || j < 0 ? NAN : m->value[i + (R_xlen_t)j * m->n[0]];
  }
  fill(d, &fine, value);
  fine.value = value;
  *m = fine;
  return true;
}

// Returns the log of the total mass.
static double fit(const density *d, mesh *m, int steps) {
  const R_xlen_t n = (R_xlen_t)m->n[0] * m->n[1];
  double *value = scratch(n, sizeof(double));
  for (R_xlen_t k = 0; k < n; k++) {
    value[k] = NAN;
  }
  fill(d, m, value);
  m->value = value;
  for (int pass = 0;; pass++) {
    double *mass = scratch((R_xlen_t)m->n[0] * m->n[1], sizeof(double));
    const double log_mass = node_masses(m, mass);
    if (pass == MAX_ROUNDS || !refine(d, m, mass, steps)) {
      return log_mass;
    }
  }
}

SEXP ffi_mesh(SEXP spec, SEXP start, SEXP steps, SEXP report) {
  job shared = {.report = report};
  const density d = density_unpack(spec, &shared);
  mesh m = unpack_mesh(start);
  unpack_check(d.n_parts == (mesh_is_face(&m) ? 3 : 2));
  const double log_mass = fit(&d, &m, unpack_int(steps, 2, 1024));

  const char *names[] = {"u",     "v", "log_density", "log_mass", "n_missed",
                         "worst", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  for (int a = 0; a < 2; a++) {
    memcpy(REAL(list_alloc(out, a, REALSXP, m.n[a])), m.axis[a],
           (size_t)m.n[a] * sizeof(double));
  }
  memcpy(list_alloc_matrix(out, 2, m.n[0], m.n[1]), m.value,
         (size_t)m.n[0] * (size_t)m.n[1] * sizeof(double));
  SET_VECTOR_ELT(out, 3, Rf_ScalarReal(log_mass));
  job_store(&shared, out, 4);
  UNPROTECT(1);
  return out;
}
