#pragma once

#include <algorithm>

#include <cstdint>

#include "motif/motif_spec.hpp"

namespace nucsift {

inline constexpr PerBase uniform_background = {0.25, 0.25, 0.25, 0.25};

/// A matrix in FIMO's integer scores, with the exact p-value of every score that is a hit.
class ScoreTable {
public:
    using Column = std::array<int32_t, 4>;

    /// Throws a UsageError if a cell would be minus infinity.
    ScoreTable(const std::vector<MatrixColumn>& matrix, const PerBase& background, double pseudocount, double pvalue);

    const std::vector<Column>& columns() const { return columns_; }
    bool can_hit() const { return !pvalues_.empty(); }
    /// The least score of a hit.
    int32_t threshold() const { return threshold_; }

    double pvalue(int32_t score) const { return pvalues_.at(static_cast<size_t>(score - threshold_)); }
    uint16_t bed_score(int32_t score) const { return bed_scores_.at(static_cast<size_t>(score - threshold_)); }
    double log_odds(int32_t score) const { return score / scale_ + static_cast<double>(columns_.size()) * offset_; }
    /// The chance that a window is a hit, where bases are drawn from `composition`.
    double hit_probability(const PerBase& composition) const;

private:
    std::vector<Column> columns_;
    double scale_ = 1;
    double offset_ = 0;
    int32_t threshold_ = 0;
    std::vector<double> pvalues_;  ///< From the threshold to the best score.
    std::vector<uint16_t> bed_scores_;
};

inline int32_t best_of(const ScoreTable::Column& column) {
    return std::max({column[0], column[1], column[2], column[3]});
}

int32_t best_score(const std::vector<ScoreTable::Column>& columns);

}  // namespace nucsift
