// madvise() is not in standard C.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier)
#endif
#include "common.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

// Asks Linux to back the whole 2 MB blocks within this memory by huge pages;
// does nothing elsewhere. Fresh memory costs a fault for each memory page, and
// on virtual machines that can take longer than the work done in it.
static void ask_for_huge_pages(char *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
  const size_t huge = (size_t)1 << 21;
  // The bytes before the first multiple of `huge`.
  const size_t skipped = -(uintptr_t)start % huge;
  if (bytes >= skipped + huge) {
    madvise(start + skipped, (bytes - skipped) / huge * huge, MADV_HUGEPAGE);
  }
#else
  (void)start;
  (void)bytes;
#endif
}

// Uninitialised memory for `n` elements of `size` bytes, which R frees when the
// .Call ends.
void *scratch(R_xlen_t n, size_t size) {
  const size_t count = n > 0 ? (size_t)n : 1;
  char *start = R_alloc(count, (int)size);
  ask_for_huge_pages(start, count * size);
  return start;
}

// For each of the `n` hashes, the index of the first that equals it. Uses a
// hash table with linear probing. An entry is zero if empty. Otherwise its low
// bits (`mask`) are an index plus one, and its high bits (`tag`) are some of
// that hash, which rules out most unequal ones without reading them.
const int *first_equal(const uint64_t *hash, R_xlen_t n) {
  const uint32_t mask = (uint32_t)(exp2(ceil(log2(2 * (double)n + 1))) - 1);
  uint32_t *table = scratch_zeros((R_xlen_t)mask + 1, sizeof(uint32_t));
  int *first = scratch(n, sizeof(int));
  for (R_xlen_t i = 0; i < n; i++) {
    PREFETCH(table + (hash[block_end(i, PREFETCH_ROWS, n - 1)] & mask));
    const uint32_t tag = (uint32_t)(hash[i] >> 32) & ~mask;
    uint32_t at = (uint32_t)hash[i] & mask;
    while (table[at] > 0 && ((table[at] & ~mask) != tag ||
                             hash[(table[at] & mask) - 1] != hash[i])) {
      at = (at + 1) & mask;
    }
    if (table[at] == 0) {
      table[at] = tag | (uint32_t)(i + 1);
    }
    first[i] = (int)(table[at] & mask) - 1;
  }
  return first;
}
