// Adaptive tanh-sinh quadrature of
//
//   q(z) = integral over t in (0, 1) of p((1 - t) z + t e) (1 - t)^(J - 2) dt,
//
// which is the trapezoid rule in s, where logit(t) = pi sinh(s). Every ray is
// first scanned at a fixed step, so that separate modes are all seen. The step
// is then halved within the window where the scan found mass, until two
// successive sums agree. Rays advance together to keep batches large.
//
// A feature narrower than the step can fall between the nodes. So a ray is
// searched again if it found nothing, or far less detail than its neighbour.
#include "marginal-rule.h"

static const double BORDER = 1e-6; // a foot with a smaller share is on it
static const double CUT = 1e-2;    // tolerances: a term that can be left out
static const double NEWS = 10;     // tolerances: a gain that shows a feature

// What is known about one foot.
typedef struct {
  int wanted; // the level of the search that is due, or -1
  int level;  // the halvings made so far
  int detail; // the halvings that a feature on this ray called for
  double error;
} outcome;

static bool on_border(const rule *q, R_xlen_t foot) {
  for (int k = 0; k < q->n_kept; k++) {
    if (q->queue.feet->x[foot * q->n_kept + k] < BORDER) {
      return true;
    }
  }
  return false;
}

static void note_zeros(const rule *q, const ray *r) {
  zeros *seen = q->step->seen;
  const bool ends_are_positive = r->term[REACH - CORE] > q->log_floor &&
                                 r->term[REACH + CORE] > q->log_floor;
  if (seen->fading || (seen->full && ends_are_positive) ||
      on_border(q, r->foot)) {
    return;
  }
  bool full = true;
  for (int slot = REACH - CORE; slot <= REACH + CORE; slot++) {
    if (r->term[slot] <= q->log_floor) {
      full = false;
      seen->fading |= r->term[slot] > -INFINITY;
    }
  }
  seen->full |= full;
}

static bool is_suspiciously_empty(const rule *q, R_xlen_t foot, double value) {
  const zeros *seen = q->step->seen;
  return value == -INFINITY && !seen->fading &&
         !(seen->full && on_border(q, foot));
}

static void integrate_group(rule *q, ray *rays, int n, outcome *state,
                            double *out) {
  scan_rays(q, rays, n);
  refine_rays(q, rays, n);
  for (const ray *r = rays; r < rays + n; r++) {
    const bool news = r->search == 0 || r->value > out[r->foot] + NEWS * q->tol;
    state[r->foot] = (outcome){-1, r->level, news ? r->level : 0, r->error};
    out[r->foot] = r->value;
    note_zeros(q, r);
  }
}

static void integrate_wanted(rule *q, ray *rays, outcome *state, double *out) {
  int n = 0;
  for (R_xlen_t i = 0; i < q->queue.feet->n; i++) {
    if (state[i].wanted >= 0) {
      rays[n].foot = i;
      rays[n++].search = state[i].wanted;
    }
    if (n == GROUP) {
      integrate_group(q, rays, n, state, out);
      n = 0;
    }
  }
  integrate_group(q, rays, n, state, out);
}

// Returns whether any ray is due. Grids, meshes and outer integrals all list
// their points along lines, so a ray's neighbours come just before and after.
static bool plan_search(const rule *q, outcome *state, const double *out) {
  const R_xlen_t n = q->queue.feet->n;
  const int depth = q->step->search_depth;
  double top = q->log_floor;
  for (R_xlen_t i = 0; i < n; i++) {
    top = out[i] < INFINITY ? max_real(top, out[i]) : top;
  }
  const double small = top + log(q->tol);
  bool any = false;
  for (R_xlen_t i = 0; i < n; i++) {
    int wanted = is_suspiciously_empty(q, i, out[i]) ? depth : 0;
    for (R_xlen_t j = i - 1; j <= i + 1; j += 2) {
      if (j >= 0 && j < n && out[j] > small &&
          state[j].detail > state[i].level + 2) {
        wanted = max_int(wanted, min_int(state[j].detail, depth));
      }
    }
    if (wanted > state[i].level && out[i] < INFINITY) {
      state[i].wanted = wanted;
      any = true;
    }
  }
  return any;
}

void marginal_by_quadrature(const density *self, const points *at,
                            double *out) {
  const marginal *d = self->data;
  rule *q = scratch(1, sizeof(rule));
  q->queue = ray_queue_make(d, at);
  q->step = d;
  q->n_kept = self->n_parts;
  q->tol = d->tol;
  q->log_cut = log(d->tol * CUT);
  q->log_floor = self->log_floor;
  for (int slot = 0; slot < SLOTS; slot++) {
    q->scan[slot] = node_at(slot, q->n_kept);
  }
  ray *rays = scratch(block_end(0, GROUP, at->n), sizeof(ray));
  outcome *state = scratch_zeros(at->n, sizeof(outcome));
  do {
    integrate_wanted(q, rays, state, out);
  } while (plan_search(q, state, out));

  for (R_xlen_t i = 0; i < at->n; i++) {
    if (state[i].error > q->tol) {
      self->job->n_missed++;
      self->job->worst = max_real(self->job->worst, state[i].error);
    }
  }
}
