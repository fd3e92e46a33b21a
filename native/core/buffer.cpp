#include "core/buffer.hpp"

#include <cstdlib>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace konig {

[[maybe_unused]] constexpr size_t kHugePage = size_t{2} << 20;

void FreeBytes::operator()(void* memory) const noexcept {
#ifdef __linux__
  // malloc would keep blocks of up to 32 MB, and the next step's blocks seldom fit in them.
  if (bytes >= 3 * kHugePage) madvise(memory, bytes / kHugePage * kHugePage, MADV_DONTNEED);
#endif
  std::free(memory);
}

void* allocate_bytes(size_t bytes) {
#ifdef __linux__
  if (bytes >= kHugePage / 2 && bytes <= PTRDIFF_MAX) {
    const size_t whole_pages = (bytes + kHugePage - 1) / kHugePage * kHugePage;
    void* memory = nullptr;
    if (posix_memalign(&memory, kHugePage, whole_pages) != 0) throw std::bad_alloc();
    madvise(memory, whole_pages, MADV_HUGEPAGE);  // Refusal only costs speed.
    return memory;
  }
#endif
  void* memory = std::malloc(std::max<size_t>(bytes, 1));
  if (memory == nullptr) throw std::bad_alloc();
#ifdef __linux__
  // One call maps fresh pages in half the time of a fault for each. Refusal only costs speed.
  constexpr int kPopulateWrite = 23;  // Which the headers before Linux 5.14 lack.
  constexpr size_t kPage = 4096;
  void* first_page = memory;
  if (bytes >= 16 * kPage && std::align(kPage, kPage, first_page, bytes) != nullptr) {
    madvise(first_page, bytes / kPage * kPage, kPopulateWrite);
  }
#endif
  return memory;
}

}  // namespace konig
