#pragma once

#include <array>
#include <string>
#include <vector>

#include "support/text.hpp"

namespace nucsift {

/// A value for each of A, C, G and T.
using PerBase = std::array<double, 4>;

/// One position of a matrix: probabilities that sum to 1, and the number of sites behind them.
struct MatrixColumn {
    PerBase probabilities;
    double sites;
};

/// A motif as the user gave it: a clean pattern, or else a matrix.
struct MotifSpec {
    std::string id;
    std::string pattern;
    std::string other_name = {};  ///< A matrix's name beside its ID.
    std::vector<MatrixColumn> matrix = {};

    bool is_matrix() const { return !matrix.empty(); }
    /// The name in the output, with `_` for white space.
    std::string name() const {
        return as_one_word(id.empty() ? pattern : other_name.empty() ? id : id + "_" + other_name);
    }
};

}  // namespace nucsift
