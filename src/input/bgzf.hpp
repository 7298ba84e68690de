#pragma once

#include "input/byte_source.hpp"

/// BGZF: gzip members of at most 64 KiB that state their own size, so they can be inflated in parallel.
namespace nucsift {

inline constexpr size_t bgzf_header_size = 18;
inline constexpr size_t bgzf_largest_block = size_t{1} << 16;
inline constexpr std::string_view bgzf_end_marker{
    "\x1F\x8B\x08\x04\0\0\0\0\0\xFF\x06\0BC\x02\0\x1B\0\x03\0\0\0\0\0\0\0\0\0", 28};

/// The compressed size of the block that starts `bytes`, or 0 if no BGZF header is there.
size_t bgzf_block_size(std::string_view bytes);
/// The inflated size that a whole block states.
size_t bgzf_content_size(std::string_view block);
/// Inflates a whole block into `to`, which has room for its content. Thread-safe.
void inflate_bgzf_block(std::string_view block, char* to);

/// A file cut between two blocks is valid gzip; only the missing marker shows it.
[[noreturn]] void throw_missing_bgzf_end();

std::unique_ptr<ByteSource> decompress_bgzf(ByteReader input);

}  // namespace nucsift
