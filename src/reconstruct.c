// Ratios chain along a spanning tree of the parts. The tree takes the pairs
// whose smaller share is largest, as those ratios have the most digits.
#include "reconstruct.h"
#include "entry.h"
#include "unpack.h"

// Parts this far below the others, in logs, project to exactly zero.
static const double UNDERFLOW_GAP = 800;

// A `tol` up to this stands for floating-point error, which spares the digits
// of small shares.
static const double EXACT_TOL = 1e-8;
static const double EXACT_FIT = 1e-12; // an error that no polish would lessen

// The `group` of a part that is zero on all faces, and of one that has none
// yet.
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

// The position of the largest element.
static int which_max(const double *row, int size) {
  int largest = 0;
  for (int k = 1; k < size; k++) {
    largest = row[k] > row[largest] ? k : largest;
  }
  return largest;
}

// Builds the graph whose spanning tree places the parts: on each face, the
// largest part is linked to every other. Of the faces that link p and q, the
// one with the greatest smaller share counts. fit->matrix[p, q] gets that
// share, and fit->ratio[p, q] the share of p there. fit->group marks each part
// as ZERO or UNPLACED.
static void link_parts(const point_fit *fit, const double *const *row) {
  const face_set *set = fit->set;
  const R_xlen_t n = set->n_parts;
  memset(fit->matrix, 0, (size_t)(n * n) * sizeof(double));
  for (int p = 0; p < n; p++) {
    fit->group[p] = ZERO;
    fit->log_x[p] = -INFINITY;
  }
  for (int f = 0; f < set->n_faces; f++) {
    const int top = which_max(row[f], set->face[f].size);
    const int p = set->face[f].part[top];
    for (int k = 0; k < set->face[f].size; k++) {
      const int q = set->face[f].part[k];
      if (row[f][k] > 0) {
        fit->group[q] = UNPLACED;
      }
      if (row[f][k] > fit->matrix[p + q * n]) {
        fit->matrix[p + q * n] = fit->matrix[q + p * n] = row[f][k];
        fit->ratio[p + q * n] = row[f][top];
        fit->ratio[q + p * n] = row[f][k];
      }
    }
  }
}

// Puts every part that is connected to `root` into `group`, and sets its log
// relative to the root's. The ratios are those along a maximum spanning tree of
// the graph from link_parts(), by Prim's algorithm.
static void grow_group(const point_fit *fit, int root, int group) {
  const R_xlen_t n = fit->set->n_parts;
  double *strength = memset(fit->vector, 0, (size_t)n * sizeof(double));
  fit->log_x[root] = 0;
  for (int p = root; p >= 0;) {
    fit->group[p] = group;
    int next = -1;
    double strongest = 0;
    for (int q = 0; q < n; q++) {
      if (fit->group[q] != UNPLACED) {
        continue;
      }
      if (fit->matrix[q + p * n] > strength[q]) {
        strength[q] = fit->matrix[q + p * n];
        fit->link[q] = p;
      }
      if (strength[q] > strongest) {
        strongest = strength[q];
        next = q;
      }
    }
    if (next >= 0) {
      const int from = fit->link[next];
      fit->log_x[next] = fit->log_x[from] + log(fit->ratio[next + from * n]) -
                         log(fit->ratio[from + next * n]);
    }
    p = next;
  }
}

// Returns how many groups of parts are not negligible beside another, and
// lowers the logs of the rest until they underflow. No ratio joins two groups.
// But if a face has a zero beside a positive part, the zero's group is
// negligible in comparison: rounding or underflow has hidden it.
static int rank_groups(const point_fit *fit, const double *const *row,
                       int n_groups) {
  const face_set *set = fit->set;
  int *depth = memset(fit->depth, 0, (size_t)n_groups * sizeof(int));
  for (int pass = 1; pass < n_groups; pass++) {
    for (int f = 0; f < set->n_faces; f++) {
      const face_table *face = &set->face[f];
      const int top = which_max(row[f], face->size);
      const int above = fit->group[face->part[top]];
      if (!(row[f][top] > 0)) {
        continue;
      }
      for (int k = 0; k < face->size; k++) {
        const int below = fit->group[face->part[k]];
        if (below != ZERO && below != above) {
          depth[below] = max_int(depth[below], depth[above] + 1);
        }
      }
    }
  }
  double gap = UNDERFLOW_GAP;
  for (int p = 0; p < set->n_parts; p++) {
    if (fit->group[p] != ZERO) {
      gap += fabs(fit->log_x[p]);
    }
  }
  for (int p = 0; p < set->n_parts; p++) {
    if (fit->group[p] != ZERO) {
      fit->log_x[p] -= gap * depth[fit->group[p]];
    }
  }
  int on_top = 0;
  for (int g = 0; g < n_groups; g++) {
    if (depth[g] == 0) {
      on_top++;
    }
  }
  return on_top;
}

fit_status fit_point(point_fit *fit, const double *const *row) {
  link_parts(fit, row);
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

// The widest range that the share of a determined part may have: LOOSE, plus
// the TOL_MULTIPLE of `tol` that even the best faces allow, up to NEARLY_ALL.
static const double LOOSE = 0.25, TOL_MULTIPLE = 4, NEARLY_ALL = 0.99;

// Whether the points that fit `row` within `tol` differ too much in some share
// for the point to count as determined.
static bool is_loose(const point_fit *fit, const double *const *row) {
  const double tol = fit->set->tol;
  return tol > EXACT_TOL &&
         widest_range(fit, row) >
             min_real(LOOSE + TOL_MULTIPLE * tol, NEARLY_ALL);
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
