// Each image is an equation: the multiplicities of its candidates add up to its
// count. Propagating lower and upper bounds settles most candidates. The rest
// fall into independent clusters, each searched depth first for up to two
// solutions.
#include "match.h"

// The steps that a cluster gets for each equation, even if the budget is spent.
static const double EASY_STEPS = 1000;

// The bounds that a candidate had before they were narrowed.
typedef struct {
  int candidate, low, high;
} change;

typedef struct {
  int count;
  int n_free;        // candidates whose two bounds still differ
  int64_t low, high; // sums of the bounds of its candidates
  bool queued, visited;
} equation;

// A branch first asks for one more of `candidate`, and then for no more.
typedef struct {
  int candidate;
  R_xlen_t n_changes;
} branch;

typedef struct {
  R_xlen_t n_faces;
  const double *squares;
  int *equation_of; // per candidate and face
  int *start;       // equation e has member[start[e]] to before start[e + 1]
  int *member;
  equation *equations;
  int *low, *high; // the bounds on the multiplicity of each candidate
  int *queue, n_queued;
  change *trail; // what undo() takes back
  R_xlen_t n_changes, trail_size;
  branch *branches;
  bool recording; // whether changes go on the trail
  double budget;  // the steps that are left
} search;

// Sets the bounds on the multiplicity of candidate c, and updates the sums in
// its equations.
static void move_bounds(const search *s, int c, int low, int high) {
  const int was_free = s->low[c] < s->high[c] ? 1 : 0;
  const int is_free = low < high ? 1 : 0;
  for (R_xlen_t f = 0; f < s->n_faces; f++) {
    equation *e = &s->equations[s->equation_of[c * s->n_faces + f]];
    e->low += low - s->low[c];
    e->high += high - s->high[c];
    e->n_free += is_free - was_free;
  }
  s->low[c] = low;
  s->high[c] = high;
}

static void enqueue(search *s, int e) {
  if (!s->equations[e].queued) {
    s->equations[e].queued = true;
    s->queue[s->n_queued++] = e;
  }
}

// Narrows the bounds on the multiplicity of candidate c, and queues its
// equations for propagate(). During a search it records the old bounds for
// undo().
static void narrow(search *s, int c, int low, int high) {
  if (s->recording) {
    if (s->n_changes == s->trail_size) {
      s->trail_size = 2 * s->trail_size + 1024;
      s->trail =
          scratch_grow(s->trail, s->n_changes, s->trail_size, sizeof(change));
    }
    s->trail[s->n_changes++] = (change){c, s->low[c], s->high[c]};
  }
  move_bounds(s, c, low, high);
  for (R_xlen_t f = 0; f < s->n_faces; f++) {
    enqueue(s, s->equation_of[c * s->n_faces + f]);
  }
}

// Takes back all changes of bounds but the first `n_changes`.
static void undo(search *s, R_xlen_t n_changes) {
  while (s->n_changes > n_changes) {
    const change old = s->trail[--s->n_changes];
    move_bounds(s, old.candidate, old.low, old.high);
  }
}

// Narrows each candidate's bounds to what the others in a queued equation leave
// possible, until the queue is empty. Returns false if some equation can no
// longer hold.
static bool propagate(search *s) {
  bool possible = true;
  while (s->n_queued > 0) {
    const int id = s->queue[--s->n_queued];
    equation *e = &s->equations[id];
    e->queued = false;
    possible &= e->low <= e->count && e->count <= e->high;
    for (int m = s->start[id];
         possible && e->n_free > 0 && m < s->start[id + 1]; m++) {
      const int c = s->member[m];
      const int64_t least = s->high[c] - (e->high - e->count);
      const int64_t most = s->low[c] + (e->count - e->low);
      if (least > s->low[c] || most < s->high[c]) {
        narrow(s, c, least > s->low[c] ? (int)least : s->low[c],
               most < s->high[c] ? (int)most : s->high[c]);
      }
      s->budget--;
    }
  }
  return possible;
}

// The candidate to branch on, or -1 if the `size` equations in `cluster` are
// solved. A candidate is free while its bounds differ. This is the best-fitting
// free one in the equation that has the fewest.
static int next_candidate(search *s, const int *cluster, int size) {
  int tightest = -1;
  for (int k = 0, fewest = INT_MAX; k < size && fewest > 2; k++) {
    const int n_free = s->equations[cluster[k]].n_free;
    if (n_free > 0 && n_free < fewest) {
      fewest = n_free;
      tightest = cluster[k];
    }
    s->budget--;
  }
  if (tightest < 0) {
    return -1;
  }
  int best = -1;
  for (int m = s->start[tightest]; m < s->start[tightest + 1]; m++) {
    const int c = s->member[m];
    if (s->low[c] < s->high[c] &&
        (best < 0 || s->squares[c] < s->squares[best])) {
      best = c;
    }
  }
  return best;
}

// Writes to `cluster` the equations connected to `first` by candidates whose
// bounds still differ, and returns their number.
static int find_cluster(const search *s, int first, int *cluster) {
  int size = 1;
  cluster[0] = first;
  s->equations[first].visited = true;
  for (int k = 0; k < size; k++) {
    for (int m = s->start[cluster[k]]; m < s->start[cluster[k] + 1]; m++) {
      const int c = s->member[m];
      if (s->low[c] >= s->high[c]) {
        continue;
      }
      for (R_xlen_t f = 0; f < s->n_faces; f++) {
        const int e = s->equation_of[c * s->n_faces + f];
        if (!s->equations[e].visited) {
          s->equations[e].visited = true;
          cluster[size++] = e;
        }
      }
    }
  }
  return size;
}

// Copies the solution of the `size` equations in `cluster` to `multiplicity`.
static void keep_solution(const search *s, const int *cluster, int size,
                          int *multiplicity) {
  for (int k = 0; k < size; k++) {
    for (int m = s->start[cluster[k]]; m < s->start[cluster[k] + 1]; m++) {
      multiplicity[s->member[m]] = s->low[s->member[m]];
    }
  }
}

// The number of solutions of the `size` equations in `cluster`, up to `wanted`,
// by a depth-first search. Writes the first to `multiplicity`. Sets *complete
// to false if the budget runs out.
static int search_cluster(search *s, const int *cluster, int size, int wanted,
                          int *multiplicity, bool *complete) {
  int found = 0;
  int depth = 0;
  for (bool possible = true; s->budget > 0; possible = propagate(s)) {
    const int c = possible ? next_candidate(s, cluster, size) : -1;
    if (c >= 0) {
      s->branches[depth++] = (branch){c, s->n_changes};
      narrow(s, c, s->low[c] + 1, s->high[c]);
      continue;
    }
    if (possible) {
      if (found == 0) {
        keep_solution(s, cluster, size, multiplicity);
      }
      found++;
    }
    if (found == wanted || depth == 0) {
      undo(s, 0);
      return found;
    }
    const branch last = s->branches[--depth];
    undo(s, last.n_changes);
    narrow(s, last.candidate, s->low[last.candidate], s->low[last.candidate]);
    R_CheckUserInterrupt();
  }
  undo(s, 0);
  *complete = false;
  return found;
}

// The start of a search: one queued equation for each image, and each
// candidate's multiplicity bounded by zero and the least count of its images.
// The members of the equations are laid out by a counting sort.
static search search_make(const image_set *images, int n_faces,
                          const candidate_set *candidates, int n_equations) {
  const R_xlen_t n_entries = (R_xlen_t)candidates->n * n_faces;
  search s = {.n_faces = n_faces,
              .squares = candidates->squares,
              .equation_of = scratch(n_entries, sizeof(int)),
              .start = scratch_zeros(n_equations + 2, sizeof(int)),
              .member = scratch(n_entries, sizeof(int)),
              .equations = scratch_zeros(n_equations, sizeof(equation)),
              .low = scratch_zeros(candidates->n, sizeof(int)),
              .high = scratch_zeros(candidates->n, sizeof(int)),
              .queue = scratch(n_equations, sizeof(int)),
              .branches =
                  scratch(images[0].start[images[0].n] + 1, sizeof(branch))};
  for (int f = 0, first = 0; f < n_faces; first += images[f].n, f++) {
    for (int m = 0; m < images[f].n; m++) {
      s.equations[first + m].count =
          images[f].start[m + 1] - images[f].start[m];
      enqueue(&s, first + m);
    }
    for (R_xlen_t k = f; k < n_entries; k += n_faces) {
      s.equation_of[k] = first + candidates->image[k];
      s.start[s.equation_of[k] + 2]++;
    }
  }
  for (int e = 0; e < n_equations; e++) {
    s.start[e + 2] += s.start[e + 1];
  }
  for (int c = 0; c < candidates->n; c++) {
    int high = INT_MAX;
    for (R_xlen_t f = 0; f < n_faces; f++) {
      const int e = s.equation_of[c * s.n_faces + f];
      s.member[s.start[e + 1]++] = c;
      high = min_int(high, s.equations[e].count);
    }
    move_bounds(&s, c, 0, high);
  }
  return s;
}

match_outcome choose_candidates(const image_set *images, int n_faces,
                                const candidate_set *candidates, double budget,
                                int *multiplicity) {
  int n_equations = 0;
  for (int f = 0; f < n_faces; f++) {
    n_equations += images[f].n;
  }
  search s = search_make(images, n_faces, candidates, n_equations);
  if (!propagate(&s)) {
    return NO_SET;
  }
  memcpy(multiplicity, s.low, (size_t)candidates->n * sizeof(int));
  s.recording = true;
  s.budget = budget;

  int *cluster = scratch(n_equations, sizeof(int));
  bool several = false;
  bool solved = true;
  bool proven = true;
  for (int e = 0; e < n_equations; e++) {
    if (s.equations[e].n_free == 0 || s.equations[e].visited) {
      continue;
    }
    const int size = find_cluster(&s, e, cluster);
    // One hard cluster must not starve the easy ones after it.
    s.budget = max_real(s.budget, min_real(budget, EASY_STEPS * size));
    bool complete = true;
    const int found = search_cluster(&s, cluster, size, several ? 1 : 2,
                                     multiplicity, &complete);
    if (found == 0 && complete) {
      return NO_SET;
    }
    several |= found == 2;
    solved &= found > 0;
    proven &= complete;
  }
  if (several && solved) {
    return SEVERAL;
  }
  return proven ? ONLY : UNSURE;
}
