// Ways to run a loop over [begin, end) faster. Each returns the loop, for `Job::sweep`.
#pragma once

#include "core/buffer.hpp"

#if defined(__x86_64__) && defined(__GNUC__)
#define KONIG_AVX2 [[gnu::target("avx2,bmi,bmi2"), gnu::flatten]]
#else
#define KONIG_AVX2
#endif

namespace konig {

// Calls `step(i)` for each i, and any `hint(i)` some steps earlier, so that the memory which a step
// jumps to can be on its way.
//
// The range is read as several lanes, in turns. Otherwise each of a vertex's edges, where they
// stand together, would wait for what the one before it stored. The order depends on the range
// alone.
template <size_t kLanes = 3, class Step, class Hint = void (*)(size_t)>
auto in_lanes(Step step, Hint hint = nullptr) {
  return [=](size_t begin, size_t end) {
    constexpr size_t kAhead = 36 / kLanes;
    const size_t lane = (std::max(end - begin, kAhead) - kAhead) / kLanes;
    for (size_t i = begin; i < begin + lane; ++i) {
      for (size_t k = 0; k < kLanes; ++k) {
        if constexpr (std::is_class_v<Hint>) hint(i + k * lane + kAhead);
        step(i + k * lane);
      }
    }
    for (size_t i = begin + kLanes * lane; i < end; ++i) step(i);
  };
}

// The same, for steps that must come in order.
template <class Hint, class Step>
auto with_prefetch(Hint hint, Step step) {
  return in_lanes<1>(step, hint);
}

// Whether the processor has AVX2 and BMI, and they are allowed.
bool uses_avx2();

// For tests, which compare the two compilations of each `vectorized` loop.
void allow_avx2(bool allowed);

template <class Loop>
KONIG_AVX2 auto run_with_avx2(Loop loop, size_t begin, size_t end) {
  return loop(begin, end);
}

// Compiles a loop twice, for any processor and for those with AVX2, and chooses when it runs.
// Both come from one source, so they give the same result.
template <class Loop>
auto vectorized(Loop loop) {
  return [loop](size_t begin, size_t end) {
    return uses_avx2() ? run_with_avx2(loop, begin, end) : Loop{loop}(begin, end);
  };
}

}  // namespace konig
