// Halving the step within the range where a ray has mass, until two successive
// sums agree.
#include "marginal-rule.h"

enum {
  MAX_LEVEL = 14,      // halvings of the step
  MAX_MODE_LEVEL = 7,  // of those, for the curvature of a mode alone
  PEAK_SLOTS = 6,      // kept on each side of a known peak
  SUM_DEPTH = 10,      // in logs below the negligible: such terms add nothing
  MAX_NEW_NODES = 4096 // points that one halving may add to a ray
};

// The number of steps from the ray's slot `low` to `high` before any halving. A
// warp stretches that range, and so adds steps.
static int range_steps(const ray *r) {
  if (r->warp.n == 0) {
    return r->high - r->low;
  }
  double slope = 1;
  return (int)(warp_forward(&r->warp, r->high, &slope) -
               warp_forward(&r->warp, r->low, &slope));
}

// Sets the ray's relative `error`, and sets `done` if its sum agrees with
// `log_coarse`, the log of the sum at twice the step, or if the step cannot be
// halved again. The error includes what truncated tails may have lost, which no
// halving reduces.
static void check_convergence(const quadrature *q, ray *r, double log_coarse,
                              int level) {
  const double log_fine = log_sum_value(r->sum);
  const double scale =
      max_real(log_fine, q->log_floor + log(ldexp(STEPS_PER_UNIT, level)));
  if (!isfinite(log_fine)) {
    r->error = 0;
    r->done = true;
    return;
  }
  const double change =
      fabs(exp(log_fine - scale) - 2 * exp(log_coarse - scale));
  r->error = max_real(change, exp(r->log_truncated - scale) * ldexp(1, level));
  r->done =
      (change <= max_real(q->tol, r->error / 4) && level >= r->min_level) ||
      level == MAX_LEVEL || range_steps(r) << level > MAX_NEW_NODES;
}

// Sums the terms of a ray's first pass, narrows `low` and `high` to the terms
// that matter, and checks for convergence against the sum of every second term.
// A local maximum always matters, since a narrow mode may hide beside it: its
// curvature sets `min_level`, the halvings that resolve it.
static void finish_scan(const quadrature *q, ray *r) {
  const double threshold = r->top + q->log_negligible;
  double sum[2] = {0, 0}; // of the even and of the odd slots
  int first = N_SLOTS;
  int last = 0;
  r->min_level = 0;
  for (int slot = r->low; slot <= r->high; slot++) {
    const double *term = r->term + slot;
    if (*term > threshold - SUM_DEPTH) {
      sum[slot % 2] += exp(*term - r->top);
    }
    const bool inner = slot != r->low && slot != r->high;
    const bool peak = inner && term[0] > term[-1] && term[0] >= term[1];
    if (peak) {
      const double curvature = 2 * *term - term[-1] - term[1];
      const int level =
          (int)clamp(ceil(log2(curvature / 4) / 2), 0, MAX_MODE_LEVEL);
      r->min_level = max_int(r->min_level, level);
    }
    if (peak || *term > threshold) {
      first = min_int(first, slot);
      last = slot;
    }
  }
  r->log_truncated =
      max_real(r->low == 0 ? r->term[0] : -INFINITY,
               r->high == N_SLOTS - 1 ? r->term[N_SLOTS - 1] : -INFINITY);
  r->low = max_int(r->low, min_int(first, last) - 1);
  r->high = max_int(r->low, min_int(r->high, last + 1));
  r->sum = (log_sum){r->top, isfinite(r->top) ? sum[0] + sum[1] : 1};
  check_convergence(q, r, r->top + log(sum[0]), 0);
}

// Chooses the range of slots in which a scanned ray's step will be halved. That
// is where the scan found mass, unless the ray is to be searched or passes a
// known peak: then it is all that was scanned, and the slots around each peak.
static void start_refinement(const quadrature *q, ray *r) {
  const int low = r->low;
  const int high = r->high;
  finish_scan(q, r);
  if (r->top == -INFINITY) { // no mass yet: an empty range
    r->first = N_SLOTS;
    r->last = 0;
  } else {
    r->first = r->low;
    r->last = r->high;
  }
  if (r->top == INFINITY) {
    return;
  }
  warp_add_peaks(&r->warp, &q->integral->known_peaks,
                 q->queue.feet->log_x + r->foot * q->n_kept, q->n_kept);
  if (r->search_level == 0 && r->warp.n == 0) {
    return;
  }
  r->low = low;
  r->high = high;
  r->done = false;
  if (r->warp.n > 0) {
    r->min_level = 0;
  }
  for (int k = 0; k < r->warp.n; k++) {
    const int slot = (int)r->warp.centre[k];
    r->low = min_int(r->low, max_int(slot - PEAK_SLOTS, 0));
    r->high = max_int(r->high, min_int(slot + 1 + PEAK_SLOTS, N_SLOTS - 1));
  }
}

// Whether the ray has a warp and is at its first halving. Warped nodes share
// none with the scan, so this level needs the whole steps as well as the
// midpoints.
static bool is_first_warped_level(const ray *r) {
  return r->warp.n > 0 && r->level == 1;
}

// The number of nodes that the ray's current level adds.
static int count_new_nodes(const ray *r) {
  if (is_first_warped_level(r)) {
    return 2 * range_steps(r);
  }
  return range_steps(r) << (r->level - 1);
}

// Queues the nodes that the ray's current level adds. Returns the array that
// holds their log integrands once the queue has been flushed.
static double *request_new_terms(quadrature *q, const ray *r) {
  const int n_new = count_new_nodes(r);
  double *term = scratch(n_new, sizeof(double));
  double slot = r->low;
  double slope = 1;
  const double start = warp_forward(&r->warp, slot, &slope);
  for (int m = 0; m < n_new; m++) {
    const double u =
        start + ldexp(is_first_warped_level(r) ? m : 2 * m + 1, -r->level);
    const bool is_warped = r->warp.n > 0;
    slot = is_warped ? warp_inverse(&r->warp, u, slot, &slope) : u;
    node at = node_at(slot, q->n_kept);
    if (is_warped) {
      at.log_weight -= log(slope);
    }
    request_term(q, r, &at, &term[m]);
  }
  return term;
}

// Widens the ray's `first` and `last` slots to take in those of the `n` new
// terms that are not negligible. At the last level of a search for missed mass,
// narrows the range that is refined to those slots.
static void track_found_mass(const quadrature *q, ray *r, const double *term,
                             int n) {
  for (int m = 0; m < n; m++) {
    if (term[m] > r->sum.shift + q->log_negligible) {
      const int slot = r->low + (m >> (r->level - 1));
      r->first = min_int(r->first, slot);
      r->last = max_int(r->last, slot + 1);
    }
  }
  if (r->level == r->search_level && r->first < r->last) {
    r->low = r->first;
    r->high = r->last;
  }
}

// Adds the terms of the current level to the ray's sum, and decides whether the
// ray is done. It never is before it reaches `search_level`.
static void add_new_terms(const quadrature *q, ray *r, const double *term) {
  const int n_new = count_new_nodes(r);
  double log_coarse = 0;
  if (is_first_warped_level(r)) {
    // The scan's sum is dropped. The even terms are the whole steps.
    r->sum = log_sum_empty();
    for (int m = 0; m < n_new; m += 2) {
      log_sum_add(&r->sum, term[m]);
    }
    log_coarse = log_sum_value(r->sum);
    for (int m = 1; m < n_new; m += 2) {
      log_sum_add(&r->sum, term[m]);
    }
  } else {
    log_coarse = log_sum_value(r->sum);
    for (int m = 0; m < n_new; m++) {
      log_sum_add(&r->sum, term[m]);
    }
  }
  if (r->warp.n == 0) {
    find_band(r, term, n_new);
  }
  if (r->level <= r->search_level && r->warp.n == 0) {
    track_found_mass(q, r, term, n_new);
  }
  check_convergence(q, r, log_coarse, r->level);
  if (r->level < r->search_level) {
    r->done = false;
  }
}

// Halves the step of every ray that is not done. Returns whether any is still
// not done.
static bool halve_step(quadrature *q, ray *rays, int n) {
  const void *mark = vmaxget();
  double **term = scratch(n, sizeof(double *));
  for (int j = 0; j < n; j++) {
    if (!rays[j].done) {
      rays[j].level++;
      term[j] = request_new_terms(q, &rays[j]);
    }
  }
  ray_queue_flush(&q->queue);

  bool any_unfinished = false;
  for (int j = 0; j < n; j++) {
    if (!rays[j].done) {
      add_new_terms(q, &rays[j], term[j]);
    }
    any_unfinished |= !rays[j].done;
  }
  vmaxset(mark);
  return any_unfinished;
}

// Halves the rays' steps until all are done, and sets each one's `value`, its
// log integral.
static void halve_until_done(quadrature *q, ray *rays, int n) {
  for (bool any_unfinished = true; any_unfinished;) {
    any_unfinished = halve_step(q, rays, n);
  }
  for (ray *r = rays; r < rays + n; r++) {
    r->value = log_sum_value(r->sum) - log(ldexp(STEPS_PER_UNIT, r->level));
  }
}

// Integrates again the rays that missed the tolerance and whose integrand drops
// to zero at both ends, now with nodes gathered at those ends. Each keeps the
// result with the smaller error.
static void retry_bands(quadrature *q, ray *rays, int n) {
  ray *original[RAYS_PER_GROUP];
  int n_bands = 0;
  for (ray *r = rays; r < rays + n; r++) {
    if (r->in_band && r->error > q->tol) {
      original[n_bands++] = r;
    }
  }
  if (n_bands == 0) {
    return;
  }
  const void *mark = vmaxget();
  ray *copy = scratch(n_bands, sizeof(ray));
  for (int j = 0; j < n_bands; j++) {
    copy[j] = *original[j];
  }
  warp_at_band_ends(q, copy, n_bands);
  for (ray *r = copy; r < copy + n_bands; r++) {
    r->level = r->min_level = r->search_level = 0;
    r->done = false;
  }
  halve_until_done(q, copy, n_bands);
  for (int j = 0; j < n_bands; j++) {
    if (isfinite(copy[j].value) && copy[j].error < original[j]->error) {
      original[j]->value = copy[j].value;
      original[j]->error = copy[j].error;
    }
  }
  vmaxset(mark);
}

// Integrates along rays that have been scanned: sets each one's log integral
// `value`, its `error` and the `level` that it took.
void refine_rays(quadrature *q, ray *rays, int n) {
  for (ray *r = rays; r < rays + n; r++) {
    r->level = 0;
    r->warp.n = 0;
    r->in_band = false;
    start_refinement(q, r);
  }
  halve_until_done(q, rays, n);
  retry_bands(q, rays, n);
}
