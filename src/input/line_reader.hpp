#pragma once

#include <optional>
#include "input/byte_source.hpp"

namespace nucsift {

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
