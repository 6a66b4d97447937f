// The input rules of composition(), applied row by row.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

// A negative part up to this share of its row's sum is a rounding error. It is
// sqrt(DBL_EPSILON): a smooth function is flat to rounding that near its
// optimum, so optimisers stop at about this distance.
static const double NEGATIVE_SLACK = 0x1p-26;

// Whether every value is finite and non-negative (or the log of such a value)
// and no row is all zero. Such columns are used as they are, without a copy.
static bool is_clean(const composition *x, bool is_log) {
  const double zero = is_log ? -INFINITY : 0;
  // Most tables have no zero at all, which a pass down each column shows.
  int any_unusual = 0;
  for (int k = 0; !any_unusual && k < x->n_parts; k++) {
    const double *value = x->part[k];
    OMP(omp simd reduction(| : any_unusual))
    for (R_xlen_t i = 0; i < x->n; i++) {
      any_unusual |= !((value[i] > zero) & (value[i] <= DBL_MAX));
    }
  }
  if (!any_unusual) {
    return true;
  }
  for (R_xlen_t i = 0; i < x->n; i++) {
    bool in_range = true;
    bool positive = false;
    for (int k = 0; k < x->n_parts; k++) {
      const double value = x->part[k][i];
      in_range &= (value >= zero) & (value <= DBL_MAX);
      positive |= value > zero;
    }
    if (!in_range || !positive) {
      return false;
    }
  }
  return true;
}

// The position of the row's first part that is Inf, or more negative than
// rounding explains; -1 if there is none.
static int find_invalid(const double *row, int n_parts, bool is_log) {
  double slack = 0;
  for (int k = 0; k < n_parts; k++) {
    slack += isfinite(row[k]) ? row[k] * NEGATIVE_SLACK : 0;
  }
  for (int k = 0; k < n_parts; k++) {
    if (row[k] == INFINITY || (!is_log && row[k] < -max_real(slack, 0))) {
      return k;
    }
  }
  return -1;
}

// Multiplies the row, in place, by a prior whose values are at most one. A row
// that would underflow is converted to logs. Returns whether it is now in logs.
static bool apply_prior(double *row, int n_parts, bool is_log,
                        const double *prior, const double *log_prior) {
  bool to_log = is_log;
  for (int k = 0; k < n_parts; k++) {
    to_log |=
        row[k] > 0 && log_prior[k] > -INFINITY && row[k] * prior[k] < DBL_MIN;
  }
  for (int k = 0; k < n_parts; k++) {
    if (is_log) {
      row[k] += log_prior[k];
    } else if (to_log) {
      row[k] = log(row[k]) + log_prior[k];
    } else {
      row[k] *= prior[k];
    }
  }
  return to_log;
}

// The elements of the list that ffi_composition_input() returns.
enum { FIELDS, INVALID, EMPTY };

// Fills the list `out` with a cleaned copy of `x`: slightly negative parts
// become zero, the prior (if any) is applied, and rows that are missing or all
// zero become NA; but NaN in the parts of a missing row that had a value. Stops
// at the first invalid value, and records its row and part.
static void apply_input_rules(const composition *x, bool is_log,
                              const double *prior, const double *log_prior,
                              SEXP out) {
  SEXP fields = list_alloc(out, FIELDS, VECSXP, x->n_parts + 1);
  double **part = scratch(x->n_parts, sizeof(double *));
  for (int k = 0; k < x->n_parts; k++) {
    part[k] = REAL(list_alloc(fields, k, REALSXP, x->n));
  }
  int *row_is_log = LOGICAL(list_alloc(fields, x->n_parts, LGLSXP, x->n));
  int *empty = LOGICAL(list_alloc(out, EMPTY, LGLSXP, x->n));
  double *row = scratch(x->n_parts, sizeof(double));

  for (R_xlen_t i = 0; i < x->n; i++) {
    bool missing = false;
    for (int k = 0; k < x->n_parts; k++) {
      row[k] = x->part[k][i];
      missing |= isnan(row[k]) != 0;
    }
    const int invalid = find_invalid(row, x->n_parts, is_log);
    if (invalid >= 0) {
      double *where = REAL(list_alloc(out, INVALID, REALSXP, 2));
      where[0] = (double)i + 1;
      where[1] = invalid + 1;
      return;
    }
    if (!is_log) {
      for (int k = 0; k < x->n_parts; k++) {
        row[k] = max_real(row[k], 0);
      }
    }
    row_is_log[i] =
        prior ? apply_prior(row, x->n_parts, is_log, prior, log_prior) : is_log;
    bool positive = false;
    for (int k = 0; k < x->n_parts; k++) {
      positive |= row[k] > (row_is_log[i] ? -INFINITY : 0);
    }
    empty[i] = !missing && !positive;
    for (int k = 0; k < x->n_parts; k++) {
      if (missing) {
        part[k][i] = isnan(x->part[k][i]) ? NA_REAL : R_NaN;
      } else {
        part[k][i] = positive ? row[k] : NA_REAL;
      }
    }
  }
}

// Gives the `fields` to store, the row and part of the first `invalid` value,
// and which rows are `empty`.
SEXP ffi_composition_input(SEXP fields, SEXP in_logs, SEXP prior,
                           SEXP log_prior) {
  const composition x = unpack_composition(fields);
  const bool is_log = unpack_flag(in_logs);
  const double *weight = unpack_optional_reals(prior, x.n_parts);
  const char *names[] = {"fields", "invalid", "empty", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  if (!weight && is_clean(&x, is_log)) {
    SET_VECTOR_ELT(out, FIELDS, fields);
  } else {
    apply_input_rules(&x, is_log, weight,
                      weight ? unpack_reals(log_prior, x.n_parts) : NULL, out);
  }
  UNPROTECT(1);
  return out;
}
