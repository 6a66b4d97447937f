// The warp, a change of variable that gathers a ray's nodes at narrow features:
//
//   u(s) = s + CROWDING * sum over features of asinh((s - centre) / width).
//
// It is smooth, so the trapezoid rule in u converges as fast as that in s, and
// the extra nodes only grow with the log of 1 / width.
#include "marginal-rule.h"

static const double CROWDING = 2;

// A ray ignores a peak that is more than this many standard deviations away.
static const double PEAK_REACH = 9;
static const double SLOT_TOLERANCE = 1e-13; // in slots, near their rounding
// The scan resolves wider peaks than this, in slots, without a warp.
static const double MAX_PEAK_WIDTH = 0.5;
enum { MAX_ROUNDS = 100 }; // enough for bisection alone

// Adds a narrow feature, at which nodes will gather, if there is room for it.
void warp_add(warp *w, double centre, double width) {
  if (w->n < MAX_FEATURES) {
    w->centre[w->n] = centre;
    w->width[w->n++] = width;
  }
}

// Adds to the warp each known peak that is narrow and close to the ray.
// `log_foot` has the log shares of the point where the ray meets the face.
// Given that point, the last log-ratio of a normal peak is normal too, and it
// differs from logit(t) by the log of the point's first part.
void warp_add_peaks(warp *w, const peaks *known_peaks, const double *log_foot,
                    int n_kept) {
  const R_xlen_t dim = known_peaks->dim;
  for (R_xlen_t p = 0; p < known_peaks->n; p++) {
    const double *mean = known_peaks->mean + p * dim;
    const double *whiten = known_peaks->whiten + p * dim * dim;
    double squares = 0;
    double score = 0;
    for (int k = 0; k < n_kept; k++) {
      squares += score * score;
      score = 0;
      for (int j = 0; j <= k && j < n_kept - 1; j++) {
        score +=
            whiten[k + j * dim] * (log_foot[j + 1] - log_foot[0] - mean[j]);
      }
    }
    const double sd = 1 / whiten[(n_kept - 1) * (dim + 1)];
    const double logit = mean[n_kept - 1] - score * sd + log_foot[0];
    const double slot = MIDDLE_SLOT + STEPS_PER_UNIT * asinh(logit / M_PI);
    const double width = STEPS_PER_UNIT * sd / hypot(M_PI, logit);
    if (squares < PEAK_REACH * PEAK_REACH && width > 0 &&
        width < MAX_PEAK_WIDTH && fabs(slot - MIDDLE_SLOT) < MIDDLE_SLOT) {
      warp_add(w, slot, width);
    }
  }
}

// Returns u(slot), the variable in which nodes are equally spaced (see the top
// of this file), and writes its derivative to `slope`.
double warp_forward(const warp *w, double slot, double *slope) {
  double u = slot;
  *slope = 1;
  for (int k = 0; k < w->n; k++) {
    const double gap = slot - w->centre[k];
    u += CROWDING * asinh(gap / w->width[k]);
    *slope += CROWDING / sqrt(gap * gap + w->width[k] * w->width[k]);
  }
  return u;
}

// Returns the slot that warp_forward() takes to `u`, and writes the derivative
// there to `slope`. `below` is a slot known not to be above the answer. Uses
// Newton's method, with bisection wherever that fails to halve the residual.
double warp_inverse(const warp *w, double u, double below, double *slope) {
  double slot = below;
  double residual = warp_forward(w, slot, slope) - u;
  double above = below - residual; // since the slope is at least one
  double last_residual = INFINITY;
  for (int round = 0;
       round < MAX_ROUNDS && fabs(residual) > SLOT_TOLERANCE * *slope;
       round++) {
    const double next = slot - residual / *slope;
    const bool newton_helps =
        next >= below && next <= above && fabs(residual) < last_residual / 2;
    slot = newton_helps ? next : (below + above) / 2;
    last_residual = fabs(residual);
    residual = warp_forward(w, slot, slope) - u;
    if (residual < 0) {
      below = slot;
    } else {
      above = slot;
    }
  }
  return slot;
}
