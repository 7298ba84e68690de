#pragma once

#include "input/byte_source.hpp"

namespace nucsift {

/// Undoes compression, turns UTF-16 into UTF-8 and drops a byte-order mark, all by content. A known format that
/// nucsift does not read throws an InputFault that says how to convert it.
ByteReader decode(ByteReader input);

/// The decoded content of a small file. Refuses binary data and more than `limit` bytes.
std::string read_all_text(ByteReader input, size_t limit);

}  // namespace nucsift
