#include "support/table.hpp"

#include <algorithm>
#include <array>

#include "support/text.hpp"
#include "support/utf8.hpp"

namespace nucsift {

bool TableReader::next_row(bool with_comments) {
    while (!rest_.empty()) {
        line_ = ++lines_read_;
        if (!with_comments && rest_.starts_with('#')) {
            take_line(rest_);
            continue;
        }
        read_row();
        if (!cells_.empty() && (with_comments || !cells_[0].starts_with('#'))) return true;
    }
    return false;
}

void TableReader::read_row() {
    cells_.clear();
    while (true) {
        skip_padding();
        std::string& cell = cells_.emplace_back();
        if (!read_quoted(cell)) {
            const auto end =
                std::find_if(rest_.begin(), rest_.end(), [&](char c) { return is_separator(c) || is_line_end(c); });
            const auto size = static_cast<size_t>(end - rest_.begin());
            cell = trim(rest_.substr(0, size));
            rest_.remove_prefix(size);
        }
        if (rest_.empty() || is_line_end(rest_[0])) break;
        if (is_separator(rest_[0])) rest_.remove_prefix(1);
    }
    take_line(rest_);
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
}

bool TableReader::is_separator(char c) const {
    return c == separator_ || (separator_ == ' ' && c == '\t');
}

void TableReader::skip_padding() {
    while (rest_.starts_with(' ') || (rest_.starts_with('\t') && separator_ != '\t')) rest_.remove_prefix(1);
}

/// A quote that is not closed just before the cell's end is ordinary text.
bool TableReader::read_quoted(std::string& cell) {
    constexpr size_t longest_cell = size_t{1} << 20;
    if (!rest_.starts_with('"')) return false;
    const std::string_view ahead = rest_.substr(0, longest_cell);
    std::string content;
    size_t at = 1;
    for (;; at += 2) {
        const size_t mark = ahead.find('"', at);
        if (mark == std::string_view::npos) return false;
        content += ahead.substr(at, mark - at);
        at = mark;
        if (!ahead.substr(at).starts_with("\"\"")) break;
        content += '"';
    }
    std::string_view after = rest_.substr(at + 1);
    while (separator_ != ' ' && after.starts_with(' ')) after.remove_prefix(1);
    if (!after.empty() && !is_separator(after[0]) && !is_line_end(after[0])) return false;
    lines_read_ += static_cast<uint64_t>(std::count(content.begin(), content.end(), '\n'));
    cell = trim(content);
    rest_ = after;
    return true;
}

std::string with_plain_spaces(std::string text) {
    if (is_ascii(text)) return text;
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> replacements = {
        {{"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"\u200B", ""}, {"\uFEFF", ""}}};
    std::string plain;
    for (std::string_view rest = text; !rest.empty();) {
        const auto* found = std::find_if(replacements.begin(), replacements.end(),
                                         [&](const auto& replacement) { return rest.starts_with(replacement.first); });
        const bool is_plain = found == replacements.end();
        plain += is_plain ? rest.substr(0, 1) : found->second;
        rest.remove_prefix(is_plain ? 1 : found->first.size());
    }
    return plain;
}

}  // namespace nucsift
