#pragma once

#include <algorithm>
#include <string>

#include "support/file.hpp"

namespace nucsift {

/// htslib and libBigWig write only to files that they open by name. They get a scratch file, which this copies to the
/// real output, so that it is atomic, may be a pipe, and has every write checked.
inline void copy_scratch(const File& scratch, File& output) {
    std::string bytes;
    for (uint64_t offset = 0, size = scratch.size(); offset < size; offset += bytes.size()) {
        bytes.resize(std::min<uint64_t>(size - offset, size_t{1} << 20));
        scratch.read_at(offset, bytes.data(), bytes.size());
        output.write(bytes);
    }
}

}  // namespace nucsift
