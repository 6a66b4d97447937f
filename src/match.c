#include "match.h"
#include "entry.h"
#include "unpack.h"

#include <R_ext/Utils.h>

// How many earlier images with nearly the same key a row is compared with.
enum { LOOK_BACK = 32 };
static const double SAME_SHARE = 1e-12;  // a relative rounding error
static const double SAME_KEY = 1e-10;    // what those add up to in a key
static const double LOG_OF_ZERO = -1000; // below that of any double

// A number to sort rows by: a sum of their logs with irrational weights. Equal
// rows have equal keys up to rounding; others almost never do.
static double sort_key(const double *row, int size) {
  double key = 0;
  for (int k = 0; k < size; k++) {
    key += (row[k] > 0 ? log(row[k]) : LOG_OF_ZERO) / (k + sqrt(3));
  }
  return key;
}

static bool same_row(const double *a, const double *b, int size) {
  bool same = true;
  for (int k = 0; k < size; k++) {
    same &= fabs(a[k] - b[k]) <= SAME_SHARE * a[k];
  }
  return same;
}

// The distinct rows of face f, up to rounding error, and the rows equal to
// each. Sorting by a key brings equal rows together.
image_set distinct_images(const face_set *set, int f) {
  const int n = (int)set->n;
  const R_xlen_t size = set->face[f].size;
  double *value = scratch(n * size, sizeof(double));
  int *start = scratch_zeros(n + 2, sizeof(int));
  int *rows = scratch(n, sizeof(int));

  const void *mark = vmaxget();
  double *key = scratch(n, sizeof(double));
  int *order = scratch(n, sizeof(int));
  int *image_of = scratch(n, sizeof(int));
  for (int i = 0; i < n; i++) {
    face_row(set, f, i, value);
    key[i] = sort_key(value, (int)size);
    order[i] = i;
  }
  R_qsort_I(key, order, 1, n);
  for (int r = 0; r < n; r++) {
    face_row(set, f, order[r], value + r * size);
  }

  // The first n_images keys and values are those of the images found so far.
  int n_images = 0;
  for (int r = 0; r < n; r++) {
    int image = n_images;
    for (int m = n_images - 1;
         m >= max_int(n_images - LOOK_BACK, 0) && key[r] - key[m] < SAME_KEY;
         m--) {
      if (same_row(value + r * size, value + m * size, (int)size)) {
        image = m;
      }
    }
    if (image == n_images) {
      memmove(value + image * size, value + r * size, size * sizeof(double));
      key[n_images++] = key[r];
    }
    image_of[r] = image;
    start[image + 2]++;
  }
  // A counting sort. The counts are two places on, so that start[m + 1] is
  // where image m begins before its rows are written, and where it ends
  // afterwards.
  for (int m = 0; m < n_images; m++) {
    start[m + 2] += start[m + 1];
  }
  for (int r = 0; r < n; r++) {
    rows[start[image_of[r] + 1]++] = order[r];
  }
  vmaxset(mark);
  return (image_set){n_images, value, start, rows};
}

// Fills `index`, a matrix with each point's row (from one) in each face. A
// candidate gives as many points as its multiplicity, and each takes the next
// unused row of its image. Points that the search did not settle are NA.
static void assign_rows(const face_set *set, const image_set *images,
                        const candidate_set *candidates,
                        const int *multiplicity, int *index) {
  for (R_xlen_t f = 0; f < set->n_faces; f++) {
    int *used = scratch_zeros(images[f].n, sizeof(int));
    int *column = index + f * set->n;
    R_xlen_t point = 0;
    for (R_xlen_t c = 0; c < candidates->n; c++) {
      const int m = candidates->image[c * set->n_faces + f];
      for (int copy = 0; copy < multiplicity[c]; copy++) {
        column[point++] = images[f].rows[images[f].start[m] + used[m]++] + 1;
      }
    }
    while (point < set->n) {
      column[point++] = NA_INTEGER;
    }
  }
}

// The `outcome` of matching the rows of the faces in `problem`, and the `index`
// of each point's row in each face, which is NULL if the match failed. `limits`
// has the most comparisons, candidates and search steps.
SEXP ffi_match(SEXP problem, SEXP exact_zeros, SEXP limits) {
  const face_set set = unpack_face_set(problem);
  const double *limit = unpack_reals(limits, 3);
  unpack_check(set.n >= 1 && (double)set.n * set.n_faces < INT_MAX / 2.0);
  image_set *images = scratch(set.n_faces, sizeof(image_set));
  for (int f = 0; f < set.n_faces; f++) {
    images[f] = distinct_images(&set, f);
    R_CheckUserInterrupt();
  }

  const char *names[] = {"outcome", "index", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  candidate_set candidates = {0};
  match_outcome outcome = TOO_LARGE;
  if (find_candidates(&set, images, unpack_flag(exact_zeros), limit[0],
                      (int)clamp(limit[1], 0, INT_MAX / 2.0 / set.n_faces),
                      &candidates)) {
    int *multiplicity = scratch(candidates.n, sizeof(int));
    outcome = choose_candidates(images, set.n_faces, &candidates, limit[2],
                                multiplicity);
    if (outcome != NO_SET) {
      SEXP index = SET_VECTOR_ELT(
          out, 1, Rf_allocMatrix(INTSXP, (int)set.n, set.n_faces));
      assign_rows(&set, images, &candidates, multiplicity, INTEGER(index));
    }
  }
  SET_VECTOR_ELT(out, 0, Rf_ScalarInteger((int)outcome));
  UNPROTECT(1);
  return out;
}
