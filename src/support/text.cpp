#include "support/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/core.h>
#include "support/utf8.hpp"

namespace nucsift {
namespace {

template <class T>
std::optional<T> parse_whole(std::string_view text) {
    T value{};
    const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
    if (result.ec != std::errc{} || result.ptr != text.data() + text.size()) return std::nullopt;
    return value;
}

}  // namespace

std::string to_upper(std::string_view text) {
    std::string upper(text);
    for (char& c : upper) c = to_upper(c);
    return upper;
}

std::string as_one_word(std::string text) {
    for (char& c : text) c = is_space(c) || is_control(c) ? '_' : c;
    return text;
}

std::string_view trim(std::string_view text) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        pieces.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    pieces.push_back(text);
    return pieces;
}

std::string_view first_word(std::string_view text) {
    text = trim(text);
    return text.substr(0, std::find_if(text.begin(), text.end(), [](char c) { return is_space(c); }) - text.begin());
}

std::vector<std::string_view> split_words(std::string_view text) {
    std::vector<std::string_view> words;
    for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
        words.push_back(first_word(text));
    }
    return words;
}

std::string_view take_line(std::string_view& text) {
    size_t end = 0;
    while (end < text.size() && !is_line_end(text[end])) ++end;
    const std::string_view line = text.substr(0, end);
    text.remove_prefix(end);
    if (text.starts_with('\r')) text.remove_prefix(1);
    if (text.starts_with('\n')) text.remove_prefix(1);
    return line;
}

std::optional<uint64_t> parse_unsigned(std::string_view text) {
    return parse_whole<uint64_t>(text);
}

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    const auto number = parse_whole<double>(text);
    return number && std::isfinite(*number) ? number : std::nullopt;
}

std::string quote(std::string_view text) {
    constexpr size_t shown = 60;
    std::string result = "'";
    for (const char c : as_utf8(text.substr(0, shown))) {
        result += is_control(c) ? fmt::format("\\x{:02X}", static_cast<int>(c)) : std::string(1, c);
    }
    return result + (text.size() > shown ? "...'" : "'");
}

std::string with_commas(uint64_t number) {
    std::string digits = std::to_string(number);
    for (size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, ",");
    return digits;
}

std::string counted(uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

}  // namespace nucsift
