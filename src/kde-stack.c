#include "kde-stack.h"

// A level's share of a kernel's weight, over the volume that widening adds.
static double level_share(double doublings, int level, int dim) {
  return ldexp(max_real(1 - fabs(doublings - level), 0), -level * dim);
}

// The kernels at `level`, in coordinates in which they have unit width. Without
// `doublings` it has them all.
static kernel_sum make_level(const kernel_set *set, const double *doublings,
                             int level) {
  double *centre = scratch(set->n * set->dim, sizeof(double));
  double *weight = scratch(set->n, sizeof(double));
  R_xlen_t n = 0;
  for (R_xlen_t i = 0; i < set->n; i++) {
    weight[n] = set->weight[i] *
                (doublings ? level_share(doublings[i], level, set->dim) : 1);
    for (int a = 0; a < set->dim; a++) {
      centre[n * set->dim + a] = set->centre[i * set->dim + a] / (1 << level);
    }
    n += weight[n] > 0;
  }
  return kernel_sum_make(
      &(kernel_set){n, set->dim, centre, weight, set->power});
}

static double level_at(const kernel_sum *k, int level, const double *w) {
  double scaled[KDE_MAX_PARTS];
  scaled[0] = scaled[1] = scaled[2] = 0;
  for (int a = 0; a < k->dim; a++) {
    scaled[a] = w[a] / (1 << level);
  }
  return kernel_sum_at(k, scaled);
}

kernel_stack kernel_stack_make(const kernel_set *set, const double *doublings) {
  kernel_stack k;
  for (int level = 0; level <= MAX_DOUBLINGS; level++) {
    k.level[level] = make_level(set, doublings, level);
  }
  return k;
}

double widened_kernel_at(const kernel_stack *k, double doublings,
                         double squares) {
  double sum = 0;
  for (int level = (int)doublings; level < doublings + 1; level++) {
    sum += level_share(doublings, level, k->level->dim) *
           kernel_at(k->level, ldexp(squares, -2 * level));
  }
  return sum;
}

double kernel_stack_at(const kernel_stack *k, const double *w) {
  double sum = 0;
  for (int level = 0; level <= MAX_DOUBLINGS; level++) {
    sum += k->level[level].n > 0 ? level_at(&k->level[level], level, w) : 0;
  }
  return sum;
}

void count_doublings(const kernel_set *set, const double *w, R_xlen_t n,
                     double enough, double *out) {
  // The weight that each point found at the last level.
  double *found = scratch_zeros(n, sizeof(double));
  memset(out, 0, (size_t)n * sizeof(double));
  bool open = enough > 0;
  for (int level = 0; open && level <= MAX_DOUBLINGS; level++) {
    const kernel_sum all = make_level(set, NULL, level);
    open = false;
    for (R_xlen_t i = 0; i < n; i++) {
      if (found[i] < enough) {
        const double before = max_real(found[i], DBL_MIN);
        found[i] = level_at(&all, level, w + i * set->dim);
        if (level > 0) {
          out[i] +=
              found[i] < enough
                  ? 1
                  : clamp(log(enough / before) / log(found[i] / before), 0, 1);
        }
        open |= found[i] < enough;
      }
    }
    R_CheckUserInterrupt();
  }
}
