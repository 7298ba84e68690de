#include "motif/score_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "nucsift/error.hpp"

namespace nucsift {
namespace {

constexpr double score_range = 1000;

/// Entry d is the probability of a score that is d below the best, for each d below `count` that a window can have.
std::vector<double> deficit_distribution(const std::vector<ScoreTable::Column>& columns, const PerBase& composition,
                                         size_t count) {
    std::vector<double> current = {1.0};
    std::vector<double> next;
    for (const ScoreTable::Column& column : columns) {
        const auto spread = static_cast<size_t>(best_of(column) - *std::min_element(column.begin(), column.end()));
        next.assign(std::min(count, current.size() + spread), 0.0);
        for (size_t base = 0; base < 4; ++base) {
            const auto deficit = static_cast<size_t>(best_of(column) - column[base]);
            const size_t end = std::min(next.size(), deficit + current.size());
            for (size_t d = deficit; d < end; ++d) next[d] += current[d - deficit] * composition[base];
        }
        std::swap(current, next);
    }
    return current;
}

}  // namespace

int32_t best_score(const std::vector<ScoreTable::Column>& columns) {
    int32_t sum = 0;
    for (const ScoreTable::Column& column : columns) sum += best_of(column);
    return sum;
}

ScoreTable::ScoreTable(const std::vector<MatrixColumn>& matrix, const PerBase& background, double pseudocount,
                       double pvalue) {
    std::vector<double> odds;
    for (const MatrixColumn& column : matrix) {
        for (size_t base = 0; base < 4; ++base) {
            const double smoothed = (column.probabilities[base] * column.sites + pseudocount * background[base]) /
                                    (column.sites + pseudocount);
            odds.push_back(std::log2(smoothed / background[base]));
            if (!std::isfinite(odds.back())) throw UsageError("it has a zero cell, so --pseudocount must be above 0");
        }
    }
    const auto [least, most] = std::minmax_element(odds.begin(), odds.end());
    offset_ = std::floor(*least);
    // A matrix equal to the background has no range to scale: every window scores the same.
    if (*most > offset_) scale_ = std::max(1.0, std::floor(score_range / (*most - offset_)));
    columns_.resize(matrix.size());
    for (size_t i = 0; i < odds.size(); ++i) {
        columns_[i / 4][i % 4] = static_cast<int32_t>(std::floor((odds[i] - offset_) * scale_ + 0.5));
    }

    // Only the tail up to the threshold is needed, and it is usually a small part of the range.
    for (size_t count = 2048;; count *= 4) {
        pvalues_ = deficit_distribution(columns_, background, count);
        double sum = 0;
        for (double& entry : pvalues_) entry = std::min(1.0, sum += entry);
        if (pvalues_.size() < count || pvalues_.back() > pvalue) break;
    }
    pvalues_.erase(std::upper_bound(pvalues_.begin(), pvalues_.end(), pvalue), pvalues_.end());
    pvalues_.shrink_to_fit();
    std::reverse(pvalues_.begin(), pvalues_.end());
    threshold_ = best_score(columns_) + 1 - static_cast<int32_t>(pvalues_.size());
    for (size_t i = 0; i < pvalues_.size(); ++i) {
        const bool repeats = i > 0 && (pvalues_[i] == pvalues_[i - 1] || bed_scores_.back() == 1000);
        bed_scores_.push_back(
            repeats ? bed_scores_.back()
                    : static_cast<uint16_t>(std::min(1000.0, std::floor(0.5 - 100 * std::log10(pvalues_[i])))));
    }
}

double ScoreTable::hit_probability(const PerBase& composition) const {
    const std::vector<double> distribution = deficit_distribution(columns_, composition, pvalues_.size());
    return std::accumulate(distribution.begin(), distribution.end(), 0.0);
}

}  // namespace nucsift
