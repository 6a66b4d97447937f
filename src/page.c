// Whether boxes of text touch what is drawn; see R/page-ink.R.
#include "entry.h"
#include "unpack.h"

// Line segments, each `radius` thick to either side. Neighbours with the same
// `area` above zero are the outline of a filled shape.
typedef struct {
  R_xlen_t n;
  const double *x0, *y0, *x1, *y1, *radius, *area;
} ink;

// A centre, half the width and height, and the direction of the width.
typedef struct {
  double x, y, w, h, cos, sin;
} box;

// A value runs linearly from a to b as t goes from 0 to 1. Narrows `span`, a
// range of t, to where the value is within `limit` of zero. An empty range has
// span[0] >= span[1].
static void clip_span(double a, double b, double limit, double span[2]) {
  if (a == b) {
    if (fabs(a) >= limit) {
      span[1] = -1;
    }
    return;
  }
  const double first = (-limit - a) / (b - a), second = (limit - a) / (b - a);
  span[0] = max_real(span[0], min_real(first, second));
  span[1] = min_real(span[1], max_real(first, second));
}

// Whether segment i enters the box, widened by the segment's radius. The
// segment is clipped to the box's height and then to its width, as by Liang and
// Barsky.
static bool meets_segment(const box *b, const ink *drawn, R_xlen_t i) {
  const double x0 = drawn->x0[i] - b->x, y0 = drawn->y0[i] - b->y;
  const double x1 = drawn->x1[i] - b->x, y1 = drawn->y1[i] - b->y;
  double span[2] = {0, 1};
  clip_span(y0 * b->cos - x0 * b->sin, y1 * b->cos - x1 * b->sin,
            b->h + drawn->radius[i], span);
  if (span[0] >= span[1]) {
    return false;
  }
  clip_span(x0 * b->cos + y0 * b->sin, x1 * b->cos + y1 * b->sin,
            b->w + drawn->radius[i], span);
  return span[0] < span[1];
}

// Whether segment i is wholly above or below the box, as most are.
static inline bool misses_in_height(const box *b, const ink *drawn,
                                    R_xlen_t i) {
  const double reach = (b->w + drawn->radius[i]) * fabs(b->sin) +
                       (b->h + drawn->radius[i]) * fabs(b->cos);
  return min_real(drawn->y0[i], drawn->y1[i]) > b->y + reach ||
         max_real(drawn->y0[i], drawn->y1[i]) < b->y - reach;
}

// Whether segment i passes to the right of the box's centre.
static bool passes_right(const box *b, const ink *drawn, R_xlen_t i) {
  const double y0 = drawn->y0[i], y1 = drawn->y1[i];
  if ((y0 > b->y) == (y1 > b->y)) {
    return false;
  }
  const double along = (b->y - y0) / (y1 - y0);
  return drawn->x0[i] + along * (drawn->x1[i] - drawn->x0[i]) > b->x;
}

// Whether the box meets any segment, or lies inside a filled shape. A box that
// meets no outline is inside a shape if its centre is, by the even-odd rule.
static bool touches(const box *b, const ink *drawn) {
  bool inside = false;
  for (R_xlen_t i = 0; i < drawn->n; i++) {
    if (!misses_in_height(b, drawn, i) && meets_segment(b, drawn, i)) {
      return true;
    }
    if (drawn->area[i] > 0 && passes_right(b, drawn, i)) {
      inside = !inside;
    }
    const bool ends_area =
        i + 1 == drawn->n || drawn->area[i + 1] != drawn->area[i];
    if (ends_area && inside) {
      return true;
    }
  }
  return false;
}

static const double *column(SEXP table, const char *name, R_xlen_t n) {
  return unpack_reals(unpack_field(table, name), n);
}

// For each row of the table `boxes`, whether it touches any row of `segments`.
SEXP ffi_touches(SEXP boxes, SEXP segments) {
  const R_xlen_t n = Rf_xlength(unpack_field(boxes, "x"));
  const R_xlen_t m = Rf_xlength(unpack_field(segments, "x0"));
  const ink drawn = {m,
                     column(segments, "x0", m),
                     column(segments, "y0", m),
                     column(segments, "x1", m),
                     column(segments, "y1", m),
                     column(segments, "radius", m),
                     column(segments, "area", m)};
  const double *x = column(boxes, "x", n), *y = column(boxes, "y", n);
  const double *w = column(boxes, "w", n), *h = column(boxes, "h", n);
  const double *cosine = column(boxes, "cos", n);
  const double *sine = column(boxes, "sin", n);
  SEXP out = PROTECT(Rf_allocVector(LGLSXP, n));
  for (R_xlen_t i = 0; i < n; i++) {
    const box b = {x[i], y[i], w[i], h[i], cosine[i], sine[i]};
    LOGICAL(out)[i] = touches(&b, &drawn);
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}
