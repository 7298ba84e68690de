#pragma once

#include "output/text_target.hpp"

namespace nucsift {

/// BGZF, compressed in parallel. A regular file with coordinates gets a .tbi, or a .csi if a record is too long for
/// that.
std::unique_ptr<TextTarget> make_bgzf_target(const Destination& to, const std::string& header, Coordinates coordinates);

}  // namespace nucsift
