#include "support/simd.hpp"

namespace nucsift {

// Asks the compiler's runtime, so that a release build need not load Highway's library at every start.
bool cpu_supports(Simd simd) {
    if (simd == Simd::scalar) return true;
#if defined(__x86_64__)
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
    if (simd == Simd::avx2) return avx2;
    return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
#else
    return false;
#endif
}

Simd best_simd() {
    if (cpu_supports(Simd::avx512)) return Simd::avx512;
    return cpu_supports(Simd::avx2) ? Simd::avx2 : Simd::scalar;
}

}  // namespace nucsift
