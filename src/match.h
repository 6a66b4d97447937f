// Matching the rows of faces that are in unknown order, in three steps:
//
// 1. Equal rows of a face become one image with a count.
// 2. A join on shared ratios finds the candidates: the choices of one image per
//    face that some point fits.
// 3. A search gives each candidate a multiplicity, such that every image is
//    used as often as it occurs.
#ifndef SIMPLEXPROJ_MATCH_H
#define SIMPLEXPROJ_MATCH_H

#include "reconstruct.h"

typedef struct {
  int n;
  const double *value; // image by image
  const int *start;    // image m stands for rows[start[m]] to before start[m+1]
  const int *rows;
} image_set;

// The distinct rows of face f, up to rounding error, and the rows equal to
// each.
image_set distinct_images(const face_set *set, int f);

typedef struct {
  int n, capacity;
  int *image;      // candidate by candidate, one per face
  double *squares; // of the errors of the fit
} candidate_set;

// Writes to `out` each choice of one image per face that some point fits. With
// `exact_zeros`, a part that is zero on one face must be zero on all. Returns
// false if the join takes more than `max_pairs` comparisons or finds more than
// `max_candidates`.
bool find_candidates(const face_set *set, const image_set *images,
                     bool exact_zeros, double max_pairs, int max_candidates,
                     candidate_set *out);

// Keep in step with `match_outcome` in R/match.R.
typedef enum { ONLY = 1, SEVERAL, UNSURE, NO_SET, TOO_LARGE } match_outcome;

// Writes each candidate's multiplicity, and returns whether that solution is
// the only one. The search gives up after about `budget` steps, and then leaves
// some images unused.
match_outcome choose_candidates(const image_set *images, int n_faces,
                                const candidate_set *candidates, double budget,
                                int *multiplicity);

#endif
