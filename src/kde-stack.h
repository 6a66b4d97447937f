// Kernels of several widths. Where rows are too sparse for the common width,
// theirs is doubled until it takes in enough of them. A fractional number of
// doublings shares a kernel's weight between the two widths beside it.
#ifndef SIMPLEXPROJ_KDE_STACK_H
#define SIMPLEXPROJ_KDE_STACK_H

#include "kde-sum.h"

enum { MAX_DOUBLINGS = 4 };

typedef struct {
  kernel_sum level[MAX_DOUBLINGS + 1];
} kernel_stack;

kernel_stack kernel_stack_make(const kernel_set *set, const double *doublings);

// As kernel_at() and kernel_sum_at().
double widened_kernel_at(const kernel_stack *k, double doublings,
                         double squares);
double kernel_stack_at(const kernel_stack *k, const double *w);

// For each of n points, the doublings after which the kernels of `set` add up
// to the weight `enough` there.
void count_doublings(const kernel_set *set, const double *w, R_xlen_t n,
                     double enough, double *out);

#endif
