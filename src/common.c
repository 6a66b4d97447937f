// madvise() is not in standard C.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier)
#endif
#include "common.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

// Fresh memory costs a fault for each page, and on virtual machines that can
// take longer than the work done in it. Linux has far larger pages on request.
static void ask_for_huge_pages(char *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
  const size_t huge = (size_t)1 << 21;
  const size_t skipped = -(uintptr_t)start % huge;
  if (bytes >= skipped + huge) {
    madvise(start + skipped, (bytes - skipped) / huge * huge, MADV_HUGEPAGE);
  }
#else
  (void)start;
  (void)bytes;
#endif
}

void *scratch(R_xlen_t n, size_t size) {
  const size_t count = n > 0 ? (size_t)n : 1;
  char *start = R_alloc(count, (int)size);
  ask_for_huge_pages(start, count * size);
  return start;
}
