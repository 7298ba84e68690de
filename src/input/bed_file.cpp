#include "input/bed_file.hpp"

#include <fmt/format.h>
#include <cmath>
#include "support/table.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// Digits, perhaps in groups of three as spreadsheets show them, or a whole number as in 2e+05 and 7.0.
std::optional<uint64_t> parse_position(const std::string& cell) {
    if (const auto plain = parse_unsigned(cell)) return plain;
    for (const char mark : {',', ' ', '\''}) {
        const auto groups = split(cell, mark);
        const auto is_group = [](std::string_view group) { return group.size() == 3; };
        if (groups.size() > 1 && groups[0].size() <= 3 && std::all_of(groups.begin() + 1, groups.end(), is_group)) {
            return parse_unsigned(fmt::format("{}", fmt::join(groups, "")));
        }
    }
    // Not "1.000", which may be a thousand.
    const bool is_whole =
        cell.find_first_of("eE") != std::string::npos || cell.ends_with(".0") || cell.ends_with(".00");
    const auto number = is_whole ? parse_number(cell) : std::nullopt;
    if (!number || *number < 0 || *number > 1e15 || *number != std::floor(*number)) return std::nullopt;
    return static_cast<uint64_t>(*number);
}

std::optional<Interval> parse_interval(const std::vector<std::string>& cells) {
    if (cells.size() < 3 || cells[0].empty()) return std::nullopt;
    const auto from = parse_position(cells[1]);
    const auto to = parse_position(cells[2]);
    return from && to ? std::optional(Interval{*from, *to}) : std::nullopt;
}

bool is_browser_line(const std::vector<std::string>& cells) {
    const std::string_view word = first_word(cells[0]);
    return (word == "track" || word == "browser") && !parse_interval(cells);
}

/// The separator that makes a region of the earliest line.
char find_separator(std::string_view text) {
    constexpr uint64_t rows_tried = 100;
    char best = '\t';
    uint64_t best_line = UINT64_MAX;
    for (const char separator : {'\t', ' ', ';', ',', '|'}) {
        TableReader table(text, separator);
        for (uint64_t row = 0; row < rows_tried && table.next_row() && table.line() < best_line; ++row) {
            if (!parse_interval(table.cells())) continue;
            best = separator;
            best_line = table.line();
        }
    }
    return best;
}

[[noreturn]] void refuse_row(uint64_t line, const std::string& row) {
    throw InputFault(line,
                     fmt::format("{} is not a BED region: a record name, a 0-based start and an end", quote(row)));
}

}  // namespace

std::map<std::string, std::vector<Interval>> parse_bed(std::string_view text, const Warn& warn) {
    std::map<std::string, std::vector<Interval>> regions;
    std::vector<std::pair<uint64_t, std::string>> titles;
    bool has_warned = false;
    TableReader table(text, find_separator(text));
    while (table.next_row()) {
        // A line typed by hand into a file of tabs may have spaces.
        std::vector<std::string> cells = table.cells();
        if (is_browser_line(cells)) continue;
        const std::string row = parse_interval(cells) ? "" : fmt::format("{}", fmt::join(cells, " "));
        if (!row.empty()) {
            const auto words = split_words(row);
            cells.assign(words.begin(), words.end());
        }
        if (const auto region = parse_interval(cells)) {
            if (region->from > region->to) throw InputFault(table.line(), "the region ends before it starts");
            if (!has_warned && (is_one_of('E', cells[1]) || is_one_of('E', cells[2]))) {
                warn(fmt::format("line {}: a position has an exponent, so a spreadsheet may have rounded it",
                                 table.line()));
                has_warned = true;
            }
            regions[std::string(first_word(cells[0]))].push_back(*region);
            continue;
        }
        const auto is_number = [](const std::string& cell) { return parse_number(cell).has_value(); };
        const bool is_broken_region = cells.size() > 1 && std::any_of(cells.begin() + 1, cells.end(), is_number) &&
                                      (is_number(cells[1]) || (cells.size() > 2 && is_number(cells[2])));
        if (!regions.empty() || (is_broken_region && table.cells().size() > 1)) refuse_row(table.line(), row);
        titles.emplace_back(table.line(), row);
    }
    if (regions.empty() && !titles.empty()) refuse_row(titles[0].first, titles[0].second);
    for (const auto& [line, row] : titles) warn(fmt::format("line {}: skipped {} as a heading", line, quote(row)));
    if (regions.empty()) warn("holds no regions, so there will be no hits");
    return regions;
}

}  // namespace nucsift
