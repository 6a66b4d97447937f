// Points in a plane, kept in square buckets to find those near a place.
#ifndef SIMPLEXPROJ_RESPONSE_H
#define SIMPLEXPROJ_RESPONSE_H

#include "common.h"

typedef struct {
  double low[2], width;
  int side;              // buckets along each axis
  const R_xlen_t *first; // by bucket: its first point, or -1
  const R_xlen_t *next;  // by point: the next in its bucket, or -1
} buckets;

// The buckets that hold all points within a bucket's width of some place.
typedef struct {
  R_xlen_t first[9];
  int n;
} nearby;

// The n points (x, y), sorted into buckets that are at least `reach` wide.
buckets fill_buckets(const double *x, const double *y, R_xlen_t n,
                     double reach);

// The bucket that holds (x, y), and those around it.
nearby buckets_near(const buckets *b, double x, double y);

#endif
