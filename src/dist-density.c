// A density at the rows of a composition.
#include "composition.h"
#include "dist.h"
#include "entry.h"
#include "unpack.h"

// Writes the log density at each row of `x`, or NA for a row that is missing or
// all zero.
static void density_at_rows(const density *d, const composition *x,
                            double *out) {
  const R_xlen_t size = block_end(0, batch_rows(d->n_parts), x->n);
  points batch = points_alloc(size, d->n_parts);
  R_xlen_t *row = scratch(size, sizeof(R_xlen_t));
  double *value = scratch(size, sizeof(double));
  for (R_xlen_t start = 0; start < x->n; start += size) {
    batch.n = 0;
    for (R_xlen_t i = start; i < block_end(start, size, x->n); i++) {
      out[i] = NA_REAL;
      if (close_row(x, i, batch.x + batch.n * d->n_parts, 1)) {
        close_row_log(x, i, batch.log_x + batch.n * d->n_parts, 1);
        row[batch.n++] = i;
      }
    }
    density_evaluate(d, &batch, value);
    for (R_xlen_t r = 0; r < batch.n; r++) {
      out[row[r]] = value[r];
    }
  }
}

// The `log_density` of the distribution `spec` at the rows of `at`, and what
// job_store() says of inexact integrals.
SEXP ffi_density(SEXP spec, SEXP at, SEXP report) {
  job shared = job_make(report);
  const density d = shared.unpack(spec, &shared);
  const composition x = unpack_composition(at);
  unpack_check(x.n_parts == d.n_parts);
  const char *names[] = {"log_density", "n_missed", "worst", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  density_at_rows(&d, &x, REAL(list_alloc(out, 0, REALSXP, x.n)));
  job_store(&shared, out, 1);
  UNPROTECT(1);
  return out;
}
