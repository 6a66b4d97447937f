// Extends each image of the first face, one face at a time. Every step looks up
// a ratio that is already known in a sorted index of the next face.
#include "match.h"

#include <R_ext/Utils.h>

enum { FIT_COST = 10 }; // a fit takes about this many comparisons

typedef struct {
  double low, high;
} interval;

// Sorted by `low`, an array of these is a search tree with the middle of each
// range as its root.
typedef struct {
  interval ratio;
  double highest; // in its left subtree
  int image;
} entry;

// The index of a face by the ratio of its columns a and b.
typedef struct ratio_index {
  int a, b;
  entry *entries;
  struct ratio_index *next;
} ratio_index;

// The state of the join.
typedef struct {
  const face_set *set;
  const image_set *images;
  const int *column; // column[f * n_parts + part], or -1
  ratio_index **indexes;
  const double **row; // the image chosen on each face, or NULL
  int *image;
  point_fit fit;
  bool exact_zeros;
  double pairs_left;
  int max_candidates;
  candidate_set *found;
} join;

// The next face to choose on, and the range of one of its ratios.
typedef struct {
  int face, a, b;
  interval ratio;
} lookup;

// For each part, its column in face f, or -1 if the face lacks it.
static inline const int *columns_of(const join *j, int f) {
  return j->column + (R_xlen_t)f * j->set->n_parts;
}

static inline const double *image_row(const join *j, int f, int image) {
  return j->images[f].value + (R_xlen_t)image * j->set->face[f].size;
}

// The range of the ratio of two shares a and b, if each may be off by its
// allowance().
static interval ratio_range(const face_set *set, double a, double b) {
  const double ea = allowance(set, a);
  const double eb = allowance(set, b);
  return (interval){max_real(a - ea, 0) / (b + eb),
                    b > eb ? (a + ea) / (b - eb) : INFINITY};
}

static inline bool overlap(interval a, interval b) {
  return a.low <= b.high && b.low <= a.high;
}

// Makes n sorted entries an interval tree, by setting `highest` in each.
// Returns the highest ratio among them.
static double build_tree(entry *e, int n) {
  if (n == 0) {
    return 0;
  }
  const int mid = n / 2;
  e[mid].highest = build_tree(e, mid);
  return max_real(max_real(e[mid].highest, e[mid].ratio.high),
                  build_tree(e + mid + 1, n - mid - 1));
}

// The images of face f as an interval tree of the ratio of its columns a and b.
// It is built when first needed and then kept: data without zeros need only one
// per face.
static const entry *find_index(const join *j, int f, int a, int b) {
  for (const ratio_index *old = j->indexes[f]; old; old = old->next) {
    if (old->a == a && old->b == b) {
      return old->entries;
    }
  }
  const int n = j->images[f].n;
  ratio_index *made = scratch(1, sizeof(ratio_index));
  *made = (ratio_index){a, b, scratch(n, sizeof(entry)), j->indexes[f]};
  j->indexes[f] = made;

  const void *mark = vmaxget();
  double *low = scratch(n, sizeof(double));
  int *order = scratch(n, sizeof(int));
  for (int m = 0; m < n; m++) {
    const double *row = image_row(j, f, m);
    low[m] = ratio_range(j->set, row[a], row[b]).low;
    order[m] = m;
  }
  R_qsort_I(low, order, 1, n);
  for (int m = 0; m < n; m++) {
    const double *row = image_row(j, f, order[m]);
    made->entries[m] =
        (entry){ratio_range(j->set, row[a], row[b]), 0, order[m]};
  }
  vmaxset(mark);
  build_tree(made->entries, n);
  return made->entries;
}

// How many ends of the range are bounded: 0, 1 or 2.
static inline int count_bounds(interval ratio) {
  return (ratio.low > 0) + (ratio.high < INFINITY);
}

// Replaces `best` with a lookup on face f, if the image chosen on face g bounds
// a ratio that they share at more ends than `best` has.
static void consider_ratios(const join *j, int f, int g, lookup *best) {
  const face_table *face = &j->set->face[f];
  const int *column = columns_of(j, g);
  for (int a = 0; a < face->size; a++) {
    const int own_a = column[face->part[a]];
    if (own_a < 0) {
      continue;
    }
    for (int b = a + 1; b < face->size; b++) {
      const int own_b = column[face->part[b]];
      if (own_b < 0) {
        continue;
      }
      const interval ratio =
          ratio_range(j->set, j->row[g][own_a], j->row[g][own_b]);
      if (count_bounds(ratio) > count_bounds(best->ratio)) {
        *best = (lookup){f, a, b, ratio};
      }
      if (count_bounds(ratio) == 2) {
        return;
      }
    }
  }
}

// The range of the ratio of parts p and q by way of a third part, which one
// chosen face has beside p and another beside q. Edges share no ratio, so this
// is all that ties them together.
static interval chained_ratio(const join *j, int p, int q) {
  const face_set *set = j->set;
  for (int g = 0; g < set->n_faces; g++) {
    const int own_p = columns_of(j, g)[p];
    if (!j->row[g] || own_p < 0) {
      continue;
    }
    for (int h = 0; h < set->n_faces; h++) {
      const int own_q = columns_of(j, h)[q];
      if (!j->row[h] || own_q < 0) {
        continue;
      }
      for (int k = 0; k < set->face[g].size; k++) {
        const int shared = columns_of(j, h)[set->face[g].part[k]];
        if (shared < 0) {
          continue;
        }
        const interval a = ratio_range(set, j->row[g][own_p], j->row[g][k]);
        const interval b =
            ratio_range(set, j->row[h][shared], j->row[h][own_q]);
        if (count_bounds(a) == 2 && count_bounds(b) == 2) {
          return (interval){a.low * b.low, a.high * b.high};
        }
      }
    }
  }
  return (interval){0, INFINITY};
}

// The face on which to choose an image next, with the range of one of its
// ratios. It prefers a ratio that the chosen images bound at both ends, and
// chains ratios only if none is bounded directly. The face is -1 once all have
// been chosen.
static lookup next_lookup(const join *j) {
  lookup best = {-1, 0, 1, {0, INFINITY}};
  for (int f = 0; f < j->set->n_faces && count_bounds(best.ratio) < 2; f++) {
    if (j->row[f]) {
      continue;
    }
    if (best.face < 0) {
      best.face = f;
    }
    for (int g = 0; g < j->set->n_faces; g++) {
      if (j->row[g] && count_bounds(best.ratio) < 2) {
        consider_ratios(j, f, g, &best);
      }
    }
  }
  for (int f = 0; f < j->set->n_faces && count_bounds(best.ratio) == 0; f++) {
    const int *part = j->set->face[f].part;
    if (!j->row[f]) {
      const lookup chain = {f, 0, 1, chained_ratio(j, part[0], part[1])};
      if (count_bounds(chain.ratio) > 0) {
        best = chain;
      }
    }
  }
  return best;
}

// Whether `row` on face f can share a point with the image chosen on face g.
static bool agrees(const join *j, int f, const double *row, int g) {
  const face_table *face = &j->set->face[f];
  const int *column = columns_of(j, g);
  const double *other = j->row[g];
  int top = -1; // the column of the largest shared part
  for (int k = 0; k < face->size; k++) {
    const int own = column[face->part[k]];
    if (own >= 0 && j->exact_zeros && (row[k] > 0) != (other[own] > 0)) {
      return false;
    }
    if (own >= 0 && (top < 0 || row[k] > row[top])) {
      top = k;
    }
  }
  for (int k = 0; k < face->size; k++) {
    const int own = column[face->part[k]];
    if (own >= 0 && k != top &&
        !overlap(
            ratio_range(j->set, row[k], row[top]),
            ratio_range(j->set, other[own], other[column[face->part[top]]]))) {
      return false;
    }
  }
  return true;
}

// Adds the images chosen on all faces to the candidates, if some point fits
// them. If there would be too many, it stops the join by making `pairs_left`
// negative.
static void add_candidate(join *j) {
  candidate_set *found = j->found;
  const R_xlen_t n_faces = j->set->n_faces;
  j->pairs_left -= FIT_COST;
  if (fit_point(&j->fit, j->row) == CONTRADICTED) {
    return;
  }
  if (found->n == j->max_candidates) {
    j->pairs_left = -1;
    return;
  }
  if (found->n == found->capacity) {
    found->capacity =
        min_int(max_int(2 * found->n, j->images[0].n + j->images[0].n / 8 + 16),
                j->max_candidates);
    found->image = scratch_grow(found->image, found->n * n_faces,
                                found->capacity * n_faces, sizeof(int));
    found->squares =
        scratch_grow(found->squares, found->n, found->capacity, sizeof(double));
  }
  memcpy(found->image + found->n * n_faces, j->image, n_faces * sizeof(int));
  found->squares[found->n++] = j->fit.squares;
}

static void search_index(join *j, const lookup *want, const entry *e, int n);

// Chooses `image` on face f, if it agrees with the images chosen so far, and
// finds all candidates that extend this choice. Then it undoes the choice.
static void try_image(join *j, int f, int image) {
  const double *row = image_row(j, f, image);
  j->pairs_left--;
  if ((int64_t)j->pairs_left % BLOCK_ROWS == 0) {
    R_CheckUserInterrupt();
  }
  for (int g = 0; g < j->set->n_faces; g++) {
    if (j->row[g] && !agrees(j, f, row, g)) {
      return;
    }
  }
  j->row[f] = row;
  j->image[f] = image;
  const lookup next = next_lookup(j);
  if (next.face < 0) {
    add_candidate(j);
  } else {
    R_CheckStack();
    search_index(j, &next, find_index(j, next.face, next.a, next.b),
                 j->images[next.face].n);
  }
  j->row[f] = NULL;
}

// Calls try_image() for each of the n entries of the interval tree `e` whose
// ratio overlaps the wanted one. It stops when no comparisons are left.
static void search_index(join *j, const lookup *want, const entry *e, int n) {
  while (n > 0 && j->pairs_left >= 0) {
    const int mid = n / 2;
    PREFETCH(e + mid / 2);
    PREFETCH(e + mid + 1 + (n - mid - 1) / 2);
    if (e[mid].ratio.low > want->ratio.high) {
      n = mid;
      continue;
    }
    if (e[mid].highest >= want->ratio.low) {
      search_index(j, want, e, mid);
    }
    if (e[mid].ratio.high >= want->ratio.low) {
      try_image(j, want->face, e[mid].image);
    }
    e += mid + 1;
    n -= mid + 1;
  }
}

bool find_candidates(const face_set *set, const image_set *images,
                     bool exact_zeros, double max_pairs, int max_candidates,
                     candidate_set *out) {
  const R_xlen_t n_columns = (R_xlen_t)set->n_faces * set->n_parts;
  int *column = scratch(n_columns, sizeof(int));
  memset(column, -1, (size_t)n_columns * sizeof(int));
  for (R_xlen_t f = 0; f < set->n_faces; f++) {
    for (int k = 0; k < set->face[f].size; k++) {
      column[f * set->n_parts + set->face[f].part[k]] = k;
    }
  }
  join j = {.set = set,
            .images = images,
            .column = column,
            .indexes = scratch_zeros(set->n_faces, sizeof(ratio_index *)),
            .row = scratch_zeros(set->n_faces, sizeof(double *)),
            .image = scratch(set->n_faces, sizeof(int)),
            .fit = point_fit_make(set),
            .exact_zeros = exact_zeros,
            .pairs_left = max_pairs,
            .max_candidates = max_candidates,
            .found = out};
  // Going by a ratio makes successive lookups land near each other in memory.
  const lookup all = {0, 0, 1, {0, INFINITY}};
  search_index(&j, &all, find_index(&j, 0, 0, 1), images[0].n);
  return j.pairs_left >= 0;
}
