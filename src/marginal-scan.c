// The scan is the first pass along each ray. It evaluates the integrand at a
// fixed step, from the middle outwards, until both tails are negligible.
// marginal-rule.h defines slots and terms.
#include "marginal-rule.h"

enum { TAIL_STEP = 6 }; // how far a tail is extended at a time

// Probes are lone nodes this many slots to each side of the middle. They detect
// mass far out in a tail, beyond the stretch that has been scanned.
static const int PROBES[] = {32, 40, 48};
enum { N_PROBES = sizeof(PROBES) / sizeof(PROBES[0]) };

// Queues the ray's log integrand at those of the slots `from` to `to` that have
// not been evaluated.
static void request_slots(quadrature *q, ray *r, int from, int to) {
  for (int slot = from; slot <= to; slot++) {
    if (isnan(r->term[slot])) {
      request_term(q, r, &q->scan[slot], &r->term[slot]);
    }
  }
}

// Queues a ray's first nodes: all of those near its middle, and a few single
// ones in each tail.
static void start_scan(quadrature *q, ray *r) {
  for (int slot = 0; slot < N_SLOTS; slot++) {
    r->term[slot] = NAN;
  }
  r->low = MIDDLE_SLOT - CORE_SLOTS;
  r->high = MIDDLE_SLOT + CORE_SLOTS;
  request_slots(q, r, r->low, r->high);
  for (int k = 0; k < N_PROBES; k++) {
    request_slots(q, r, MIDDLE_SLOT - PROBES[k], MIDDLE_SLOT - PROBES[k]);
    request_slots(q, r, MIDDLE_SLOT + PROBES[k], MIDDLE_SLOT + PROBES[k]);
  }
}

// The largest log integrand found on the ray so far. Slots that were not
// evaluated are NaN, which max_real() passes over.
static double largest_term(const ray *r) {
  double top = -INFINITY;
  const int last = max_int(r->high, MIDDLE_SLOT + PROBES[N_PROBES - 1]);
  for (int slot = min_int(r->low, MIDDLE_SLOT - PROBES[N_PROBES - 1]);
       slot <= last; slot++) {
    top = max_real(r->term[slot], top);
  }
  return top;
}

// Whether one tail of the ray may hold more mass, so that the scan must be
// extended. `end` is the last slot scanned on that side, and `outwards` is -1
// for the low side or 1 for the high one. It may if the log integrand is still
// above `threshold` at `end`, or is rising there, or is higher at any probe
// beyond `end` than at the node evaluated just inside that probe.
static bool tail_matters(const ray *r, int end, int outwards,
                         double threshold) {
  double previous = r->term[end];
  bool matters = previous > threshold || previous > r->term[end - outwards];
  for (int k = 0; k < N_PROBES; k++) {
    const int slot = MIDDLE_SLOT + outwards * PROBES[k];
    if ((slot - end) * outwards > 0) {
      matters |= r->term[slot] > previous;
      previous = r->term[slot];
    }
  }
  return matters;
}

// Queues more nodes in each tail of the ray that still matters. Returns whether
// there was such a tail.
static bool extend_scan(quadrature *q, ray *r) {
  r->top = largest_term(r);
  const double threshold = r->top + q->log_negligible;
  if (threshold == INFINITY) {
    return false;
  }
  const bool left = r->low > 0 && tail_matters(r, r->low, -1, threshold);
  const bool right =
      r->high < N_SLOTS - 1 && tail_matters(r, r->high, 1, threshold);
  if (left) {
    r->low = max_int(r->low - TAIL_STEP, 0);
  }
  if (right) {
    r->high = min_int(r->high + TAIL_STEP, N_SLOTS - 1);
  }
  if (left || right) {
    request_slots(q, r, r->low, r->high);
  }
  return left || right;
}

// Evaluates each ray's log integrand at a fixed step, from the middle outwards
// until both tails are negligible.
void scan_rays(quadrature *q, ray *rays, int n) {
  for (int j = 0; j < n; j++) {
    start_scan(q, &rays[j]);
    rays[j].done = false;
  }
  for (bool scanning = true; scanning;) {
    ray_queue_flush(&q->queue);
    scanning = false;
    for (int j = 0; j < n; j++) {
      if (!rays[j].done) {
        rays[j].done = !extend_scan(q, &rays[j]);
      }
      scanning |= !rays[j].done;
    }
  }
}
