// For each set of bases that the probes use, a plane marks the text positions that do not match it. A probe letter at
// offset i is then that plane moved down by i bits. Mismatches are summed in a counter with one vector for each of its
// bits, which starts so high that mismatch K + 1 overflows into `dead`. A vector of positions is left as soon as all of
// them are dead, so a long probe costs little more than a short one.

#include "search/bit_plane.hpp"

#include <array>
#include <numeric>

#include "search/costs.hpp"

#ifndef NUCSIFT_BIT_PLANE_TYPES
#define NUCSIFT_BIT_PLANE_TYPES
namespace nucsift {
namespace {

/// One probe letter: its plane moved down by 8 x `byte` + `shift` bits.
struct PlaneStep {
    uint64_t shift;  ///< Below 32.
    uint64_t complement;
    size_t byte;
};

struct PlaneProgram {
    std::vector<PlaneStep> exact;    ///< Letters that must match, the most selective first.
    std::vector<PlaneStep> counted;  ///< Letters that may differ; an even number of them.
    size_t unchecked;                ///< Steps that run before it is worth testing for survivors.
    uint32_t size;
    uint32_t id;
};

struct PlaneTile {
    const uint8_t* planes;
    uint32_t first;  ///< The text position of the planes' first bit.
    uint32_t count;
};

/// The widest stretch that any target searches at once.
constexpr uint32_t widest_block = 1024;
/// The planes' slot for the set that matches everything, which pads the counted steps.
constexpr BaseSet never_differs = 0;

}  // namespace
}  // namespace nucsift
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/bit_plane.cpp"
#include <hwy/foreach_target.h>

#include "search/planes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {
namespace {

constexpr WordTag tag;
constexpr size_t unroll = 2;
constexpr uint32_t block_positions = 64 * word_lanes * unroll;

/// Marks where the text is none of the bases in `set`.
void mark_misses(const PackedText& text, size_t first_word, size_t words, BaseSet set, uint64_t* plane) {
    const SetTest test(set);
    const uint64_t* lows = text.low() + first_word;
    const uint64_t* highs = text.high() + first_word;
    const uint64_t* others = text.other() + first_word;
    for (size_t word = 0; word < words; word += word_lanes) {
        const Words misses = test.misses(hn::LoadU(tag, lows + word), hn::LoadU(tag, highs + word));
        hn::Store(hn::Or(misses, hn::LoadU(tag, others + word)), tag, plane + word);
    }
}

HWY_INLINE Words load_step(const uint8_t* planes, const PlaneStep& step, size_t part) {
    const uint8_t* at = planes + step.byte + part * 8 * word_lanes;
    return hn::Or(hn::Shr(load_words(at), hn::Set(tag, step.shift)),
                  hn::Shl(load_words(at + 4), hn::Set(tag, step.complement)));
}

template <size_t bits>
struct Block {
    std::array<Words, unroll> dead;
    std::array<std::array<Words, unroll>, bits> counter;

    HWY_INLINE explicit Block(uint32_t start_value) {
        for (size_t part = 0; part < unroll; ++part) {
            dead[part] = hn::Zero(tag);
#pragma GCC unroll 8
            for (size_t bit = 0; bit != bits; ++bit)
                counter[bit][part] = hn::Set(tag, 0 - uint64_t{start_value >> bit & 1});
        }
    }

    HWY_INLINE void require(const uint8_t* planes, const PlaneStep& step) {
#pragma GCC unroll 2
        for (size_t part = 0; part < unroll; ++part) dead[part] = hn::Or(dead[part], load_step(planes, step, part));
    }

    /// A carry-save adder takes two letters into the lowest bit; one carry ripples on.
    HWY_INLINE void count_two(const uint8_t* planes, const PlaneStep* steps) {
#pragma GCC unroll 2
        for (size_t part = 0; part < unroll; ++part) {
            const Words first = load_step(planes, steps[0], part);
            const Words either = hn::Xor(first, load_step(planes, steps[1], part));
            Words carry = select_bits(either, counter[0][part], first);
            counter[0][part] = hn::Xor(counter[0][part], either);
#pragma GCC unroll 8
            for (size_t bit = 1; bit < bits; ++bit) {
                const Words next = hn::And(counter[bit][part], carry);
                counter[bit][part] = hn::Xor(counter[bit][part], carry);
                carry = next;
            }
            dead[part] = hn::Or(dead[part], carry);
        }
    }

    HWY_INLINE bool all_dead() const {
        return hn::AllTrue(tag, hn::Eq(hn::And(dead[0], dead[1]), hn::Set(tag, ~uint64_t{0})));
    }

    HWY_INLINE void report(const PlaneProgram& program, uint32_t first, uint32_t start_value,
                           Workspace& workspace) const {
        alignas(64) uint64_t words[bits + 1][unroll * word_lanes];
        uint64_t living_words = 0;
#pragma GCC unroll 2
        for (size_t part = 0; part < unroll; ++part) {
            hn::Store(hn::Not(dead[part]), tag, words[bits] + part * word_lanes);
            living_words |= nonzero_lanes(hn::Not(dead[part])) << (part * word_lanes);
#pragma GCC unroll 8
            for (size_t bit = 0; bit != bits; ++bit) hn::Store(counter[bit][part], tag, words[bit] + part * word_lanes);
        }
        for (; living_words != 0; living_words &= living_words - 1) {
            const auto word = static_cast<uint32_t>(std::countr_zero(living_words));
            for (uint64_t living = words[bits][word]; living != 0; living &= living - 1) {
                const auto lane = static_cast<uint32_t>(std::countr_zero(living));
                uint32_t value = 0;
                for (size_t bit = 0; bit != bits; ++bit)
                    value |= static_cast<uint32_t>(words[bit][word] >> lane & 1) << bit;
                workspace.add(first + 64 * word + lane, program.size, program.id,
                              static_cast<int32_t>(value - start_value));
            }
        }
    }
};

template <size_t bits>
void run_with_counter(const PlaneProgram& program, const PlaneTile& tile, uint32_t mismatches, Workspace& workspace) {
    constexpr size_t steps_between_checks = 4;
    const uint32_t start_value = (1U << bits) - 1 - mismatches;
    const std::span<const PlaneStep> steps = bits == 0 ? program.exact : program.counted;
    for (uint32_t done = 0; done < tile.count; done += block_positions) {
        const uint8_t* planes = tile.planes + done / 8;
        Block<bits> block(start_value);
        if constexpr (bits > 0) {
            for (const PlaneStep& step : program.exact) block.require(planes, step);
        }
        size_t step = 0;
        for (size_t stop = program.unchecked;; stop = std::min(steps.size(), stop + steps_between_checks)) {
            if constexpr (bits == 0) {
                for (; step < stop; ++step) block.require(planes, steps[step]);
            } else {
                for (; step < stop; step += 2) block.count_two(planes, &steps[step]);
            }
            if (block.all_dead()) break;
            if (step == steps.size()) {
                block.report(program, tile.first + done, start_value, workspace);
                break;
            }
            workspace.spend(steps_between_checks * unroll);
        }
    }
}

void run_program(const PlaneProgram& program, const PlaneTile& tile, uint32_t mismatches, Workspace& workspace) {
    const auto bits = std::bit_width(mismatches);
    const auto run = bits == 0   ? run_with_counter<0>
                     : bits == 1 ? run_with_counter<1>
                     : bits == 2 ? run_with_counter<2>
                     : bits == 3 ? run_with_counter<3>
                     : bits <= 6 ? run_with_counter<6>
                                 : run_with_counter<17>;
    run(program, tile, mismatches, workspace);
}

}  // namespace
}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {
namespace {

/// The offsets from `from` to `to`, the most selective letters first. Among equals the bases take turns, so that a run
/// of one base in the text cannot keep the positions alive.
std::vector<uint32_t> by_selectivity(WordView letters, uint32_t from, uint32_t to) {
    std::array<uint32_t, any_base + 1> seen{};
    std::vector<std::tuple<int, uint32_t, uint32_t>> ranked;
    for (uint32_t i = from; i < to; ++i) ranked.emplace_back(std::popcount(letters[i]), seen[letters[i]]++, i);
    std::sort(ranked.begin(), ranked.end());
    std::vector<uint32_t> offsets;
    offsets.reserve(ranked.size());
    for (const auto& entry : ranked) offsets.push_back(std::get<2>(entry));
    return offsets;
}

/// How many letters, in the order of by_selectivity(), leave a block of random text with few survivors.
size_t letters_to_decide(const Probe& probe, uint32_t mismatches) {
    std::array<uint32_t, 5> letters_by_size{};
    for (const BaseSet set : mismatches == 0 ? probe.letters : probe.core()) ++letters_by_size[std::popcount(set)];
    constexpr double few = 0.1 / widest_block;
    constexpr uint32_t most_modelled = 32;
    if (mismatches > most_modelled) return std::min(probe.core_size(), 2 * mismatches);
    std::array<double, most_modelled + 1> alive{1};  // By the number of mismatches so far.
    size_t used = 0;
    for (size_t size = 1; size < 4; ++size) {
        const double match = static_cast<double>(size) / 4;
        for (uint32_t i = 0; i < letters_by_size[size]; ++i, ++used) {
            if (std::accumulate(alive.begin(), alive.begin() + mismatches + 1, 0.0) < few) return used;
            for (uint32_t k = mismatches; k > 0; --k) alive[k] = alive[k] * match + alive[k - 1] * (1 - match);
            alive[0] *= match;
        }
    }
    return used;
}

class BitPlane final : public Kernel {
public:
    BitPlane(const Probes& probes, uint32_t mismatches, Simd simd) : mismatches_(mismatches), simd_(simd) {
        for (const Probe& probe : probes) longest_ = std::max(longest_, probe.size());
        tile_ = divide_up(std::max(cached_tile, longest_), widest_block) * widest_block;
        plane_words_ = words_for(tile_);
        for (const Probe& probe : probes) programs_.push_back(compile(probe));
    }

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        uint64_t* planes = workspace.words.ensure(plane_words_ * sets_.size());
        const auto mark = NUCSIFT_VARIANT(simd_, mark_misses);
        const auto run = NUCSIFT_VARIANT(simd_, run_program);
        for (uint32_t first = window.from / 64 * 64; first < window.to; first += tile_) {
            const uint32_t count = std::min(tile_, window.to - first);
            // Past the text's padding the planes stay unset; no probe that fits reads that far.
            const size_t words =
                std::min<size_t>(words_for(count), (text.size() - first + PackedText::padding) / 64 - 8);
            for (size_t slot = 0; slot < sets_.size(); ++slot) {
                uint64_t* plane = planes + slot * plane_words_;
                if (sets_[slot] == never_differs) {
                    std::fill_n(plane, words, 0);
                } else {
                    mark(text, first / 64, words, sets_[slot], plane);
                }
            }
            for (const PlaneProgram& program : programs_) {
                const uint32_t fitting = Window{first, first + count}.fitting(text, program.size).size();
                run(program, {reinterpret_cast<const uint8_t*>(planes), first, fitting}, mismatches_, workspace);
            }
        }
    }

private:
    /// Positions whose planes stay in the first-level cache.
    static constexpr uint32_t cached_tile = 16384;

    size_t words_for(uint32_t count) const { return divide_up(size_t{count} + longest_ + widest_block + 64, 512) * 8; }

    PlaneStep step_for(BaseSet set, uint32_t offset) {
        const auto slot = static_cast<size_t>(std::find(sets_.begin(), sets_.end(), set) - sets_.begin());
        if (slot == sets_.size()) sets_.push_back(set);
        return {offset % 32, 32 - offset % 32, 8 * slot * plane_words_ + size_t{offset} / 32 * 4};
    }

    void add_steps(const Probe& probe, uint32_t from, uint32_t to, std::vector<PlaneStep>& steps) {
        for (const uint32_t offset : by_selectivity(probe.letters, from, to))
            steps.push_back(step_for(probe.letters[offset], offset));
    }

    PlaneProgram compile(const Probe& probe) {
        PlaneProgram program{{}, {}, letters_to_decide(probe, mismatches_), probe.size(), probe.id};
        if (mismatches_ == 0) {
            add_steps(probe, 0, probe.size(), program.exact);
            return program;
        }
        const uint32_t core_end = probe.size() - probe.pam_after;
        add_steps(probe, 0, probe.pam_before, program.exact);
        add_steps(probe, core_end, probe.size(), program.exact);
        add_steps(probe, probe.pam_before, core_end, program.counted);
        if (program.counted.size() % 2 != 0) program.counted.push_back(step_for(never_differs, 0));
        program.unchecked += program.unchecked % 2;
        return program;
    }

    uint32_t mismatches_;
    Simd simd_;
    uint32_t longest_ = 0;
    uint32_t tile_ = 0;
    size_t plane_words_ = 0;
    std::vector<BaseSet> sets_;
    std::vector<PlaneProgram> programs_;
};

}  // namespace

double bit_plane_cost(const Probe& probe, uint32_t mismatches, Simd simd) {
    const size_t letters = letters_to_decide(probe, mismatches) + probe.pam_before + probe.pam_after + 1;
    return static_cast<double>(letters) * (mismatches == 0 ? cost::exact_letter : cost::counted_letter) *
           cost::vector_factor(simd);
}

KernelPtr make_bit_plane(const Probes& probes, uint32_t mismatches, Simd simd) {
    return std::make_unique<BitPlane>(probes, mismatches, simd);
}

}  // namespace nucsift
#endif
