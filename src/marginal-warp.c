// A change of variable that crowds a ray's nodes around narrow features:
//
//   u(s) = s + CROWDING * sum over features of asinh((s - centre) / width).
//
// It is smooth, so the trapezoid rule in u converges as fast as that in s, and
// the extra nodes only grow with the log of 1 / width.
#include "marginal-rule.h"

static const double CROWDING = 2;

// Rays farther from a peak than this many standard deviations pass it by.
static const double PEAK_REACH = 9;
static const double SETTLED = 1e-13; // in slots, near their rounding
enum { MAX_ROUNDS = 100 };           // enough for bisection alone

void warp_add(warp *w, double centre, double width) {
  if (w->n < MAX_FEATURES) {
    w->centre[w->n] = centre;
    w->width[w->n++] = width;
  }
}

// Given the foot, the next log-ratio of a normal peak is normal too, and it
// differs from logit(t) by the log of the foot's first part.
void warp_add_peaks(warp *w, const peaks *known, const double *log_foot,
                    int n_kept) {
  const R_xlen_t dim = known->dim;
  for (R_xlen_t p = 0; p < known->n; p++) {
    const double *mean = known->mean + p * dim;
    const double *whiten = known->whiten + p * dim * dim;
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
    const double slot = REACH + STEPS_PER_UNIT * asinh(logit / M_PI);
    const double width = STEPS_PER_UNIT * sd / hypot(M_PI, logit);
    if (squares < PEAK_REACH * PEAK_REACH && width > 0 && width < 0.5 &&
        fabs(slot - REACH) < REACH) {
      warp_add(w, slot, width);
    }
  }
}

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

// Newton's method, with bisection wherever it fails to halve the miss.
double warp_back(const warp *w, double u, double below, double *slope) {
  double slot = below;
  double miss = warp_forward(w, slot, slope) - u;
  double above = below - miss; // since the slope is at least one
  double last_miss = INFINITY;
  for (int round = 0; round < MAX_ROUNDS && fabs(miss) > SETTLED * *slope;
       round++) {
    const double next = slot - miss / *slope;
    const bool gains =
        next >= below && next <= above && fabs(miss) < last_miss / 2;
    slot = gains ? next : (below + above) / 2;
    last_miss = fabs(miss);
    miss = warp_forward(w, slot, slope) - u;
    *(miss < 0 ? &below : &above) = slot;
  }
  return slot;
}
