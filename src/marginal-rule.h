// What the stages of the quadrature share. A slot is a position in s, where
// logit(t) = pi sinh(s), counted in steps of the scan.
#ifndef SIMPLEXPROJ_MARGINAL_RULE_H
#define SIMPLEXPROJ_MARGINAL_RULE_H

#include "marginal-ray.h"

enum {
  STEPS_PER_UNIT = 16, // of s, in the scan
  REACH = 96,          // s = 6, where t or 1 - t is 1e-275
  SLOTS = 2 * REACH + 1,
  CORE = 26,   // always scanned: |logit(t)| < 7.7
  GROUP = 256, // rays that advance together
  MAX_FEATURES = 24
};

typedef struct {
  ray_position at;
  double log_weight; // log of dt/ds (1 - t)^(J - 2)
} node;

// Narrow features on a ray, in slots.
typedef struct {
  int n;
  double centre[MAX_FEATURES], width[MAX_FEATURES];
} warp;

typedef struct {
  R_xlen_t foot;
  int search;         // halvings to make everywhere, whatever the scan shows
  double term[SLOTS]; // logs of the scan's terms, NaN where not evaluated
  int low, high;      // the scanned slots, and later the window
  int first, last;    // the slots between which terms have mattered
  double top;         // the largest of the terms
  warp crowd;
  bool in_band;   // whether the window has zeros at both ends
  double band[2]; // the outermost slots known to have mass
  log_sum sum;
  double cut_off; // log of the terms at which a tail had to be cut
  int min_level;
  int level;    // halvings made
  double value; // log of the integral
  double error;
  bool done;
} ray;

typedef struct {
  ray_queue queue;
  const marginal *step;
  node scan[SLOTS];
  int n_kept;
  double tol;
  double log_cut; // terms this far below the largest can be left out
  double log_floor;
} rule;

static inline node node_at(double slot, int n_kept) {
  const double s = (slot - REACH) / STEPS_PER_UNIT;
  const double log_t = log_logistic(M_PI * sinh(s));
  const double log_rest = log_logistic(-M_PI * sinh(s));
  return (node){{exp(log_t), exp(log_rest), log_t, log_rest},
                log(M_PI * cosh(s)) + log_t + n_kept * log_rest};
}

static inline void request(rule *q, const ray *r, const node *at,
                           double *term) {
  *term = at->log_weight;
  ray_queue_push(&q->queue, r->foot, &at->at, term);
}

// Fills in `term`, `top` and the scanned slots, given `foot`.
void scan_rays(rule *q, ray *rays, int n);

// Fills in `value`, `level` and `error`, given the scan and `search`.
void refine_rays(rule *q, ray *rays, int n);

// Fills in `in_band` and `band`, given the terms at the latest midpoints.
void band_note(ray *r, const double *term, int n);

// Adds the ends of each ray's band to its `crowd`.
void band_crowd_ends(rule *q, ray *rays, int n);

void warp_add(warp *w, double centre, double width);
void warp_add_peaks(warp *w, const peaks *known, const double *log_foot,
                    int n_kept);
double warp_forward(const warp *w, double slot, double *slope);

// The slot that warp_forward() takes to `u`, given one that is not above it.
double warp_back(const warp *w, double u, double below, double *slope);

#endif
