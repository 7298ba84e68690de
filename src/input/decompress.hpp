#pragma once

#include "input/byte_source.hpp"

/// Decompressors that run in order. Each reads any number of concatenated streams, and checks their checksums.
namespace nucsift {

inline constexpr std::string_view gzip_magic = "\x1F\x8B";

std::unique_ptr<ByteSource> decompress_gzip(ByteReader input);
std::unique_ptr<ByteSource> decompress_zstd(ByteReader input);
std::unique_ptr<ByteSource> decompress_xz(ByteReader input);
std::unique_ptr<ByteSource> decompress_bzip2(ByteReader input);

}  // namespace nucsift
