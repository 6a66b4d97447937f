// The first look along each ray: a fixed step, as far out as there is mass.
#include "marginal-rule.h"

enum { TAIL_STEP = 6 }; // how far a tail is extended at a time

// Lone points beyond the core, which find mass that lies far out in a tail.
static const int SCOUTS[] = {32, 40, 48};
enum { N_SCOUTS = sizeof(SCOUTS) / sizeof(SCOUTS[0]) };

static void request_slots(rule *q, ray *r, int from, int to) {
  for (int slot = from; slot <= to; slot++) {
    if (isnan(r->term[slot])) {
      request(q, r, &q->scan[slot], &r->term[slot]);
    }
  }
}

static void start_scan(rule *q, ray *r) {
  for (int slot = 0; slot < SLOTS; slot++) {
    r->term[slot] = NAN;
  }
  r->low = REACH - CORE;
  r->high = REACH + CORE;
  request_slots(q, r, r->low, r->high);
  for (int k = 0; k < N_SCOUTS; k++) {
    request_slots(q, r, REACH - SCOUTS[k], REACH - SCOUTS[k]);
    request_slots(q, r, REACH + SCOUTS[k], REACH + SCOUTS[k]);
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

static bool extend_scan(rule *q, ray *r) {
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
    request_slots(q, r, r->low, r->high);
  }
  return left || right;
}

void scan_rays(rule *q, ray *rays, int n) {
  for (int j = 0; j < n; j++) {
    start_scan(q, &rays[j]);
    rays[j].done = false;
  }
  for (bool scanning = true; scanning;) {
    ray_queue_flush(&q->queue);
    scanning = false;
    for (int j = 0; j < n; j++) {
      rays[j].done = rays[j].done || !extend_scan(q, &rays[j]);
      scanning |= !rays[j].done;
    }
  }
}
