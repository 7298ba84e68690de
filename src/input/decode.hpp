#pragma once

#include <optional>

#include "input/byte_source.hpp"

namespace nucsift {

/// Undoes compression, turns UTF-16 into UTF-8 and drops a byte-order mark, all by content. A known format that
/// nucsift does not read throws an InputFault that says how to convert it.
ByteReader decode(ByteReader input);

/// The decoded content of a small file. Refuses binary data and more than `limit` bytes.
std::string read_all_text(ByteReader input, size_t limit);

/// Decoded text a line at a time, with any line ends.
class LineReader {
public:
    explicit LineReader(ByteReader input, uint64_t lines_before = 0)
        : input_(std::move(input)), number_(lines_before) {}

    /// The next line, valid until the next call.
    std::optional<std::string_view> next();
    /// The number of the line last returned, from 1.
    uint64_t number() const { return number_; }

private:
    ByteReader input_;
    uint64_t number_;
};

}  // namespace nucsift
