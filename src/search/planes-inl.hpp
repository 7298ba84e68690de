// Highway code on bit planes. Included once for each instruction set, hence the toggling guard.
#if defined(NUCSIFT_PLANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef NUCSIFT_PLANES_INL
#undef NUCSIFT_PLANES_INL
#else
#define NUCSIFT_PLANES_INL
#endif

#include "motif/alphabet.hpp"
#include "support/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {

/// Tests a vector of positions against one motif letter.
class SetTest {
public:
    HWY_INLINE explicit SetTest(BaseSet set)
        : a_(all_if_missing(set, 0)),
          c_(all_if_missing(set, 1)),
          g_(all_if_missing(set, 2)),
          t_(all_if_missing(set, 3)) {}

    /// The positions whose code is not in the set.
    HWY_INLINE Words misses(Words low, Words high) const {
        return select_bits(high, select_bits(low, t_, g_), select_bits(low, c_, a_));
    }

private:
    static HWY_INLINE Words all_if_missing(BaseSet set, int base) {
        return hn::Set(WordTag(), (set >> base & 1) != 0 ? 0 : ~uint64_t{0});
    }

    Words a_, c_, g_, t_;
};

}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
