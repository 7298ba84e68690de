#pragma once

#include <span>
#include <string_view>

#include "motif/motif_spec.hpp"

namespace nucsift {

struct Enzyme {
    std::string_view name;
    std::string_view site;  ///< The recognition site, 5' to 3', without the cut position.
};

/// In alphabetical order.
std::span<const Enzyme> enzymes();

/// Finds an enzyme in any letter case. An unknown name throws a UsageError with the nearest known ones.
MotifSpec enzyme_motif(std::string_view name);

}  // namespace nucsift
