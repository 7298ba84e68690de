#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace nucsift {

inline constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";

bool is_ascii(std::string_view text);
void append_utf8(std::string& text, uint32_t code_point);
/// Keeps valid UTF-8, and reads every other byte as Latin-1.
std::string as_utf8(std::string_view text);

}  // namespace nucsift
