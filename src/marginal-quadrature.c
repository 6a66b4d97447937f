// Adaptive tanh-sinh quadrature of
//
//   q(z) = integral over t in (0, 1) of p((1 - t) z + t e) (1 - t)^(J - 2) dt,
//
// which is the trapezoid rule in s, where logit(t) = pi sinh(s). Every ray is
// first scanned at a fixed step, so that separate modes are all seen. The step
// is then halved within the window where the scan found mass, until two
// successive sums agree. Rays advance together to keep batches large.
#include "marginal.h"

enum {
  STEPS_PER_UNIT = 16, // of s, in the scan
  REACH = 96,          // s = 6, where t or 1 - t is 1e-275
  SLOTS = 2 * REACH + 1,
  CORE = 26,      // always scanned: |logit(t)| < 7.7
  TAIL_STEP = 6,  // how far a tail is extended at a time
  MAX_LEVEL = 14, // halvings of the step
  MAX_NEW = 4096, // points that one halving may add to a ray
  GROUP = 256     // rays that advance together
};

// Lone points beyond the core, which find mass that lies far out in a tail.
static const int SCOUTS[] = {32, 40, 48};
enum { N_SCOUTS = sizeof(SCOUTS) / sizeof(SCOUTS[0]) };

static const double PI_VALUE = 3.14159265358979323846;

typedef struct {
  ray_position at;
  double log_weight; // log of dt/ds (1 - t)^(J - 2)
} node;

typedef struct {
  double term[SLOTS]; // logs of the scan's terms, NaN where not evaluated
  int low, high;      // the scanned slots, and later the window
  double top;         // the largest of the terms
  log_sum sum;
  double cut_off; // log of the terms at which a tail had to be cut
  int min_level;
  double error;
  bool done;
} ray;

typedef struct {
  ray_queue queue;
  node scan[SLOTS];
  int n_kept;
  double tol;
  double log_cut; // terms this far below the largest can be left out
  double log_floor;
} rule;

static node node_at(double slot, int n_kept) {
  const double s = (slot - REACH) / STEPS_PER_UNIT;
  const double log_t = log_logistic(PI_VALUE * sinh(s));
  const double log_rest = log_logistic(-PI_VALUE * sinh(s));
  return (node){{exp(log_t), exp(log_rest), log_t, log_rest},
                log(PI_VALUE * cosh(s)) + log_t + n_kept * log_rest};
}

static void request(rule *q, R_xlen_t i, const node *at, double *term) {
  *term = at->log_weight;
  ray_queue_push(&q->queue, i, &at->at, term);
}

static void request_slots(rule *q, R_xlen_t i, ray *r, int from, int to) {
  for (int slot = from; slot <= to; slot++) {
    if (isnan(r->term[slot])) {
      request(q, i, &q->scan[slot], &r->term[slot]);
    }
  }
}

static void start_scan(rule *q, R_xlen_t i, ray *r) {
  for (int slot = 0; slot < SLOTS; slot++) {
    r->term[slot] = NAN;
  }
  r->low = REACH - CORE;
  r->high = REACH + CORE;
  request_slots(q, i, r, r->low, r->high);
  for (int k = 0; k < N_SCOUTS; k++) {
    request_slots(q, i, r, REACH - SCOUTS[k], REACH - SCOUTS[k]);
    request_slots(q, i, r, REACH + SCOUTS[k], REACH + SCOUTS[k]);
  }
}

static double largest_term(const ray *r) {
  double top = -INFINITY;
  const int last = max_int(r->high, REACH + SCOUTS[N_SCOUTS - 1]);
  for (int slot = min_int(r->low, REACH - SCOUTS[N_SCOUTS - 1]); slot <= last;
       slot++) {
    top = max_real(r->term[slot], top);
  }
  return top;
}

// Whether the terms from slot `end` outwards matter, or rise.
static bool tail_is_open(const ray *r, int end, int outwards, double small) {
  double previous = r->term[end];
  bool open = previous > small || previous > r->term[end - outwards];
  for (int k = 0; k < N_SCOUTS; k++) {
    const int slot = REACH + outwards * SCOUTS[k];
    if ((slot - end) * outwards > 0) {
      open |= r->term[slot] > previous;
      previous = r->term[slot];
    }
  }
  return open;
}

static bool extend_scan(rule *q, R_xlen_t i, ray *r) {
  r->top = largest_term(r);
  const double small = r->top + q->log_cut;
  if (small == INFINITY) {
    return false;
  }
  const bool left = r->low > 0 && tail_is_open(r, r->low, -1, small);
  const bool right = r->high < SLOTS - 1 && tail_is_open(r, r->high, 1, small);
  r->low = left ? max_int(r->low - TAIL_STEP, 0) : r->low;
  r->high = right ? min_int(r->high + TAIL_STEP, SLOTS - 1) : r->high;
  if (left || right) {
    request_slots(q, i, r, r->low, r->high);
  }
  return left || right;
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
      level == MAX_LEVEL || (r->high - r->low) << level > MAX_NEW;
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
    sum[slot % 2] += *term > small - 10 ? exp(*term - r->top) : 0;
    const bool inner = slot != r->low && slot != r->high;
    const bool peak = inner && term[0] > term[-1] && term[0] >= term[1];
    if (peak) {
      const double curvature = 2 * *term - term[-1] - term[1];
      const int level = (int)clamp(ceil(log2(curvature / 4) / 2), 0, 7);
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

static double ray_result(const rule *q, const ray *r, int level) {
  job *shared = q->queue.whole->job;
  if (r->error > q->tol) {
    shared->n_missed++;
    shared->worst = max_real(shared->worst, r->error);
  }
  return log_sum_value(r->sum) - log(ldexp(STEPS_PER_UNIT, level));
}

// Adds the midpoints to every open ray; returns whether any is still open.
static bool halve(rule *q, R_xlen_t start, ray *rays, int n, int level,
                  double *out) {
  const void *mark = vmaxget();
  double **term = scratch(n, sizeof(double *));
  for (int j = 0; j < n; j++) {
    const ray *r = &rays[j];
    const int n_new = r->done ? 0 : (r->high - r->low) << (level - 1);
    term[j] = r->done ? NULL : scratch(n_new, sizeof(double));
    for (int m = 0; m < n_new; m++) {
      const node at = node_at(r->low + ldexp(2 * m + 1, -level), q->n_kept);
      request(q, start + j, &at, &term[j][m]);
    }
  }
  ray_queue_flush(&q->queue);

  bool open = false;
  for (int j = 0; j < n; j++) {
    ray *r = &rays[j];
    if (term[j] == NULL) {
      continue;
    }
    const double log_coarse = log_sum_value(r->sum);
    for (int m = 0; m < (r->high - r->low) << (level - 1); m++) {
      log_sum_add(&r->sum, term[j][m]);
    }
    judge(q, r, log_coarse, level);
    if (r->done) {
      out[start + j] = ray_result(q, r, level);
    }
    open |= !r->done;
  }
  vmaxset(mark);
  return open;
}

static void integrate_group(rule *q, R_xlen_t start, ray *rays, int n,
                            double *out) {
  for (int j = 0; j < n; j++) {
    start_scan(q, start + j, &rays[j]);
    rays[j].done = false;
  }
  for (bool scanning = true; scanning;) {
    ray_queue_flush(&q->queue);
    scanning = false;
    for (int j = 0; j < n; j++) {
      rays[j].done = rays[j].done || !extend_scan(q, start + j, &rays[j]);
      scanning |= !rays[j].done;
    }
  }
  bool open = false;
  for (int j = 0; j < n; j++) {
    finish_scan(q, &rays[j]);
    if (rays[j].done) {
      out[start + j] = ray_result(q, &rays[j], 0);
    }
    open |= !rays[j].done;
  }
  for (int level = 1; open; level++) {
    open = halve(q, start, rays, n, level, out);
  }
}

void marginal_by_quadrature(const density *self, const points *at,
                            double *out) {
  const marginal *d = self->data;
  rule *q = scratch(1, sizeof(rule));
  q->queue = ray_queue_make(d, at);
  q->n_kept = self->n_parts;
  q->tol = d->tol;
  q->log_cut = log(d->tol * 1e-2);
  q->log_floor = self->log_floor;
  for (int slot = 0; slot < SLOTS; slot++) {
    q->scan[slot] = node_at(slot, q->n_kept);
  }
  ray *rays = scratch(block_end(0, GROUP, at->n), sizeof(ray));
  for (R_xlen_t start = 0; start < at->n; start += GROUP) {
    const int n = (int)(block_end(start, GROUP, at->n) - start);
    integrate_group(q, start, rays, n, out);
  }
}
