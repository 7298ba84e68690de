#pragma once

#include "output/record_list.hpp"

namespace nucsift {

/// The B+ tree from record names to numbers and lengths, for a file in which it starts at `offset`.
std::string bigbed_name_tree(const RecordList& records, uint64_t offset);

}  // namespace nucsift
