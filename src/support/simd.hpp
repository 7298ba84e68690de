#pragma once

#include <array>
#include <string_view>
#include <type_traits>

namespace nucsift {

/// The instruction sets that vector code is compiled for. `scalar` is the portable build.
enum class Simd { scalar, avx2, avx512 };

inline constexpr std::array<std::string_view, 3> simd_names = {"scalar", "avx2", "avx512"};

inline std::string_view name_of(Simd simd) {
    return simd_names.at(static_cast<size_t>(simd));
}

bool cpu_supports(Simd simd);
Simd best_simd();

template <class Function>
Function choose_variant(Simd simd, std::type_identity_t<Function> avx512, std::type_identity_t<Function> avx2,
                        Function portable) {
    if (simd == Simd::avx512 && avx512 != nullptr) return avx512;
    return simd != Simd::scalar && avx2 != nullptr ? avx2 : portable;
}

}  // namespace nucsift

/// The variant of a Highway function for `simd`. Highway's own dispatch is one choice for the whole process; this one
/// is per caller, so that tests can compare variants.
#define NUCSIFT_VARIANT(simd, function) \
    choose_variant(simd, HWY_CHOOSE_AVX3(function), HWY_CHOOSE_AVX2(function), &HWY_STATIC_DISPATCH(function))
