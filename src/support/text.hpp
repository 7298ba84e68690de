#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Small string helpers. All are independent of the locale.
namespace nucsift {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}
constexpr bool is_letter(char c) {
    return is_lower(static_cast<char>(c | 0x20));
}
constexpr bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}
constexpr bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
constexpr bool is_control(char c) {
    return (c >= 0 && c < ' ') || c == '\x7F';
}
constexpr char to_upper(char c) {
    return is_lower(c) ? static_cast<char>(c - 32) : c;
}
constexpr bool is_one_of(char c, std::string_view set) {
    return set.find(c) != std::string_view::npos;
}

std::string to_upper(std::string_view text);
/// With `_` for each white space and control character.
std::string as_one_word(std::string text);
std::string_view trim(std::string_view text);

/// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The runs of characters between white space.
std::vector<std::string_view> split_words(std::string_view text);
std::string_view first_word(std::string_view text);
/// Removes the first line from `text` and returns it without its LF, CRLF or CR.
std::string_view take_line(std::string_view& text);

/// The whole of `text` as a number, or nothing.
std::optional<uint64_t> parse_unsigned(std::string_view text);
std::optional<double> parse_number(std::string_view text);

/// Users' text for a message: in quotes, shortened, with control characters escaped.
std::string quote(std::string_view text);
/// 1234567 as "1,234,567".
std::string with_commas(uint64_t number);
/// "1 motif" or "1,000 motifs".
std::string counted(uint64_t count, std::string_view noun);

}  // namespace nucsift
