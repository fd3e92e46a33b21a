#pragma once

#include "core/buffer.hpp"
#include "core/job.hpp"
#include "core/random.hpp"

namespace konig {

// A seeded order of `size` items. Its swaps are drawn again to undo it, so it takes no memory.
class Shuffle {
 public:
  Shuffle(size_t size, uint64_t seed) : size_(size), random_(seed) {}

  template <class... Arrays>
  void apply(Job& job, Arrays*... arrays) const {
    job.sweep(size_, [=, *this](size_t begin, size_t end) {
      for (size_t at = begin; at < end; ++at) {
        const Id other = partner(at);
        (std::swap(arrays[at], arrays[other]), ...);
      }
    });
  }

  void undo(Job& job, Id* array) const {
    job.sweep(size_, [=, *this](size_t begin, size_t end) {
      for (size_t at = size_ - 1 - begin, n = begin; n < end; ++n, --at)
        std::swap(array[at], array[partner(at)]);
    });
  }

 private:
  Id partner(size_t at) const { return random_.after(at).below(at + 1); }

  size_t size_;
  Random random_;
};

}  // namespace konig
