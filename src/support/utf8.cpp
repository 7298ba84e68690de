#include "support/utf8.hpp"

#include <bit>

namespace nucsift {
namespace {

/// The length of the valid UTF-8 character that starts `text`, or 0.
size_t utf8_length(std::string_view text) {
    const auto lead = static_cast<uint8_t>(text[0]);
    if (lead < 0x80) return 1;
    const auto length = static_cast<size_t>(std::countl_one(lead));
    if (length < 2 || length > 4 || length > text.size()) return 0;
    uint32_t code_point = lead & (0x7FU >> length);
    for (const char c : text.substr(1, length - 1)) {
        if ((c & 0xC0) != 0x80) return 0;
        code_point = code_point << 6 | (c & 0x3F);
    }
    const uint32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    const bool surrogate = code_point >= 0xD800 && code_point < 0xE000;
    return code_point >= least && code_point <= 0x10FFFF && !surrogate ? length : 0;
}

}  // namespace

bool is_ascii(std::string_view text) {
    char all = 0;
    for (const char c : text) all |= c;
    return (all & 0x80) == 0;
}

void append_utf8(std::string& text, uint32_t code_point) {
    if (code_point < 0x80) {
        text += static_cast<char>(code_point);
        return;
    }
    const int following = code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    text += static_cast<char>(0xFF80U >> following | code_point >> (6 * following));
    for (int i = following - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code_point >> (6 * i) & 0x3F));
}

std::string as_utf8(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const size_t length = utf8_length(text);
        if (length > 0) {
            result += text.substr(0, length);
        } else {
            append_utf8(result, static_cast<uint8_t>(text[0]));
        }
        text.remove_prefix(std::max<size_t>(length, 1));
    }
    return result;
}

}  // namespace nucsift
