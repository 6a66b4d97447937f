#include "density.h"
#include "composition.h"
#include "entry.h"
#include "unpack.h"

static const struct {
  const char *name;
  void (*unpack)(SEXP spec, density *self);
} FAMILIES[] = {{"dirichlet", dirichlet_unpack},
                {"logistic_normal", logistic_normal_unpack},
                {"mixture", mixture_unpack},
                {"function", function_unpack},
                {"table", table_unpack},
                {"logratio_grid", logratio_grid_unpack},
                {"folded", folded_unpack},
                {"rescaled", rescaled_unpack},
                {"marginal", marginal_unpack}};

static const double REPORT_EVERY = 5e4;

points points_alloc(R_xlen_t n, int n_parts) {
  return (points){n, scratch(n * n_parts, sizeof(double)),
                  scratch(n * n_parts, sizeof(double))};
}

density density_unpack(SEXP spec, job *shared) {
  R_CheckStack();
  SEXP family = unpack_field(spec, "family");
  density d = {.n_parts = Rf_length(unpack_field(spec, "parts")),
               .log_floor = -INFINITY,
               .job = shared};
  unpack_check(TYPEOF(family) == STRSXP && Rf_length(family) == 1 &&
               d.n_parts >= 1);
  for (size_t f = 0; f < sizeof(FAMILIES) / sizeof(FAMILIES[0]); f++) {
    if (strcmp(CHAR(STRING_ELT(family, 0)), FAMILIES[f].name) == 0) {
      FAMILIES[f].unpack(spec, &d);
    }
  }
  unpack_check(d.evaluate != NULL);
  return d;
}

void density_evaluate(const density *d, const points *at, double *out) {
  if (at->n == 0) {
    return;
  }
  R_CheckStack();
  const void *mark = vmaxget();
  job *shared = d->job;
  const double before = shared->done;
  d->evaluate(d, at, out);
  vmaxset(mark);

  // A density that did not pass the points on to another did the work itself.
  if (shared->done == before) {
    shared->done += (double)at->n;
    shared->pending += (double)at->n;
  }
  if (shared->pending >= REPORT_EVERY) {
    shared->pending = 0;
    R_CheckUserInterrupt();
    SEXP done = PROTECT(Rf_ScalarReal(shared->done));
    SEXP call = PROTECT(Rf_lang2(shared->report, done));
    Rf_eval(call, R_BaseEnv);
    UNPROTECT(2);
  }
}

void job_store(const job *shared, SEXP out, int i) {
  SET_VECTOR_ELT(out, i, Rf_ScalarReal(shared->n_missed));
  SET_VECTOR_ELT(out, i + 1, Rf_ScalarReal(shared->worst));
}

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

SEXP ffi_density(SEXP spec, SEXP at, SEXP report) {
  job shared = {.report = report};
  const density d = density_unpack(spec, &shared);
  const composition x = unpack_composition(at);
  unpack_check(x.n_parts == d.n_parts);
  const char *names[] = {"log_density", "n_missed", "worst", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  density_at_rows(&d, &x, REAL(list_alloc(out, 0, REALSXP, x.n)));
  job_store(&shared, out, 1);
  UNPROTECT(1);
  return out;
}
