#include "search/planner.hpp"

#include <fmt/core.h>

#include "nucsift/error.hpp"
#include "search/automaton.hpp"
#include "search/bit_plane.hpp"
#include "search/boyer_moore.hpp"
#include "search/costs.hpp"
#include "search/edit_filter.hpp"
#include "search/horspool.hpp"
#include "search/kmp.hpp"
#include "search/linear_guard.hpp"
#include "search/matrix_filter.hpp"
#include "search/matrix_seeds.hpp"
#include "search/naive.hpp"
#include "search/rabin_karp.hpp"
#include "search/seeds.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

using Group = std::span<Probe>;

std::string_view name_of(Algorithm algorithm) {
    return algorithm_names.at(static_cast<size_t>(algorithm));
}

/// Whether a word is largely a tandem repeat. Genomes hold long runs of those, in which Horspool barely shifts and
/// Rabin-Karp finds a key at every step.
bool is_repetitive(const Probe& probe) {
    constexpr size_t longest_unit = 12;
    for (size_t unit = 1; unit <= std::min<size_t>(longest_unit, probe.size() / 2); ++unit) {
        size_t repeated = 0;
        for (size_t i = unit; i < probe.size(); ++i) repeated += probe.letters[i] == probe.letters[i - unit] ? 1 : 0;
        if (4 * repeated >= 3 * (probe.size() - unit)) return true;
    }
    return false;
}

/// A way to search a group of probes.
struct Route {
    Algorithm algorithm = Algorithm::automatic;
    double cost = HUGE_VAL;
    std::optional<SeedPlan> seeds = {};
};

class Planner {
public:
    Planner(const MotifSet& motifs, Algorithm forced, Simd simd)
        : plan(simd),
          motifs_(motifs),
          forced_(forced),
          tolerance_{motifs.options().distance(), motifs.options().edits > 0} {
        refuse_matrices_if_forced();
        SortedProbes probes = make_probes(motifs);
        plan.keep(std::move(probes.letters));
        plan_by_length(probes.plain, true);
        for (Probes& alike : probes.inexact) plan_by_length(alike, false);
        if (!direct_.empty()) build({Algorithm::bit_plane, direct_cost(direct_)}, std::move(direct_), false);
        plan_matrices(std::move(probes.matrices));
    }

    Plan plan;

private:
    bool allows(Algorithm algorithm) const { return forced_ == Algorithm::automatic || forced_ == algorithm; }

    [[noreturn]] void refuse(uint32_t probe, std::string_view reason) const {
        throw UsageError(fmt::format("--algorithm {} cannot take motif {}: {}; use --algorithm auto", name_of(forced_),
                                     quote(motifs_[probe / 2].name), reason));
    }

    void refuse_matrices_if_forced() const {
        for (size_t motif = 0; motif < motifs_.size() && !allows(Algorithm::naive); ++motif) {
            if (motifs_[motif].scores != nullptr) refuse(probe_id(motif, false), "it is a matrix");
        }
    }

    void plan_matrices(std::vector<MatrixProbe> matrices) {
        const bool is_naive = forced_ == Algorithm::naive;
        const double column_cost = is_naive ? 1 : cost::matrix_lookup / 2 * cost::vector_factor(plan.simd());
        if (!is_naive) {
            SeededMatrices seeded = make_matrix_seeds(matrices, column_cost, plan.simd());
            if (seeded.kernel)
                plan.add(std::move(seeded.kernel), seeded.cost,
                         "matrix seeds: " + counted(seeded.count, "matrix strand"));
        }
        if (matrices.empty()) return;
        double cost = 0;
        for (const MatrixProbe& probe : matrices) cost += column_cost * static_cast<double>(probe.columns.size());
        const std::string description =
            (is_naive ? "naive: " : "matrix filter: ") + counted(matrices.size(), "matrix strand");
        plan.add(
            is_naive ? make_naive_matrices(std::move(matrices)) : make_matrix_filter(std::move(matrices), plan.simd()),
            cost, description);
    }

    /// A table's keys are limited by its shortest probe, but each table costs a pass over the text. So the probes are
    /// cut into classes of length, and dynamic programming joins neighbours where that is cheaper.
    void plan_by_length(Probes& probes, bool are_plain) {
        if (probes.empty()) return;

        if (!std::is_sorted(probes.begin(), probes.end(), is_shorter))
            std::stable_sort(probes.begin(), probes.end(), is_shorter);
        std::vector<size_t> cuts = {0};
        for (size_t i = 1; i < probes.size(); ++i) {
            const uint32_t shortest = probes[cuts.back()].core_size();
            if (probes[i].core_size() > (shortest < 64 ? shortest + shortest / 8 : 4 * shortest)) cuts.push_back(i);
        }
        cuts.push_back(probes.size());
        const auto group = [&](size_t from, size_t to) {
            return Group(probes).subspan(cuts[from], cuts[to] - cuts[from]);
        };

        struct Best {
            double total = HUGE_VAL;
            size_t from = 0;
            Route route;
        };
        std::vector<Best> best(cuts.size());
        best[0].total = 0;
        for (size_t to = 1; to < cuts.size(); ++to) {
            for (size_t from = 0; from < to; ++from) {
                const Route route = are_plain ? plain_route(group(from, to)) : inexact_route(group(from, to));
                const double total = best[from].total + route.cost;
                if (total < 0.999 * best[to].total) best[to] = {total, from, route};
            }
            if (best[to].total == HUGE_VAL) refuse(probes[cuts[to - 1]].id, inexact_reason());
        }
        if (best.back().from == 0) return build(best.back().route, std::move(probes), are_plain);
        for (size_t to = cuts.size() - 1; to > 0; to = best[to].from) {
            const Group members = group(best[to].from, to);
            build(best[to].route, {members.begin(), members.end()}, are_plain);
        }
    }

    std::string_view inexact_reason() const {
        if (forced_ == Algorithm::rabin_karp) return "it is too short or too degenerate for seeds";
        return tolerance_.errors > 0 ? "it finds exact matches only" : "it takes the letters A, C, G and T only";
    }

    /// The cost of one pass for each probe, from a sample.
    double direct_cost(Group probes) const {
        const size_t sampled = std::min<size_t>(probes.size(), 16);
        const auto cost_of = tolerance_.allows_gaps ? edit_filter_cost : bit_plane_cost;
        double sum = 0;
        for (size_t i = 0; i < sampled; ++i)
            sum += cost_of(probes[i * probes.size() / sampled], tolerance_.errors, plan.simd());
        return sum * static_cast<double>(probes.size()) / static_cast<double>(sampled);
    }

    Route plain_route(Group probes) const {
        const auto count = static_cast<double>(probes.size());
        const uint32_t shortest = probes.front().size();
        const bool fears_repeats = forced_ == Algorithm::automatic && probes.size() < 100 &&
                                   std::any_of(probes.begin(), probes.end(), is_repetitive);
        const double table_cost = cost::interleave + (fears_repeats ? cost::repeat_risk : 0);
        const std::array<Route, 7> routes = {{
            {Algorithm::bit_plane, direct_cost(probes)},
            {Algorithm::rabin_karp, table_cost + shape_rabin_karp(probes.size(), shortest).cost},
            {Algorithm::horspool, table_cost + horspool_cost(probes.size(), shortest)},
            {Algorithm::automaton, cost::automaton(count * probes[probes.size() / 2].size())},
            {Algorithm::boyer_moore, count * cost::letter_by_letter},
            {Algorithm::kmp, count * cost::letter_by_letter},
            {Algorithm::naive, count * cost::letter_by_letter},
        }};
        Route best;
        for (const Route& route : routes) {
            if (allows(route.algorithm) && route.cost < best.cost) best = route;
        }
        return best;
    }

    Route inexact_route(Group probes) const {
        const auto count = static_cast<double>(probes.size());
        if (forced_ == Algorithm::naive) return {forced_, count * cost::letter_by_letter};
        Route best = allows(Algorithm::bit_plane) ? Route{Algorithm::bit_plane, direct_cost(probes)} : Route{};
        if (!allows(Algorithm::rabin_karp)) return best;
        constexpr double prohibitive = 1e9;
        const auto seeds = plan_seeds(probes, tolerance_, std::min(best.cost / count, prohibitive));
        return seeds && seeds->cost < best.cost ? Route{Algorithm::rabin_karp, seeds->cost, seeds} : best;
    }

    /// Moves the probes that have too many keys to the direct search.
    void keep_seedable(const SeedPlan& seeds, Probes& probes) {
        const auto rest = std::stable_partition(probes.begin(), probes.end(), [&](const Probe& probe) {
            return seeds.shape.key_count(probe, tolerance_) <= seeds.most_keys;
        });
        if (rest != probes.end() && !allows(Algorithm::bit_plane)) refuse(rest->id, inexact_reason());
        direct_.insert(direct_.end(), rest, probes.end());
        probes.erase(rest, probes.end());
    }

    void build(const Route& route, Probes probes, bool are_plain) {
        if (route.seeds) keep_seedable(*route.seeds, probes);
        if (probes.empty()) return;
        const std::string description = describe(route, probes);
        KernelPtr kernel = make_kernel(route, probes);
        if (are_plain && forced_ == Algorithm::automatic && route.algorithm != Algorithm::automaton) {
            kernel = with_linear_guard(std::move(kernel), std::move(probes));
        }
        plan.add(std::move(kernel), route.cost, description);
    }

    KernelPtr make_kernel(const Route& route, const Probes& probes) const {
        switch (route.algorithm) {
            case Algorithm::bit_plane:
                return (tolerance_.allows_gaps ? make_edit_filter : make_bit_plane)(probes, tolerance_.errors,
                                                                                    plan.simd());
            case Algorithm::rabin_karp:
                return route.seeds ? make_seeds(probes, tolerance_, route.seeds->shape, plan.simd())
                                   : make_rabin_karp(probes, plan.simd());
            case Algorithm::horspool: return make_horspool(probes);
            case Algorithm::boyer_moore: return make_boyer_moore(probes);
            case Algorithm::kmp: return make_kmp(probes);
            case Algorithm::automaton: return make_automaton(probes);
            default: return make_naive(probes, tolerance_);
        }
    }

    std::string describe(const Route& route, const Probes& probes) const {
        const auto [shortest, longest] = std::minmax_element(probes.begin(), probes.end(), is_shorter);
        std::string text = fmt::format("{}: {} of {}", name_of(route.algorithm), counted(probes.size(), "motif strand"),
                                       shortest->core_size());
        text += longest->size() > shortest->size() ? fmt::format(" to {} letters", longest->core_size()) : " letters";
        if (route.seeds) {
            const SeedShape& shape = route.seeds->shape;
            text += fmt::format(", by {} of {} letters with up to {}{}", counted(shape.parts, "seed"), shape.letters,
                                counted(shape.errors, "error"), shape.anchor == Anchor::none ? "" : ", beside the PAM");
        } else if (route.algorithm == Algorithm::bit_plane && tolerance_.allows_gaps) {
            text += ", by bit-parallel edit distance";
        }
        return text;
    }

    const MotifSet& motifs_;
    Algorithm forced_;
    Tolerance tolerance_;
    Probes direct_;
};

}  // namespace

Plan make_plan(const MotifSet& motifs, Algorithm algorithm, Simd simd) {
    Planner planner(motifs, algorithm, simd);
    return std::move(planner.plan);
}

}  // namespace nucsift
