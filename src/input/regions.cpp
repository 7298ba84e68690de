#include "input/regions.hpp"

#include <zlib.h>

#include <fmt/format.h>

#include "input/bed_file.hpp"
#include "input/decode.hpp"
#include "support/limits.hpp"
#include "support/table.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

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
