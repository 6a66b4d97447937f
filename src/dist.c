#include "dist.h"

static const double REPORT_EVERY = 5e4;

points points_alloc(R_xlen_t n, int n_parts) {
  return (points){n, scratch(n * n_parts, sizeof(double)),
                  scratch(n * n_parts, sizeof(double))};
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
