#include "composition.h"
#include "unpack.h"

// Reads a composition's fields: a double vector for each part, and then a
// logical one that says which rows are in logs.
composition unpack_composition(SEXP x) {
  const R_xlen_t n_fields = unpack_list_length(x);
  unpack_check(n_fields >= 2 && n_fields <= INT_MAX);
  const int n_parts = (int)n_fields - 1;
  SEXP is_log = VECTOR_ELT(x, n_parts);
  const R_xlen_t n = Rf_xlength(is_log);
  const double **part = scratch(n_parts, sizeof(double *));
  for (int k = 0; k < n_parts; k++) {
    part[k] = unpack_reals(VECTOR_ELT(x, k), n);
  }
  return (composition){n, n_parts, part, unpack_ints(is_log, n)};
}

// The composition of the parts `keep`, an R vector of positions. It shares x's
// columns.
composition composition_select(const composition *x, SEXP keep) {
  const int *position = unpack_positions(keep, x->n_parts);
  const int n_parts = Rf_length(keep);
  const double **part = scratch(n_parts, sizeof(double *));
  for (int k = 0; k < n_parts; k++) {
    part[k] = x->part[position[k]];
  }
  return (composition){x->n, n_parts, part, x->is_log};
}

// One three-part composition for each element of `faces`, an R list of
// positions.
const composition *composition_faces(const composition *x, SEXP faces) {
  const R_xlen_t n_faces = unpack_list_length(faces);
  composition *face = scratch(n_faces, sizeof(composition));
  for (R_xlen_t f = 0; f < n_faces; f++) {
    face[f] = composition_select(x, VECTOR_ELT(faces, f));
    unpack_check(face[f].n_parts == 3);
  }
  return face;
}

// The position of row i's largest part, or -1 if the row is missing or all
// zero.
static int largest_part(const composition *x, R_xlen_t i) {
  double top = x->is_log[i] ? -INFINITY : 0;
  int largest = -1;
  for (int k = 0; k < x->n_parts; k++) {
    if (x->part[k][i] > top) {
      top = x->part[k][i];
      largest = k;
    }
  }
  return largest;
}

// Writes the shares of row i to out[0], out[stride], ... Returns false, and
// writes nothing, if the row is missing or all zero.
bool close_row(const composition *x, R_xlen_t i, double *out, R_xlen_t stride) {
  const int largest = largest_part(x, i);
  if (largest < 0) {
    return false;
  }
  const double top = x->part[largest][i];
  // Huge parts are scaled down so that their sum cannot overflow. A power of
  // two does that without rounding, so equal ratios stay equal.
  const double scale = top > 0x1p900 ? 0x1p-100 : 1;
  double sum = 0;
  for (int k = 0; k < x->n_parts; k++) {
    const double value = x->part[k][i];
    out[k * stride] = x->is_log[i] ? exp(value - top) : value * scale;
    sum += out[k * stride];
  }
  for (int k = 0; k < x->n_parts; k++) {
    out[k * stride] /= sum;
  }
  return true;
}

// As close_row(), but writes the logs of the shares. They stay accurate for
// shares that underflow or are very near one.
bool close_row_log(const composition *x, R_xlen_t i, double *out,
                   R_xlen_t stride) {
  const int largest = largest_part(x, i);
  if (largest < 0) {
    return false;
  }
  const double top = x->part[largest][i];
  double rest = 0;
  for (int k = 0; k < x->n_parts; k++) {
    const double value = x->part[k][i];
    double ratio = 0;
    if (x->is_log[i]) {
      out[k * stride] = value - top;
      ratio = exp(value - top);
    } else {
      ratio = value / top;
      out[k * stride] = ratio >= DBL_MIN ? log(ratio) : log(value) - log(top);
    }
    if (k != largest) {
      rest += ratio;
    }
  }
  const double log_total = log1p(rest);
  for (int k = 0; k < x->n_parts; k++) {
    out[k * stride] -= log_total;
  }
  return true;
}
