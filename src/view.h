// The view y = closure((x / centre)^power).
#ifndef SIMPLEXPROJ_VIEW_H
#define SIMPLEXPROJ_VIEW_H

#include "unpack.h"

// A part this far below the largest, in logs, would lose digits as a number.
static const double DEEPEST = -600;

typedef struct {
  const double *log_centre;
  double power;
} view;

static inline view unpack_view(SEXP x, int n_parts) {
  return (view){unpack_reals(unpack_field(x, "log_centre"), n_parts),
                unpack_real(unpack_field(x, "power"))};
}

#endif
