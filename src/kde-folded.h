// The coordinates of the automatic kernel estimate.
//
// A share x becomes asinh(x / knee), which is its log well above the knee and
// linear below it, so a zero is an ordinary value. The coordinates are the
// differences of these from that of the last part.
#ifndef SIMPLEXPROJ_KDE_FOLDED_H
#define SIMPLEXPROJ_KDE_FOLDED_H

#include "kde-stack.h"

// Also writes the reciprocal of the derivative to *slope.
static inline double soft_log(double x, double knee, double *slope) {
  *slope = sqrt(x * x + knee * knee);
  return log((x + *slope) / knee);
}

#endif
