#include "input/regions.hpp"

#include <zlib.h>

#include <cmath>

#include <fmt/format.h>

#include "input/decode.hpp"
#include "support/limits.hpp"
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

/// The same for chr1, Chr1 and 1, and for chrM and MT.
std::string loose_spelling(std::string_view name) {
    std::string loose = to_upper(name);
    if (loose.starts_with("CHR")) loose.erase(0, 3);
    return loose == "M" ? "MT" : loose;
}

}  // namespace

RecordRegions::RecordRegions(std::vector<Interval> regions) {
    std::sort(regions.begin(), regions.end(),
              [](const Interval& a, const Interval& b) { return a.from != b.from ? a.from < b.from : a.to > b.to; });
    for (const Interval& region : regions) {
        if (!region.empty() && (regions_.empty() || region.to > regions_.back().to)) regions_.push_back(region);
    }
}

bool RecordRegions::holds(Interval hit) const {
    const auto first_long_enough = std::partition_point(regions_.begin(), regions_.end(),
                                                        [&](const Interval& region) { return region.to < hit.to; });
    return first_long_enough != regions_.end() && first_long_enough->from <= hit.from;
}

void RecordRegions::add_covered(Interval range, std::vector<Interval>& covered) const {
    auto region = std::partition_point(regions_.begin(), regions_.end(),
                                       [&](const Interval& candidate) { return candidate.to <= range.from; });
    const size_t size_before = covered.size();
    for (; region != regions_.end() && region->from < range.to && !range.empty(); ++region) {
        const Interval part = region->within(range);
        if (covered.size() > size_before && part.from <= covered.back().to) {
            covered.back().to = part.to;
        } else {
            covered.push_back(part);
        }
    }
}

Regions::Regions(ByteReader bed, const Warn& warn) {
    const std::string text = with_plain_spaces(read_all_text(std::move(bed), limits::regions_file_bytes));
    for (auto& [name, regions] : parse_bed(text, warn)) {
        by_record_.emplace(name, RecordRegions(std::move(regions)));
        lookalikes_[loose_spelling(name)];
    }
}

const RecordRegions* Regions::find(std::string_view record) const {
    const auto found = by_record_.find(record);
    return found == by_record_.end() ? nullptr : &found->second;
}

uint32_t Regions::fingerprint() const {
    uLong crc = 0;
    for (const auto& [name, regions] : by_record_) {
        crc = crc32_z(crc, reinterpret_cast<const Bytef*>(name.c_str()), name.size() + 1);
        if (regions.all().empty()) continue;
        crc = crc32_z(crc, reinterpret_cast<const Bytef*>(regions.all().data()), regions.all().size_bytes());
    }
    return static_cast<uint32_t>(crc);
}

void Regions::note_record(std::string_view record) const {
    const auto found = lookalikes_.find(loose_spelling(record));
    if (found == lookalikes_.end()) return;
    const std::lock_guard lock(lookalikes_mutex_);
    std::vector<std::string>& names = found->second;
    if (std::find(names.begin(), names.end(), record) == names.end()) names.emplace_back(record);
}

std::string Regions::describe_unmatched() const {
    constexpr size_t shown = 5;
    std::vector<std::string> unmatched;
    std::string hint;
    for (const auto& entry : by_record_) {
        const std::vector<std::string>& names = lookalikes_.at(loose_spelling(entry.first));
        if (std::find(names.begin(), names.end(), entry.first) != names.end()) continue;
        unmatched.push_back(quote(entry.first));
        if (hint.empty() && !names.empty()) {
            hint = fmt::format(". The regions say {} where the sequences say {}; rename one of them", unmatched.back(),
                               quote(names[0]));
        }
    }
    if (unmatched.empty()) return "";
    const size_t count = unmatched.size();
    unmatched.resize(std::min(count, shown));
    return fmt::format("{} region name{} no record: {}{}{}", count, count == 1 ? " matches" : "s match",
                       fmt::join(unmatched, ", "), count > shown ? ", ..." : "", hint);
}

}  // namespace nucsift
