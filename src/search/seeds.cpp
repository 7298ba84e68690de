// A letter that is no base is looked up as whichever base its code says. That can only lower a distance, so it loses
// no hit, and verification sees the letter for what it is.

#include "search/seeds.hpp"

#include "search/edit_verifier.hpp"
#include "search/key_table.hpp"
#include "search/pam_sites.hpp"

namespace nucsift {
namespace {

/// Counts a probe's mismatches at one place, 64 letters at a time.
class MismatchVerifier {
public:
    MismatchVerifier(const Probes& probes, uint32_t mismatches) : mismatches_(mismatches) {
        for (const Probe& probe : probes) {
            entries_.push_back({masks_.size(), probe.core_size(), probe.id});
            for (const LetterMasks& masks : letter_masks(probe.core().begin(), probe.core().end()))
                masks_.push_back(masks);
        }
    }

    void verify(uint32_t probe, uint32_t core_start, const Pam& before, const Pam& after, const PackedText& text,
                Workspace& workspace) const {
        const Entry& entry = entries_[probe];
        if (core_start < before.size() || core_start + entry.size + after.size() > text.size()) return;
        uint32_t distance = 0;
        for (uint32_t done = 0; done < entry.size; done += 64) {
            const uint64_t matching = matching_letters(masks_[entry.masks_at + done / 64], text, core_start + done);
            distance += static_cast<uint32_t>(std::popcount(~matching & low_bits(entry.size - done)));
            if (distance > mismatches_) return;
        }
        if (before.stands_at(text, core_start - before.size()) && after.stands_at(text, core_start + entry.size)) {
            workspace.add(core_start - before.size(), before.size() + entry.size + after.size(), entry.id,
                          static_cast<int32_t>(distance));
        }
    }

private:
    struct Entry {
        size_t masks_at;
        uint32_t size;
        uint32_t id;
    };

    uint32_t mismatches_;
    std::vector<Entry> entries_;
    std::vector<LetterMasks> masks_;
};

class Seeds final : public Kernel {
public:
    Seeds(const Probes& probes, Tolerance tolerance, const SeedShape& shape, Simd simd)
        : shape_(shape),
          simd_(simd),
          drift_(tolerance.allows_gaps ? tolerance.errors : 0),
          before_(Pam::before(probes[0])),
          after_(Pam::after(probes[0])),
          table_(list_keys(probes, tolerance), simd) {
        if (tolerance.allows_gaps) {
            edits_.emplace(probes, tolerance.errors);
        } else {
            mismatches_.emplace(probes, tolerance.errors);
        }
        const WordView letters = probes[0].letters;
        if (shape.anchor == Anchor::before) anchor_pam_.assign(letters.begin(), letters.begin() + before_.size());
        if (shape.anchor == Anchor::after) anchor_pam_.assign(letters.end() - after_.size(), letters.end());
    }

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        const Window starts =
            edits_ ? edits_->deciding_starts(window, text) : Window{window.from, window.to + before_.size()};
        const uint32_t end = std::min(text.size() + 1, starts.to + furthest_ + drift_);
        workspace.candidates.clear();
        workspace.survivors.ensure(batch);
        for (uint32_t from = minus_or_zero(starts.from, drift_); from < end; from += batch) {
            const Window places{from, std::min(end, from + batch)};
            if (shape_.anchor == Anchor::none) {
                look_everywhere(text, places, workspace);
            } else {
                look_beside_pams(text, places, workspace);
            }
        }
        if (edits_) edits_->resolve(text, window, workspace);
    }

    bool reads_codes() const override { return true; }

private:
    static constexpr uint32_t batch = 16384;

    /// A probe's core starts `offset` before the place at which its key was found: the key's position, or the PAM's
    /// edge.
    struct Seed {
        uint32_t probe;
        uint32_t offset;
    };

    uint32_t tag_of(uint32_t part) const {
        return shape_.anchor == Anchor::none ? 0 : part << (2 * SeedShape::most_anchored_letters);
    }

    std::vector<KeyTable::Entry> list_keys(const Probes& probes, Tolerance tolerance) {
        std::vector<KeyTable::Entry> entries;
        for (uint32_t probe = 0; probe < probes.size(); ++probe) {
            const auto core = probes[probe].core();
            const std::vector<uint32_t> offsets = shape_.part_offsets(probes[probe]);
            for (uint32_t part = 0; part < shape_.parts; ++part) {
                const uint32_t anchored_offset = shape_.anchor == Anchor::after ? probes[probe].core_size() : 0;
                seeds_.push_back({probe, shape_.anchor == Anchor::none ? offsets[part] : anchored_offset});
                furthest_ = std::max(furthest_, seeds_.back().offset);
                for (const uint32_t key :
                     seed_keys(core.subspan(offsets[part], shape_.letters), shape_.part_tolerance(part, tolerance),
                               shape_.anchor == Anchor::after)) {
                    entries.push_back({key | tag_of(part), static_cast<uint32_t>(seeds_.size() - 1)});
                }
            }
        }
        return entries;
    }

    void look_everywhere(const PackedText& text, Window places, Workspace& workspace) const {
        uint32_t* survivors = workspace.survivors.data();
        const size_t count = table_.filter().sift_range(text, places.from, places.to, 1, shape_.letters, survivors);
        const auto is_in_gap = [&](uint32_t position) {
            return (~bits_at(text.other(), position) & low_bits(shape_.letters)) == 0;
        };
        follow_up({survivors, std::remove_if(survivors, survivors + count, is_in_gap)}, 0, 0, text, workspace);
    }

    void look_beside_pams(const PackedText& text, Window places, Workspace& workspace) const {
        const bool is_after = shape_.anchor == Anchor::after;
        // A site is the place at which a core would meet a PAM.
        const uint32_t lead = is_after ? 0 : before_.size();
        const std::span<const uint32_t> all_sites =
            find_pam_sites(text, {minus_or_zero(places.from, lead), minus_or_zero(places.to, lead)}, anchor_pam_, lead,
                           simd_, workspace);
        uint32_t* survivors = workspace.survivors.data();
        for (uint32_t part = 0; part < shape_.parts; ++part) {
            // Gaps in the parts nearer to the PAM move this one.
            const uint32_t usual = part * shape_.letters;
            const uint32_t drift = part == 0 ? 0 : drift_;
            for (uint32_t distance = minus_or_zero(usual, drift); distance <= usual + drift; ++distance) {
                const auto offset = static_cast<int32_t>(is_after ? 0 - distance - shape_.letters : distance);
                const std::span<const uint32_t> sites(
                    std::lower_bound(all_sites.begin(), all_sites.end(), is_after ? distance : 0), all_sites.end());
                const uint32_t tag = tag_of(part);
                const size_t count = table_.filter().sift_sites(text, sites, offset, shape_.letters, tag, survivors);
                follow_up({survivors, count}, offset, tag, text, workspace);
            }
        }
    }

    /// Looks up the key at `offset` from each place.
    void follow_up(std::span<const uint32_t> places, int32_t offset, uint32_t tag, const PackedText& text,
                   Workspace& workspace) const {
        const uint32_t drift = shape_.anchor == Anchor::before ? 0 : drift_;
        const auto key_of = [&](uint32_t place) {
            return key_at(text, ptrdiff_t{place} + offset, shape_.letters) | tag;
        };
        table_.look_up(places, key_of, [&](std::span<const KeyTable::Match> matches) {
            for (const auto& [place, value] : matches) {
                const Seed& seed = seeds_[value];
                if (place + drift < seed.offset) continue;
                if (mismatches_) {
                    mismatches_->verify(seed.probe, place - seed.offset, before_, after_, text, workspace);
                } else {
                    workspace.add_candidate(
                        {seed.probe, minus_or_zero(place, seed.offset + drift), place + drift + 1 - seed.offset});
                }
            }
        });
    }

    SeedShape shape_;
    Simd simd_;
    uint32_t drift_;  ///< How far gaps can move a part.
    Pam before_;
    Pam after_;
    std::vector<Seed> seeds_;
    uint32_t furthest_ = 0;
    KeyTable table_;
    Word anchor_pam_;
    std::optional<MismatchVerifier> mismatches_;
    std::optional<EditVerifier> edits_;
};

}  // namespace

KernelPtr make_seeds(const Probes& probes, Tolerance tolerance, const SeedShape& shape, Simd simd) {
    return std::make_unique<Seeds>(probes, tolerance, shape, simd);
}

}  // namespace nucsift
