// What the stages of the quadrature share; marginal-quadrature.c has the
// method.
//
// The integral along a ray is taken over s, where logit(t) = pi sinh(s). The
// scan is the first pass over s, at a fixed step. A slot is a value of s
// counted in those steps, from 0 to N_SLOTS - 1; later nodes have fractional
// slots. A term is the log of the integrand at a node. A level is a number of
// halvings of the step.
#ifndef SIMPLEXPROJ_MARGINAL_RULE_H
#define SIMPLEXPROJ_MARGINAL_RULE_H

#include "marginal-ray.h"

enum {
  STEPS_PER_UNIT = 16, // of s, in the scan
  MIDDLE_SLOT = 96, // s = 0; the ends are |s| = 6, where t or 1 - t is 1e-275
  N_SLOTS = 2 * MIDDLE_SLOT + 1,
  CORE_SLOTS = 26,      // always scanned each way: |logit(t)| < 7.7
  RAYS_PER_GROUP = 256, // rays that advance together
  MAX_FEATURES = 24
};

typedef struct {
  ray_position at;
  double log_weight; // log of dt/ds (1 - t)^(J - 2)
} node;

// The narrow features of a ray's integrand, in slots. They define a change of
// variable that puts more nodes near them (marginal-warp.c).
typedef struct {
  int n;
  double centre[MAX_FEATURES], width[MAX_FEATURES];
} warp;

// The state of the integral along one ray.
typedef struct {
  R_xlen_t foot;        // the index of the point where the ray meets the face
  int search_level;     // halvings to make everywhere, whatever the scan shows
  double term[N_SLOTS]; // logs of the scan's terms, NaN where not evaluated
  int low, high;        // the scanned slots, later the range that is refined
  int first, last;      // the slots between which terms have mattered
  double top;           // the largest of the terms
  warp warp;
  bool in_band;   // whether that range has zeros at both ends
  double band[2]; // the outermost slots known to have mass
  log_sum sum;
  double log_truncated; // log of the terms at which a tail was truncated
  int min_level;        // halvings that the sharpest mode needs
  int level;            // halvings made
  double value;         // log of the integral
  double error;
  bool done;
} ray;

// The settings and nodes that all rays share.
typedef struct {
  ray_queue queue;
  const marginal *integral;
  node scan[N_SLOTS];
  int n_kept;
  double tol;
  double log_negligible; // terms this far below the largest can be left out
  double log_floor;
} quadrature;

// The position on a ray and the log weight of the tanh-sinh node at `slot`, for
// a marginal of `n_kept` parts.
static inline node node_at(double slot, int n_kept) {
  const double s = (slot - MIDDLE_SLOT) / STEPS_PER_UNIT;
  const double log_t = log_logistic(M_PI * sinh(s));
  const double log_rest = log_logistic(-M_PI * sinh(s));
  return (node){{exp(log_t), exp(log_rest), log_t, log_rest},
                log(M_PI * cosh(s)) + log_t + n_kept * log_rest};
}

// Queues the log integrand of ray `r` at a node. It is in *term once the queue
// has been flushed.
static inline void request_term(quadrature *q, const ray *r, const node *at,
                                double *term) {
  *term = at->log_weight;
  ray_queue_push(&q->queue, r->foot, &at->at, term);
}

// Evaluates each ray's integrand at a fixed step, outwards until its tails are
// negligible. Fills in `term`, `top`, `low` and `high`, given `foot`.
void scan_rays(quadrature *q, ray *rays, int n);

// Integrates along rays that have been scanned. Fills in `value`, `level` and
// `error`.
void refine_rays(quadrature *q, ray *rays, int n);

// For rays whose density drops to zero at both ends (marginal-band.c).
void find_band(ray *r, const double *term, int n);
void warp_at_band_ends(quadrature *q, ray *rays, int n);

// The change of variable (marginal-warp.c).
void warp_add(warp *w, double centre, double width);
void warp_add_peaks(warp *w, const peaks *known_peaks, const double *log_foot,
                    int n_kept);
double warp_forward(const warp *w, double slot, double *slope);
double warp_inverse(const warp *w, double u, double below, double *slope);

#endif
