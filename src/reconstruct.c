// Ratios chain along a spanning tree of the parts. The tree takes the pairs
// whose smaller proportion is largest, as those ratios have the most digits.
#include "reconstruct.h"
#include "entry.h"
#include "unpack.h"

// Parts this far below the others, in logs, project to exactly zero.
static const double UNDERFLOW_GAP = 800;

// A `tol` up to this stands for floating-point error, which spares the digits
// of small proportions.
static const double EXACT_TOL = 1e-8;
static const double EXACT_FIT = 1e-12; // an error that no polish would lessen

enum { ZERO = -2, UNPLACED = -1 };

face_set unpack_face_set(SEXP problem) {
  SEXP values = unpack_field(problem, "values");
  SEXP positions = unpack_field(problem, "positions");
  const R_xlen_t n_faces = unpack_list_length(values);
  unpack_check(n_faces >= 1 && unpack_list_length(positions) == n_faces &&
               Rf_isMatrix(VECTOR_ELT(values, 0)));
  face_table *face = scratch(n_faces, sizeof(face_table));
  const face_set set = {Rf_nrows(VECTOR_ELT(values, 0)),
                        Rf_length(unpack_field(problem, "parts")), (int)n_faces,
                        face, unpack_real(unpack_field(problem, "tol"))};
  for (R_xlen_t f = 0; f < n_faces; f++) {
    face[f].part = unpack_positions(VECTOR_ELT(positions, f), set.n_parts);
    face[f].size = Rf_length(VECTOR_ELT(positions, f));
    face[f].values = unpack_reals(VECTOR_ELT(values, f), set.n * face[f].size);
  }
  return set;
}

void face_row(const face_set *set, int f, R_xlen_t i, double *out) {
  for (int k = 0; k < set->face[f].size; k++) {
    out[k] = max_real(set->face[f].values[i + k * set->n], 0);
  }
}

point_fit point_fit_make(const face_set *set) {
  const R_xlen_t n = set->n_parts;
  return (point_fit){.set = set,
                     .log_x = scratch(n, sizeof(double)),
                     .group = scratch(n, sizeof(int)),
                     .link = scratch(n, sizeof(int)),
                     .depth = scratch(n, sizeof(int)),
                     .matrix = scratch(n * n, sizeof(double)),
                     .ratio = scratch(n * n, sizeof(double)),
                     .vector = scratch(n, sizeof(double)),
                     .trial = scratch(n, sizeof(double)),
                     .image = scratch(n, sizeof(double))};
}

static int largest_of(const double *row, int size) {
  int largest = 0;
  for (int k = 1; k < size; k++) {
    largest = row[k] > row[largest] ? k : largest;
  }
  return largest;
}

// Ties each part to the largest of each face. For the best tie between parts p
// and q, matrix[p, q] and ratio[p, q] have their proportions: the smaller, and
// that of p.
static void collect_ties(const point_fit *fit, const double *const *row) {
  const face_set *set = fit->set;
  const R_xlen_t n = set->n_parts;
  memset(fit->matrix, 0, (size_t)(n * n) * sizeof(double));
  for (int p = 0; p < n; p++) {
    fit->group[p] = ZERO;
    fit->log_x[p] = -INFINITY;
  }
  for (int f = 0; f < set->n_faces; f++) {
    const int top = largest_of(row[f], set->face[f].size);
    const int p = set->face[f].part[top];
    for (int k = 0; k < set->face[f].size; k++) {
      const int q = set->face[f].part[k];
      fit->group[q] = row[f][k] > 0 ? UNPLACED : fit->group[q];
      if (row[f][k] > fit->matrix[p + q * n]) {
        fit->matrix[p + q * n] = fit->matrix[q + p * n] = row[f][k];
        fit->ratio[p + q * n] = row[f][top];
        fit->ratio[q + p * n] = row[f][k];
      }
    }
  }
}

// Prim's algorithm: places every part that ties lead to from `root`.
static void grow_group(const point_fit *fit, int root, int group) {
  const R_xlen_t n = fit->set->n_parts;
  double *strength = memset(fit->vector, 0, (size_t)n * sizeof(double));
  fit->log_x[root] = 0;
  for (int p = root; p >= 0;) {
    fit->group[p] = group;
    int next = -1;
    for (int q = 0; q < n; q++) {
      if (fit->group[q] != UNPLACED) {
        continue;
      }
      if (fit->matrix[q + p * n] > strength[q]) {
        strength[q] = fit->matrix[q + p * n];
        fit->link[q] = p;
      }
      next = strength[q] > (next < 0 ? 0 : strength[next]) ? q : next;
    }
    if (next >= 0) {
      const int from = fit->link[next];
      fit->log_x[next] = fit->log_x[from] + log(fit->ratio[next + from * n]) -
                         log(fit->ratio[from + next * n]);
    }
    p = next;
  }
}

// No ratio joins two groups, but a zero beside a positive part shows its group
// to be negligible in comparison: rounding or underflow has hidden it. Sinks
// such groups, and returns how many stay on top.
static int rank_groups(const point_fit *fit, const double *const *row,
                       int n_groups) {
  const face_set *set = fit->set;
  int *depth = memset(fit->depth, 0, (size_t)n_groups * sizeof(int));
  for (int pass = 1; pass < n_groups; pass++) {
    for (int f = 0; f < set->n_faces; f++) {
      const face_table *face = &set->face[f];
      const int top = largest_of(row[f], face->size);
      const int above = fit->group[face->part[top]];
      for (int k = 0; row[f][top] > 0 && k < face->size; k++) {
        const int below = fit->group[face->part[k]];
        if (below != ZERO && below != above) {
          depth[below] = max_int(depth[below], depth[above] + 1);
        }
      }
    }
  }
  double gap = UNDERFLOW_GAP;
  for (int p = 0; p < set->n_parts; p++) {
    gap += fit->group[p] == ZERO ? 0 : fabs(fit->log_x[p]);
  }
  for (int p = 0; p < set->n_parts; p++) {
    fit->log_x[p] -= fit->group[p] == ZERO ? 0 : gap * depth[fit->group[p]];
  }
  int on_top = 0;
  for (int g = 0; g < n_groups; g++) {
    on_top += depth[g] == 0;
  }
  return on_top;
}

fit_status fit_point(point_fit *fit, const double *const *row) {
  collect_ties(fit, row);
  int n_groups = 0;
  for (int p = 0; p < fit->set->n_parts; p++) {
    if (fit->group[p] == UNPLACED) {
      grow_group(fit, p, n_groups++);
    }
  }
  fit->squares = 0;
  if (n_groups == 0) {
    return NO_IMAGE;
  }
  const int on_top = n_groups == 1 ? 1 : rank_groups(fit, row, n_groups);
  misfit error = measure_misfit(fit, fit->log_x, row);
  if (fit->set->tol > 0 && error.largest > EXACT_FIT) {
    polish_point(fit, row);
    error = measure_misfit(fit, fit->log_x, row);
  }
  fit->squares = error.squares;
  if (!error.allowed) {
    return CONTRADICTED;
  }
  return on_top > 1 ? OPEN : DETERMINED;
}

// Whether `tol` lets a part range over LOOSE of the whole, beyond the FEW
// times `tol` that even the best faces allow.
static const double LOOSE = 0.25, FEW = 4, NEARLY_ALL = 0.99;
static bool is_loose(const point_fit *fit, const double *const *row) {
  const double tol = fit->set->tol;
  return tol > EXACT_TOL &&
         widest_range(fit, row) > min_real(LOOSE + FEW * tol, NEARLY_ALL);
}

// Each row's `status`, and its point in `logs` where that is determined.
SEXP ffi_reconstruct(SEXP problem) {
  const face_set set = unpack_face_set(problem);
  point_fit fit = point_fit_make(&set);
  double **row = scratch(set.n_faces, sizeof(double *));
  for (int f = 0; f < set.n_faces; f++) {
    row[f] = scratch(set.face[f].size, sizeof(double));
  }
  const char *names[] = {"logs", "status", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *logs = list_alloc_matrix(out, 0, set.n, set.n_parts);
  int *status = INTEGER(list_alloc(out, 1, INTSXP, set.n));
  for (R_xlen_t i = 0; i < set.n; i++) {
    for (int f = 0; f < set.n_faces; f++) {
      face_row(&set, f, i, row[f]);
    }
    status[i] = (int)fit_point(&fit, (const double *const *)row);
    if (status[i] == DETERMINED && is_loose(&fit, (const double *const *)row)) {
      status[i] = OPEN;
    }
    for (int p = 0; p < set.n_parts; p++) {
      logs[i + p * set.n] = status[i] == DETERMINED ? fit.log_x[p] : NA_REAL;
    }
    if (i % 1024 == 0) {
      R_CheckUserInterrupt();
    }
  }
  UNPROTECT(1);
  return out;
}
