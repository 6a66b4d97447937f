// Checked access to the arguments of .Call entry points. R has validated what
// the user gave, so a failure here means a damaged object: it must be an error
// rather than a read out of bounds.
#ifndef SIMPLEXPROJ_UNPACK_H
#define SIMPLEXPROJ_UNPACK_H

#include "common.h"

enum { ANY_LENGTH = -1 };

// Raises the R error for a damaged object unless `ok`.
static inline void unpack_check(bool ok) {
  if (!ok) {
    Rf_error("This simplexproj object is damaged. Create it again.");
  }
}

R_xlen_t unpack_list_length(SEXP x);
SEXP unpack_field(SEXP list, const char *name);
const double *unpack_reals(SEXP x, R_xlen_t n);
const double *unpack_optional_reals(SEXP x, R_xlen_t n);
const int *unpack_ints(SEXP x, R_xlen_t n);
double unpack_real(SEXP x);
int unpack_int(SEXP x, int low, int high);
bool unpack_flag(SEXP x);

// Distinct positions among `n_parts`, converted to count from zero.
const int *unpack_positions(SEXP x, int n_parts);

// Allocates a vector or a double matrix as element `i` of a protected list.
SEXP list_alloc(SEXP list, R_xlen_t i, SEXPTYPE type, R_xlen_t n);
double *list_alloc_matrix(SEXP list, R_xlen_t i, R_xlen_t rows, int columns);

#endif
