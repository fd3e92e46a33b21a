#include "core/loops.hpp"

#include <atomic>

#if defined(__x86_64__) && defined(__GNUC__)
#include <cpuid.h>
#endif

namespace konig {
namespace {

// `__builtin_cpu_supports` would need a runtime library that not every toolchain links.
bool processor_has_avx2() noexcept {
#if defined(__x86_64__) && defined(__GNUC__)
  unsigned a = 0, b = 0, c = 0, d = 0;
  if (__get_cpuid(1, &a, &b, &c, &d) == 0 || (c & bit_OSXSAVE) == 0) return false;
  asm volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
  constexpr unsigned kSavesWideRegisters = 0b110, kWanted = bit_AVX2 | bit_BMI | bit_BMI2;
  if ((a & kSavesWideRegisters) != kSavesWideRegisters) return false;
  return __get_cpuid_count(7, 0, &a, &b, &c, &d) != 0 && (b & kWanted) == kWanted;
#else
  return false;
#endif
}

std::atomic<bool> avx2_in_use = processor_has_avx2();

}  // namespace

bool uses_avx2() { return avx2_in_use; }

void allow_avx2(bool allowed) { avx2_in_use = allowed && processor_has_avx2(); }

}  // namespace konig
