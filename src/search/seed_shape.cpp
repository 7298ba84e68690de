#include "search/seed_shape.hpp"

#include "search/costs.hpp"

namespace nucsift {
namespace {

double expansions(WordView letters) {
    double count = 1;
    for (const BaseSet set : letters) count *= std::popcount(set);
    return count;
}

/// The share of positions at which letters match.
double density(WordView letters) {
    return expansions(letters) * std::pow(0.25, static_cast<double>(letters.size()));
}

class KeyLister {
public:
    KeyLister(WordView part, bool allows_gaps, bool from_end)
        : part_(part), allows_gaps_(allows_gaps), from_end_(from_end) {}

    /// `used` letters of the part have become the first `written` bases of `key`.
    void extend(size_t used, size_t written, uint32_t key, uint32_t errors_left) {
        // Without errors left, a plain letter leaves no choice.
        for (; errors_left == 0 && std::max(used, written) < part_.size() && is_single_base(part_[place(used)]); ++used)
            key |= static_cast<uint32_t>(std::countr_zero(part_[place(used)])) << (2 * place(written++));
        if (written == part_.size()) {
            keys.push_back(key);
            return;
        }
        const bool has_letter = used < part_.size();  // After deletions, any base may follow the part.
        const BaseSet set = has_letter ? part_[place(used)] : any_base;
        const bool may_gap = allows_gaps_ && has_letter && errors_left > 0;
        for (uint32_t base = 0; base < 4; ++base) {
            const uint32_t longer = key | base << (2 * place(written));
            const uint32_t cost = (set >> base & 1) != 0 ? 0 : 1;
            if (cost <= errors_left) extend(used + 1, written + 1, longer, errors_left - cost);
            if (may_gap) extend(used, written + 1, longer, errors_left - 1);
        }
        if (may_gap) extend(used + 1, written, key, errors_left - 1);
    }

    std::vector<uint32_t> keys;

private:
    size_t place(size_t index) const { return from_end_ ? part_.size() - 1 - index : index; }

    WordView part_;
    bool allows_gaps_;
    bool from_end_;
};

/// Prices shapes from a sample of the group.
class SeedPricer {
public:
    SeedPricer(std::span<const Probe> probes, Tolerance tolerance, double direct_cost)
        : probes_(probes), tolerance_(tolerance), direct_cost_(direct_cost) {
        const WordView letters = probes[0].letters;
        const double before = density(letters.first(probes[0].pam_before));
        const double after = density(letters.last(probes[0].pam_after));
        site_density_ = std::min(before, after);
        anchor = site_density_ > 0.5 ? Anchor::none : before < after ? Anchor::before : Anchor::after;
        if (anchor == Anchor::none) site_density_ = 1;
    }

    std::optional<SeedPlan> price(const SeedShape& shape) const {
        constexpr size_t sample_size = 16;
        constexpr double most_keys_of_a_probe = 1e5;
        const bool is_anchored = anchor != Anchor::none;
        const double shifts = is_anchored && tolerance_.allows_gaps ? 2.0 * tolerance_.errors + 1 : 1;
        const double lookups = is_anchored ? 1 + (shape.parts - 1) * shifts : 1;
        const double follow_up =
            tolerance_.allows_gaps ? cost::edit_candidate(probes_[0].core_size()) : cost::mismatch_candidate;
        const double per_key =
            site_density_ * cost::chance_of_key(shape.letters) * follow_up * (is_anchored ? lookups / shape.parts : 1) +
            cost::table_entry;
        SeedPlan plan{shape, 0, std::min(most_keys_of_a_probe, direct_cost_ / per_key)};

        const size_t sampled = std::min(sample_size, probes_.size());
        const double weight = static_cast<double>(probes_.size()) / static_cast<double>(sampled);
        double keys = 0;
        for (size_t i = 0; i < sampled; ++i) {
            const double count = shape.key_count(probes_[i * probes_.size() / sampled], tolerance_);
            const bool is_seeded = count <= plan.most_keys;
            keys += is_seeded ? weight * count : 0;
            plan.cost += weight * (is_seeded ? count * per_key : direct_cost_);
        }
        const double key_budget = std::max(cost::most_table_entries, 8.0 * static_cast<double>(probes_.size()));
        if (keys == 0 || keys > key_budget) return std::nullopt;
        // Whatever the sample missed, the table stays within a few times its budget.
        plan.most_keys = std::min(plan.most_keys, 4 * key_budget / static_cast<double>(probes_.size()));
        plan.cost += site_density_ * lookups * cost::filter_lookup(keys);
        if (is_anchored) plan.cost += cost::pam_scan + site_density_ * (cost::pam_site + lookups * cost::gathered_key);
        return plan;
    }

    Anchor anchor;

private:
    std::span<const Probe> probes_;
    Tolerance tolerance_;
    double direct_cost_;
    double site_density_;
};

}  // namespace

std::vector<uint32_t> SeedShape::part_offsets(const Probe& probe) const {
    const auto core = probe.core();
    const uint32_t covered = parts * letters;
    uint32_t first = 0;
    if (anchor == Anchor::none) {
        int looseness = 0;
        int least = 0;
        for (uint32_t start = 1; start + covered <= core.size(); ++start) {
            looseness += std::popcount(core[start + covered - 1]) - std::popcount(core[start - 1]);
            if (looseness < least) {
                least = looseness;
                first = start;
            }
        }
    }
    std::vector<uint32_t> offsets(parts);
    for (uint32_t part = 0; part < parts; ++part) {
        offsets[part] = anchor == Anchor::after ? probe.core_size() - (part + 1) * letters : first + part * letters;
    }
    return offsets;
}

double SeedShape::key_count(const Probe& probe, Tolerance tolerance) const {
    const double one_error = (tolerance.allows_gaps ? 8.0 : 3.0) * letters;
    const std::array<double, most_errors + 1> neighbours = {1, 1 + one_error,
                                                            1 + one_error + one_error * one_error / 2};
    const std::vector<uint32_t> offsets = part_offsets(probe);
    double count = 0;
    for (uint32_t part = 0; part < parts; ++part)
        count += expansions(probe.core().subspan(offsets[part], letters)) *
                 neighbours[part_tolerance(part, tolerance).errors];
    return count;
}

std::vector<uint32_t> seed_keys(WordView part, Tolerance tolerance, bool from_end) {
    KeyLister lister(part, tolerance.allows_gaps, from_end);
    lister.extend(0, 0, 0, tolerance.errors);
    std::vector<uint32_t>& keys = lister.keys;
    if (tolerance.allows_gaps) {
        std::sort(keys.begin(), keys.end());
        keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    }
    return std::move(keys);
}

std::optional<SeedPlan> plan_seeds(std::span<const Probe> probes, Tolerance tolerance, double direct_cost) {
    const SeedPricer pricer(probes, tolerance, direct_cost);
    const bool is_anchored = pricer.anchor != Anchor::none;
    std::optional<SeedPlan> best;
    for (uint32_t errors = 0; errors <= std::min(tolerance.errors, SeedShape::most_errors); ++errors) {
        const uint32_t parts = tolerance.errors / (errors + 1) + 1;
        if (is_anchored && parts > SeedShape::most_anchored_parts) continue;
        const uint32_t longest = std::min(probes[0].core_size() / parts,
                                          is_anchored ? SeedShape::most_anchored_letters : SeedShape::most_letters);
        for (uint32_t letters = longest; letters > errors; --letters) {
            const auto plan = pricer.price({pricer.anchor, parts, letters, errors});
            if (plan && (!best || plan->cost < best->cost)) best = plan;
        }
    }
    return best;
}

}  // namespace nucsift
