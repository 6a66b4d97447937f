#include "dist.h"

// Evaluations between reports of progress.
static const double REPORT_EVERY = 5e4;

// Scratch memory for the shares and log shares of `n` points.
points points_alloc(R_xlen_t n, int n_parts) {
  return (points){n, scratch(n * n_parts, sizeof(double)),
                  scratch(n * n_parts, sizeof(double))};
}

// Writes the log density at each point to `out`, and frees the scratch memory
// that this took. Now and then it checks for an interrupt and reports progress
// to R.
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

// Sets element `i` of the list `out` to the number of integrals that missed
// their tolerance, and the next to their largest relative error.
void job_store(const job *shared, SEXP out, int i) {
  SET_VECTOR_ELT(out, i, Rf_ScalarReal(shared->n_missed));
  SET_VECTOR_ELT(out, i + 1, Rf_ScalarReal(shared->worst));
}
