#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// The ascending starts in a window at which the PAM may stand, each plus `added`. A letter that is no base may pass
/// for one. The result lies in workspace.positions.
std::span<const uint32_t> find_pam_sites(const PackedText& text, Window starts, WordView pam, uint32_t added, Simd simd,
                                         Workspace& workspace);

}  // namespace nucsift
