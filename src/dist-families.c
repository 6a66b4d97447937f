// The kernel of each family, by name.
#include "dist.h"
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

// The density that `spec` describes, read by the function for its `family`.
// `spec` is a list from kernel_spec() in R.
static density density_unpack(SEXP spec, job *shared) {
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

// The state that the densities of one call from R share. `report` is an R
// function that is told how much work has been done.
job job_make(SEXP report) {
  return (job){.report = report, .unpack = density_unpack};
}
