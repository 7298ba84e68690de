#pragma once

#include "shard/part_info.hpp"

namespace nucsift {

/// All the parts of one run.
struct PartSet {
    std::vector<std::string> paths;  ///< In shard order.
    PartInfo info;                   ///< That of one of them.
};

/// Reads the parts' sidecars, and throws an Error if a part is missing, repeated, unfinished or from another run. A
/// part's own sidecar or index may be named too, as a wildcard does.
PartSet gather_parts(const std::vector<std::string>& named);

}  // namespace nucsift
