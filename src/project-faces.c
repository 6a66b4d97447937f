// Which faces a row appears on, without projecting it.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

// Whether row i has a positive part on this face, and so a point on it.
static bool has_image(const composition *face, R_xlen_t i) {
  const double zero = face->is_log[i] ? -INFINITY : 0;
  bool positive = false;
  for (int k = 0; k < face->n_parts; k++) {
    positive |= face->part[k][i] > zero;
  }
  return positive;
}

// The log of the sum of row i's parts that are in `face` but not in `other`.
// Two faces are compared without the parts that they share, which could swamp
// the difference in rounding, as in (1, 1e-30, 1e-40) and (1, 1e-30, 1e-50).
static double log_own_mass(const composition *x, R_xlen_t i, const int *face,
                           const int *other) {
  log_sum total = log_sum_empty();
  for (int k = 0; k < 3; k++) {
    if (face[k] != other[0] && face[k] != other[1] && face[k] != other[2]) {
      log_sum_add(&total, log_part(x, i, face[k]));
    }
  }
  return log_sum_value(total);
}

// For each row, the first face that holds the most of it, or NA.
SEXP ffi_nearest_face(SEXP comp, SEXP faces) {
  const composition x = unpack_composition(comp);
  const composition *subset = composition_faces(&x, faces);
  const int n_faces = Rf_length(faces);
  unpack_check(n_faces >= 1);
  const int **face = scratch(n_faces, sizeof(int *));
  for (int f = 0; f < n_faces; f++) {
    face[f] = unpack_positions(VECTOR_ELT(faces, f), x.n_parts);
  }
  SEXP out = PROTECT(Rf_allocVector(INTSXP, x.n));
  int *nearest = INTEGER(out);
  for (R_xlen_t i = 0; i < x.n; i++) {
    int best = 0;
    for (int f = 1; f < n_faces; f++) {
      if (log_own_mass(&x, i, face[f], face[best]) >
          log_own_mass(&x, i, face[best], face[f])) {
        best = f;
      }
    }
    nearest[i] = has_image(&subset[best], i) ? best + 1 : NA_INTEGER;
    if (i % BLOCK_ROWS == 0) {
      R_CheckUserInterrupt();
    }
  }
  UNPROTECT(1);
  return out;
}

enum { N_MISSING, N_HIDDEN, N_ZERO };

// How many rows are missing, how many others lack an image on some subset of
// parts, and how many have a zero part.
SEXP ffi_count_unseen(SEXP comp, SEXP subsets) {
  const composition x = unpack_composition(comp);
  const R_xlen_t n_subsets = unpack_list_length(subsets);
  composition *subset = scratch(n_subsets, sizeof(composition));
  for (R_xlen_t s = 0; s < n_subsets; s++) {
    subset[s] = composition_select(&x, VECTOR_ELT(subsets, s));
  }
  const char *names[] = {"missing", "hidden", "zero", ""};
  SEXP out = PROTECT(Rf_mkNamed(REALSXP, names));
  double *count = memset(REAL(out), 0, 3 * sizeof(double));
  for (R_xlen_t i = 0; i < x.n; i++) {
    const double zero = x.is_log[i] ? -INFINITY : 0;
    bool interior = true;
    for (int k = 0; k < x.n_parts; k++) {
      interior &= x.part[k][i] > zero;
    }
    if (interior) {
      continue;
    }
    if (isnan(x.part[0][i])) {
      count[N_MISSING]++;
      continue;
    }
    bool everywhere = true;
    for (R_xlen_t s = 0; s < n_subsets; s++) {
      everywhere &= has_image(&subset[s], i);
    }
    if (!everywhere) {
      count[N_HIDDEN]++;
    }
    count[N_ZERO]++;
  }
  UNPROTECT(1);
  return out;
}
