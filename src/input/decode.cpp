#include "input/decode.hpp"

#include "input/bgzf.hpp"
#include "input/decompress.hpp"
#include "input/foreign_formats.hpp"
#include "input/utf16.hpp"
#include "support/fault.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace nucsift {
namespace {

constexpr size_t sniffed_bytes = 512;

using Decompress = std::unique_ptr<ByteSource> (*)(ByteReader);

Decompress decompressor_for(std::string_view head) {
    if (bgzf_block_size(head) > 0) return decompress_bgzf;
    if (head.starts_with(gzip_magic)) return decompress_gzip;
    // The second is a skippable frame, which pzstd writes first.
    if (head.starts_with("\x28\xB5\x2F\xFD") || head.starts_with("\x50\x2A\x4D\x18")) return decompress_zstd;
    if (head.starts_with("\xFD\x37zXZ")) return decompress_xz;
    if (head.size() > 3 && head.starts_with("BZh") && is_digit(head[3])) return decompress_bzip2;
    return nullptr;
}

}  // namespace

ByteReader decode(ByteReader input) {
    constexpr int most_layers = 3;  // Browsers sometimes compress a download a second time.
    for (int layer = 0; layer < most_layers; ++layer) {
        const Decompress decompress = decompressor_for(input.peek(sniffed_bytes));
        if (decompress == nullptr) break;
        input = ByteReader(decompress(std::move(input)));
    }
    refuse_foreign_format(input.peek(sniffed_bytes));
    if (const auto order = utf16_byte_order(input.peek(sniffed_bytes))) {
        input = ByteReader(utf16_as_utf8(std::move(input), *order));
    }
    while (input.peek(utf8_bom.size()).starts_with(utf8_bom)) input.consume(utf8_bom.size());
    return input;
}

std::string read_all_text(ByteReader input, size_t limit) {
    input = decode(std::move(input));
    std::string text;
    for (RawBlock block; input.claim(block, size_t{1} << 20);) {
        const std::string_view bytes = block.fill();
        if (is_one_of('\0', bytes)) throw InputFault("this is binary data, not text");
        if (text.size() + bytes.size() > limit) {
            throw InputFault(fmt::format("the file is larger than the limit of {} bytes", with_commas(limit)));
        }
        text += bytes;
    }
    if (text.ends_with('\x1A')) text.pop_back();  // DOS's end-of-file mark.
    return text;
}

}  // namespace nucsift
