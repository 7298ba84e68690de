#pragma once

#include "input/record_store.hpp"
#include "support/file.hpp"

namespace nucsift {

inline constexpr uint32_t two_bit_magic = 0x1A412743;

bool is_two_bit(std::string_view head);

/// UCSC 2bit, in either byte order and either version. Checks at once that no record is cut short.
std::unique_ptr<RecordStore> open_two_bit(File file);

}  // namespace nucsift
