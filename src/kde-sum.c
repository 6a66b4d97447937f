#include "kde-sum.h"

static const double LOG_PI = 1.14472988584940017414;

// Searching among so few takes longer than summing them all.
enum { FEW_CENTRES = 24 };

typedef struct {
  double strip, along;
  R_xlen_t index;
} sort_key;

static int compare_keys(const void *left, const void *right) {
  const sort_key *a = left;
  const sort_key *b = right;
  if (a->strip != b->strip) {
    return a->strip < b->strip ? -1 : 1;
  }
  if (a->along != b->along) {
    return a->along < b->along ? -1 : 1;
  }
  return (a->index > b->index) - (a->index < b->index);
}

kernel_sum kernel_sum_make(const kernel_set *set) {
  const R_xlen_t n = set->n;
  const int dim = set->dim;
  const double power = set->power;
  const double *centre = set->centre;
  const double squares = 2 * power + dim + 2;
  kernel_sum k = {.n = n, .dim = dim, .power = power, .reach = sqrt(squares)};
  k.log_constant = lgamma(power + dim / 2.0 + 1) - lgamma(power + 1) -
                   dim / 2.0 * (LOG_PI + log(squares));

  sort_key *key = scratch(n, sizeof(sort_key));
  for (R_xlen_t i = 0; i < n; i++) {
    const double *w = centre + i * dim;
    key[i] = (sort_key){dim > 1 ? floor(w[1] / k.reach) : 0, w[0], i};
  }
  qsort(key, (size_t)n, sizeof(sort_key), compare_keys);

  double *strip = scratch(n, sizeof(double));
  double *sorted_weight = scratch(n, sizeof(double));
  for (R_xlen_t i = 0; i < n; i++) {
    strip[i] = key[i].strip;
    sorted_weight[i] = set->weight[key[i].index];
  }
  k.strip = strip;
  k.weight = sorted_weight;
  for (int a = 0; a < max_int(dim, 3); a++) {
    double *axis = scratch_zeros(n, sizeof(double));
    for (R_xlen_t i = 0; a < dim && i < n; i++) {
      axis[i] = centre[key[i].index * dim + a];
    }
    k.axis[a] = axis;
  }
  return k;
}

double kernel_at(const kernel_sum *k, double squares) {
  double value = max_real(1 - squares / (k->reach * k->reach), 0);
  for (int power = 1; value > 0 && power < k->power; power *= 2) {
    value = value > 1e-100 ? value * value : 0;
  }
  return value;
}

// The first centre from `low` on that is not before the given place.
static R_xlen_t seek(const kernel_sum *k, R_xlen_t low, double strip,
                     double along) {
  for (R_xlen_t size = k->n - low; size > 0;) {
    const R_xlen_t half = size / 2;
    const R_xlen_t i = low + half;
    const bool before = (k->strip[i] < strip) |
                        ((k->strip[i] == strip) & (k->axis[0][i] < along));
    low = before ? i + 1 : low;
    size = before ? size - half - 1 : half;
  }
  return low;
}

// (2 half)^8 where that is positive, without a branch so that loops vectorise.
static inline double eighth_power(double half) {
  double value = half + fabs(half);
  value *= value;
  value *= value;
  return value * value;
}

// The usual case.
static double sum_eighth_powers(const kernel_sum *k, const double *w,
                                R_xlen_t start, R_xlen_t end) {
  const double *x = k->axis[0];
  const double *y = k->axis[1];
  const double *z = k->axis[2];
  const double *weight = k->weight;
  const double at[] = {w[0], w[1], w[2]};
  const double scale = 0.5 / (k->reach * k->reach);
  double sum = 0;
  if (k->dim <= 2) {
    OMP(omp simd reduction(+ : sum))
    for (R_xlen_t i = start; i < end; i++) {
      const double dx = x[i] - at[0];
      const double dy = y[i] - at[1];
      sum += weight[i] * eighth_power(0.5 - scale * (dx * dx + dy * dy));
    }
    return sum;
  }
  OMP(omp simd reduction(+ : sum))
  for (R_xlen_t i = start; i < end; i++) {
    const double dx = x[i] - at[0];
    const double dy = y[i] - at[1];
    const double dz = z[i] - at[2];
    sum +=
        weight[i] * eighth_power(0.5 - scale * (dx * dx + dy * dy + dz * dz));
  }
  return sum;
}

static double sum_range(const kernel_sum *k, const double *w, R_xlen_t start,
                        R_xlen_t end) {
  if (k->dim <= 3 && k->power == 8) {
    return sum_eighth_powers(k, w, start, end);
  }
  double sum = 0;
  for (R_xlen_t i = start; i < end; i++) {
    double squares = 0;
    for (int a = 0; a < k->dim; a++) {
      squares += (k->axis[a][i] - w[a]) * (k->axis[a][i] - w[a]);
    }
    sum += k->weight[i] * kernel_at(k, squares);
  }
  return sum;
}

double kernel_sum_at(const kernel_sum *k, const double *w) {
  if (k->n <= FEW_CENTRES) {
    return sum_range(k, w, 0, k->n);
  }
  const double middle = floor(w[1] / k->reach);
  double sum = 0;
  R_xlen_t end = 0;
  for (int step = -1; step <= 1; step++) {
    const double strip = middle + step;
    if (strip >= k->strip[0] && strip <= k->strip[k->n - 1]) {
      const R_xlen_t start = seek(k, end, strip, w[0] - k->reach);
      end = seek(k, start, strip, w[0] + k->reach);
      sum += sum_range(k, w, start, end);
    }
  }
  return sum;
}
