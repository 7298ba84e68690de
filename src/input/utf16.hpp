#pragma once

#include <bit>
#include <optional>
#include "input/byte_source.hpp"

namespace nucsift {

/// By the byte-order mark, or else by ASCII text with every other byte zero. Nothing if `head` is not UTF-16.
std::optional<std::endian> utf16_byte_order(std::string_view head);

std::unique_ptr<ByteSource> utf16_as_utf8(ByteReader input, std::endian order);

}  // namespace nucsift
