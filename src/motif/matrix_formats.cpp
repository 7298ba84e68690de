#include "motif/matrix_formats.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "motif/alphabet.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

double sum_of(const PerBase& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

bool sums_to_one(const PerBase& values) {
    return std::abs(sum_of(values) - 1) <= 0.05;
}

bool has_fraction(const PerBase& values) {
    return std::any_of(values.begin(), values.end(), [](double value) { return value != std::floor(value); });
}

}  // namespace

std::optional<std::vector<double>> parse_numbers(const std::vector<std::string_view>& words, size_t first) {
    std::vector<double> numbers;
    for (size_t i = first; i < words.size(); ++i) {
        const auto number = parse_number(words[i]);
        if (!number) return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers.empty() ? std::nullopt : std::optional(numbers);
}

std::optional<std::array<size_t, 4>> parse_base_order(const std::vector<std::string_view>& words, size_t first) {
    if (words.size() != first + 4) return std::nullopt;
    std::array<size_t, 4> order{};
    BaseSet seen = 0;
    for (size_t i = 0; i < 4; ++i) {
        const BaseSet set = words[first + i].size() == 1 ? base_set_of(words[first + i][0]) : 0;
        if (!std::has_single_bit(set)) return std::nullopt;
        order[i] = static_cast<size_t>(std::countr_zero(set));
        seen |= set;
    }
    return seen == any_base ? std::optional(order) : std::nullopt;
}

std::vector<MatrixColumn> make_matrix(const std::vector<PerBase>& positions, std::optional<double> sites,
                                      uint64_t line) {
    if (positions.empty()) throw InputFault(line, "the matrix has no numbers");
    if (positions.size() > limits::matrix_columns) {
        throw InputFault(line,
                         fmt::format("the matrix is wider than the limit of {} positions", limits::matrix_columns));
    }
    if (!sites && std::all_of(positions.begin(), positions.end(), sums_to_one) &&
        std::any_of(positions.begin(), positions.end(), has_fraction)) {
        sites = default_sites;
    }
    std::vector<MatrixColumn> matrix;
    for (const PerBase& values : positions) {
        if (*std::min_element(values.begin(), values.end()) < 0) {
            throw InputFault(line,
                             "the matrix holds signed weights (log-odds), from which p-values cannot be derived; use "
                             "its counts or probabilities");
        }
        const double total = sum_of(values);
        if (!std::isfinite(total)) throw InputFault(line, "the matrix holds a number that is too large");
        MatrixColumn& column = matrix.emplace_back(MatrixColumn{{}, total > 0 ? sites.value_or(total) : 0});
        for (size_t base = 0; base < 4; ++base) column.probabilities[base] = total > 0 ? values[base] / total : 0.25;
    }
    return matrix;
}

}  // namespace nucsift
