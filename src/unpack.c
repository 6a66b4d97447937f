#include "unpack.h"

R_xlen_t unpack_list_length(SEXP x) {
  unpack_check(TYPEOF(x) == VECSXP);
  return Rf_xlength(x);
}

// The element of a named list that has this name, or R's NULL.
SEXP unpack_field(SEXP list, const char *name) {
  const R_xlen_t n = unpack_list_length(list);
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  unpack_check(TYPEOF(names) == STRSXP);
  for (R_xlen_t i = 0; i < n; i++) {
    if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) {
      return VECTOR_ELT(list, i);
    }
  }
  return R_NilValue;
}

static bool has_length(SEXP x, R_xlen_t n) {
  return n == ANY_LENGTH || Rf_xlength(x) == n;
}

// The values of a double vector, which must have length `n` unless that is
// ANY_LENGTH.
const double *unpack_reals(SEXP x, R_xlen_t n) {
  unpack_check(TYPEOF(x) == REALSXP && has_length(x, n));
  return REAL_RO(x);
}

// As unpack_reals(), but R's NULL gives a null pointer.
const double *unpack_optional_reals(SEXP x, R_xlen_t n) {
  return Rf_isNull(x) ? NULL : unpack_reals(x, n);
}

// The values of an integer or logical vector, which must have length `n` unless
// that is ANY_LENGTH.
const int *unpack_ints(SEXP x, R_xlen_t n) {
  unpack_check((TYPEOF(x) == INTSXP || TYPEOF(x) == LGLSXP) &&
               has_length(x, n));
  return INTEGER_RO(x);
}

double unpack_real(SEXP x) {
  return unpack_reals(x, 1)[0];
}

// A single integer, which must be from `low` to `high`.
int unpack_int(SEXP x, int low, int high) {
  const int value = unpack_ints(x, 1)[0];
  unpack_check(value >= low && value <= high);
  return value;
}

bool unpack_flag(SEXP x) {
  return unpack_int(x, 0, 1) == 1;
}

// R's positions of distinct parts among `n_parts`, converted to count from
// zero.
const int *unpack_positions(SEXP x, int n_parts) {
  const int *given = unpack_ints(x, ANY_LENGTH);
  const int n = Rf_length(x);
  unpack_check(n >= 1);
  int *position = scratch(n, sizeof(int));
  bool *seen = scratch_zeros(n_parts, sizeof(bool));
  for (int k = 0; k < n; k++) {
    unpack_check(given[k] >= 1 && given[k] <= n_parts && !seen[given[k] - 1]);
    position[k] = given[k] - 1;
    seen[position[k]] = true;
  }
  return position;
}

// A new vector, stored as element `i` of `list`, which protects it.
SEXP list_alloc(SEXP list, R_xlen_t i, SEXPTYPE type, R_xlen_t n) {
  return SET_VECTOR_ELT(list, i, Rf_allocVector(type, n));
}

// The values of a new double matrix, stored as element `i` of `list`, which
// protects it.
double *list_alloc_matrix(SEXP list, R_xlen_t i, R_xlen_t rows, int columns) {
  unpack_check(rows <= INT_MAX);
  SEXP matrix = Rf_allocMatrix(REALSXP, (int)rows, columns);
  return REAL(SET_VECTOR_ELT(list, i, matrix));
}
