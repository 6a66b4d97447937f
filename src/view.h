// The view y = closure((x / centre)^power).
#ifndef SIMPLEXPROJ_VIEW_H
#define SIMPLEXPROJ_VIEW_H

#include "composition.h"
#include "unpack.h"

typedef struct {
  const double *log_centre;
  double power;
} view;

static inline view unpack_view(SEXP x, int n_parts) {
  return (view){unpack_reals(unpack_field(x, "log_centre"), n_parts),
                unpack_real(unpack_field(x, "power"))};
}

// Room for the columns of a composition, from its row `first` on.
typedef struct {
  double **part;
  int *is_log;
  R_xlen_t first;
} view_buffer;

// Writes the rows from `start` to before `end`, in the view.
void view_rows(const view *v, const composition *x, R_xlen_t start,
               R_xlen_t end, const view_buffer *out, int threads);

#endif
