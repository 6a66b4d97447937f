// Adaptive tanh-sinh quadrature of
//
//   q(z) = integral over t in (0, 1) of p((1 - t) z + t e) (1 - t)^(J - 2) dt,
//
// which is the trapezoid rule in s, where logit(t) = pi sinh(s). Every ray is
// first scanned at a fixed step, so that separate modes are all seen. The step
// is then halved within the range where the scan found mass, until two
// successive sums agree. Rays advance together to keep batches large.
//
// A feature narrower than the step can fall between the nodes. So a ray is
// searched again if it found nothing, or if its neighbour needed a far finer
// step.
#include "marginal-rule.h"

// A point with a share below this counts as on the border.
static const double BORDER_SHARE = 1e-6;
// A term can be left out if it is below the largest times the tolerance times
// this.
static const double NEGLIGIBLE_TERM = 1e-2;
// Searching a ray again has found a narrow feature if it raises the log
// integral by more than this times the tolerance.
static const double FEATURE_GAIN = 10;

// What is known about the integral along one ray.
typedef struct {
  int due_level;     // the level of the search that is due, or -1
  int level;         // the halvings made so far
  int feature_level; // the halvings that a feature on this ray called for
  double error;
} outcome;

// Whether the point with index `foot` has a share near zero.
static bool on_border(const quadrature *q, R_xlen_t foot) {
  for (int k = 0; k < q->n_kept; k++) {
    if (q->queue.feet->x[foot * q->n_kept + k] < BORDER_SHARE) {
      return true;
    }
  }
  return false;
}

// Records what the middle of a scanned ray shows about the density's zeros:
// that it has none, or that the density underflows gradually. Rays on the
// border say nothing about the interior, and are skipped.
static void update_zero_pattern(const quadrature *q, const ray *r) {
  zero_pattern *zeros = q->integral->zeros;
  const bool ends_are_positive =
      r->term[MIDDLE_SLOT - CORE_SLOTS] > q->log_floor &&
      r->term[MIDDLE_SLOT + CORE_SLOTS] > q->log_floor;
  if (zeros->underflows || (zeros->has_positive_ray && ends_are_positive) ||
      on_border(q, r->foot)) {
    return;
  }
  bool all_positive = true;
  for (int slot = MIDDLE_SLOT - CORE_SLOTS; slot <= MIDDLE_SLOT + CORE_SLOTS;
       slot++) {
    if (r->term[slot] <= q->log_floor) {
      all_positive = false;
      zeros->underflows |= r->term[slot] > -INFINITY;
    }
  }
  zeros->has_positive_ray |= all_positive;
}

// Whether a ray's log integral, `value`, is -Inf with no known reason: the
// density does not underflow, and the zero is not just its limit on the border.
static bool may_have_missed_mass(const quadrature *q, R_xlen_t foot,
                                 double value) {
  const zero_pattern *zeros = q->integral->zeros;
  return value == -INFINITY && !zeros->underflows &&
         !(zeros->has_positive_ray && on_border(q, foot));
}

// Integrates along `n` rays together. Writes each log integral to `out` and its
// level and error to `state`, both at the index of the ray's foot.
static void integrate_group(quadrature *q, ray *rays, int n, outcome *state,
                            double *out) {
  scan_rays(q, rays, n);
  refine_rays(q, rays, n);
  for (const ray *r = rays; r < rays + n; r++) {
    const bool found_feature =
        r->search_level == 0 || r->value > out[r->foot] + FEATURE_GAIN * q->tol;
    state[r->foot] = (outcome){.due_level = -1,
                               .level = r->level,
                               .feature_level = found_feature ? r->level : 0,
                               .error = r->error};
    out[r->foot] = r->value;
    update_zero_pattern(q, r);
  }
}

// Integrates along every ray whose `due_level` is set, a group at a time.
// `rays` is room for one group.
static void integrate_due_rays(quadrature *q, ray *rays, outcome *state,
                               double *out) {
  int n = 0;
  for (R_xlen_t i = 0; i < q->queue.feet->n; i++) {
    if (state[i].due_level >= 0) {
      rays[n].foot = i;
      rays[n++].search_level = state[i].due_level;
    }
    if (n == RAYS_PER_GROUP) {
      integrate_group(q, rays, n, state, out);
      n = 0;
    }
  }
  integrate_group(q, rays, n, state, out);
}

// Sets the `due_level` of rays that must be integrated again at a finer step,
// and returns whether there are any. Those are rays that may have missed all of
// their mass, or whose neighbour needed a far finer step. Grids, meshes and
// outer integrals all list their points along lines, so a ray's neighbours come
// just before and after it.
static bool plan_search(const quadrature *q, outcome *state,
                        const double *out) {
  const R_xlen_t n = q->queue.feet->n;
  const int depth = q->integral->search_depth;
  double top = q->log_floor;
  for (R_xlen_t i = 0; i < n; i++) {
    if (out[i] < INFINITY) {
      top = max_real(top, out[i]);
    }
  }
  const double threshold = top + log(q->tol);
  bool any = false;
  for (R_xlen_t i = 0; i < n; i++) {
    int due_level = may_have_missed_mass(q, i, out[i]) ? depth : 0;
    for (R_xlen_t j = i - 1; j <= i + 1; j += 2) {
      if (j >= 0 && j < n && out[j] > threshold &&
          state[j].feature_level > state[i].level + 2) {
        due_level = max_int(due_level, min_int(state[j].feature_level, depth));
      }
    }
    if (due_level > state[i].level && out[i] < INFINITY) {
      state[i].due_level = due_level;
      any = true;
    }
  }
  return any;
}

// Writes the log marginal density at each point of `at`, and counts in the job
// the integrals that missed their tolerance.
void marginal_by_quadrature(const density *self, const points *at,
                            double *out) {
  const marginal *d = self->data;
  quadrature *q = scratch(1, sizeof(quadrature));
  q->queue = ray_queue_make(d, at);
  q->integral = d;
  q->n_kept = self->n_parts;
  q->tol = d->tol;
  q->log_negligible = log(d->tol * NEGLIGIBLE_TERM);
  q->log_floor = self->log_floor;
  for (int slot = 0; slot < N_SLOTS; slot++) {
    q->scan[slot] = node_at(slot, q->n_kept);
  }
  ray *rays = scratch(block_end(0, RAYS_PER_GROUP, at->n), sizeof(ray));
  outcome *state = scratch_zeros(at->n, sizeof(outcome));
  do {
    integrate_due_rays(q, rays, state, out);
  } while (plan_search(q, state, out));

  for (R_xlen_t i = 0; i < at->n; i++) {
    if (state[i].error > q->tol) {
      self->job->n_missed++;
      self->job->worst = max_real(self->job->worst, state[i].error);
    }
  }
}
