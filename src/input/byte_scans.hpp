#pragma once

#include <cstdint>
#include <string_view>

#include "support/simd.hpp"

namespace nucsift {

/// Counts LF and CR apart, so that a CRLF split between two blocks needs no care.
struct LineCount {
    uint64_t feeds = 0;
    uint64_t returns = 0;

    void count(char line_end) { ++(line_end == '\n' ? feeds : returns); }
    void operator+=(const LineCount& other) {
        feeds += other.feeds;
        returns += other.returns;
    }
    /// The number of the line after those counted, from 1.
    uint64_t current() const { return 1 + (feeds > returns ? feeds : returns); }
};

struct Stripped {
    size_t read = 0;
    size_t written = 0;
    LineCount lines;
};

/// The vector loops of the text parsers. Each may read 128 bytes past its input and write 128 past its output.
struct ByteScans {
    /// Copies letters and drops line ends, up to the first byte that is neither.
    Stripped (*strip)(std::string_view text, char* letters);
    /// Copies the leading letters, and returns their number.
    size_t (*copy_letters)(std::string_view text, char* letters);
    /// The number of leading bytes from '!' to '~'.
    size_t (*count_graphic)(std::string_view text);
    /// The number of bytes before the first LF or CR.
    size_t (*line_length)(std::string_view text);
};

ByteScans byte_scans(Simd simd);

}  // namespace nucsift
