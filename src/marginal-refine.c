// Halving the step within the window where a ray has mass, until two successive
// sums agree.
#include "marginal-rule.h"

enum {
  MAX_LEVEL = 14, // halvings of the step
  MAX_FORCED = 7, // of those, for the curvature of a mode alone
  PEAK_SLOTS = 6, // kept on each side of a known peak
  SUM_DEPTH = 10, // in logs below the cut: smaller terms add nothing
  MAX_NEW = 4096  // points that one halving may add to a ray
};

// The steps across the window before any halving.
static int window_steps(const ray *r) {
  if (r->crowd.n == 0) {
    return r->high - r->low;
  }
  double slope = 1;
  return (int)(warp_forward(&r->crowd, r->high, &slope) -
               warp_forward(&r->crowd, r->low, &slope));
}

// Compares the sum at this level with the one before, and ends the ray if they
// agree or if it cannot be refined again.
static void judge(const rule *q, ray *r, double log_coarse, int level) {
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
  r->error = max_real(change, exp(r->cut_off - scale) * ldexp(1, level));
  r->done =
      (change <= max_real(q->tol, r->error / 4) && level >= r->min_level) ||
      level == MAX_LEVEL || window_steps(r) << level > MAX_NEW;
}

// Sums the scan and narrows it to the window of terms that matter. A local
// maximum always matters, since a narrow mode may hide beside it: its curvature
// says how many halvings resolve it.
static void finish_scan(const rule *q, ray *r) {
  const double small = r->top + q->log_cut;
  double sum[2] = {0, 0}; // of the even and of the odd slots
  int first = SLOTS;
  int last = 0;
  r->min_level = 0;
  for (int slot = r->low; slot <= r->high; slot++) {
    const double *term = r->term + slot;
    sum[slot % 2] += *term > small - SUM_DEPTH ? exp(*term - r->top) : 0;
    const bool inner = slot != r->low && slot != r->high;
    const bool peak = inner && term[0] > term[-1] && term[0] >= term[1];
    if (peak) {
      const double curvature = 2 * *term - term[-1] - term[1];
      const int level =
          (int)clamp(ceil(log2(curvature / 4) / 2), 0, MAX_FORCED);
      r->min_level = max_int(r->min_level, level);
    }
    if (peak || *term > small) {
      first = min_int(first, slot);
      last = slot;
    }
  }
  r->cut_off = max_real(r->low == 0 ? r->term[0] : -INFINITY,
                        r->high == SLOTS - 1 ? r->term[SLOTS - 1] : -INFINITY);
  r->low = max_int(r->low, min_int(first, last) - 1);
  r->high = max_int(r->low, min_int(r->high, last + 1));
  r->sum = (log_sum){r->top, isfinite(r->top) ? sum[0] + sum[1] : 1};
  judge(q, r, r->top + log(sum[0]), 0);
}

// A ray that passes a known peak starts afresh on nodes crowded around it.
static void open_window(const rule *q, ray *r) {
  const int low = r->low;
  const int high = r->high;
  finish_scan(q, r);
  r->first = r->top == -INFINITY ? SLOTS : r->low;
  r->last = r->top == -INFINITY ? 0 : r->high;
  if (r->top == INFINITY) {
    return;
  }
  warp_add_peaks(&r->crowd, &q->step->known,
                 q->queue.feet->log_x + r->foot * q->n_kept, q->n_kept);
  if (r->search == 0 && r->crowd.n == 0) {
    return;
  }
  r->low = low;
  r->high = high;
  r->done = false;
  r->min_level = r->crowd.n > 0 ? 0 : r->min_level;
  for (int k = 0; k < r->crowd.n; k++) {
    const int slot = (int)r->crowd.centre[k];
    r->low = min_int(r->low, max_int(slot - PEAK_SLOTS, 0));
    r->high = max_int(r->high, min_int(slot + 1 + PEAK_SLOTS, SLOTS - 1));
  }
}

// Crowded nodes share none with the scan, so their first round takes the whole
// steps as well as the midpoints.
static bool starts_afresh(const ray *r) {
  return r->crowd.n > 0 && r->level == 1;
}

static int count_new(const ray *r) {
  return window_steps(r) << (starts_afresh(r) ? 1 : r->level - 1);
}

static double *request_new(rule *q, const ray *r) {
  const int n_new = count_new(r);
  double *term = scratch(n_new, sizeof(double));
  double slot = r->low;
  double slope = 1;
  const double start = warp_forward(&r->crowd, slot, &slope);
  for (int m = 0; m < n_new; m++) {
    const double u = start + ldexp(starts_afresh(r) ? m : 2 * m + 1, -r->level);
    slot = r->crowd.n == 0 ? u : warp_back(&r->crowd, u, slot, &slope);
    node at = node_at(slot, q->n_kept);
    at.log_weight -= r->crowd.n == 0 ? 0 : log(slope);
    request(q, r, &at, &term[m]);
  }
  return term;
}

// Notes where a search meets mass, and at its end narrows the window to that.
static void follow_search(const rule *q, ray *r, const double *term, int n) {
  for (int m = 0; m < n; m++) {
    if (term[m] > r->sum.shift + q->log_cut) {
      const int slot = r->low + (m >> (r->level - 1));
      r->first = min_int(r->first, slot);
      r->last = max_int(r->last, slot + 1);
    }
  }
  if (r->level == r->search && r->first < r->last) {
    r->low = r->first;
    r->high = r->last;
  }
}

static void add_new(const rule *q, ray *r, const double *term) {
  const int n_new = count_new(r);
  const bool afresh = starts_afresh(r);
  if (afresh) {
    r->sum = log_sum_empty();
    for (int m = 0; m < n_new; m += 2) {
      log_sum_add(&r->sum, term[m]);
    }
  }
  const double log_coarse = log_sum_value(r->sum);
  for (int m = afresh ? 1 : 0; m < n_new; m += afresh ? 2 : 1) {
    log_sum_add(&r->sum, term[m]);
  }
  if (r->crowd.n == 0) {
    band_note(r, term, n_new);
  }
  if (r->level <= r->search && r->crowd.n == 0) {
    follow_search(q, r, term, n_new);
  }
  judge(q, r, log_coarse, r->level);
  r->done &= r->level >= r->search;
}

// Adds the midpoints to every open ray; returns whether any is still open.
static bool halve(rule *q, ray *rays, int n) {
  const void *mark = vmaxget();
  double **term = scratch(n, sizeof(double *));
  for (int j = 0; j < n; j++) {
    if (!rays[j].done) {
      rays[j].level++;
      term[j] = request_new(q, &rays[j]);
    }
  }
  ray_queue_flush(&q->queue);

  bool open = false;
  for (int j = 0; j < n; j++) {
    if (!rays[j].done) {
      add_new(q, &rays[j], term[j]);
    }
    open |= !rays[j].done;
  }
  vmaxset(mark);
  return open;
}

static void converge(rule *q, ray *rays, int n) {
  for (bool open = true; open;) {
    open = halve(q, rays, n);
  }
  for (ray *r = rays; r < rays + n; r++) {
    r->value = log_sum_value(r->sum) - log(ldexp(STEPS_PER_UNIT, r->level));
  }
}

// A second attempt at bands that missed the tolerance; the better one counts.
static void retry_bands(rule *q, ray *rays, int n) {
  ray *original[GROUP];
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
  band_crowd_ends(q, copy, n_bands);
  for (ray *r = copy; r < copy + n_bands; r++) {
    r->level = r->min_level = r->search = 0;
    r->done = false;
  }
  converge(q, copy, n_bands);
  for (int j = 0; j < n_bands; j++) {
    if (isfinite(copy[j].value) && copy[j].error < original[j]->error) {
      original[j]->value = copy[j].value;
      original[j]->error = copy[j].error;
    }
  }
  vmaxset(mark);
}

void refine_rays(rule *q, ray *rays, int n) {
  for (ray *r = rays; r < rays + n; r++) {
    r->level = 0;
    r->crowd.n = 0;
    r->in_band = false;
    open_window(q, r);
  }
  converge(q, rays, n);
  retry_bands(q, rays, n);
}
