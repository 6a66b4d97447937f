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

// A slot of the table has a row's number plus one, and in its spare bits some
// of the hash.
const int *first_equal(const uint64_t *hash, R_xlen_t n) {
  const uint32_t mask = (uint32_t)(exp2(ceil(log2(2 * (double)n + 1))) - 1);
  uint32_t *slot = scratch_zeros((R_xlen_t)mask + 1, sizeof(uint32_t));
  int *first = scratch(n, sizeof(int));
  for (R_xlen_t i = 0; i < n; i++) {
    PREFETCH(slot + (hash[block_end(i, PREFETCH_ROWS, n - 1)] & mask));
    const uint32_t tag = (uint32_t)(hash[i] >> 32) & ~mask;
    uint32_t at = (uint32_t)hash[i] & mask;
    while (slot[at] > 0 && ((slot[at] & ~mask) != tag ||
                            hash[(slot[at] & mask) - 1] != hash[i])) {
      at = (at + 1) & mask;
    }
    slot[at] = slot[at] > 0 ? slot[at] : tag | (uint32_t)(i + 1);
    first[i] = (int)(slot[at] & mask) - 1;
  }
  return first;
}
