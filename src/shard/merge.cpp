#include "shard/merge.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "shard/sidecar.hpp"

namespace nucsift {
namespace {

bool accompanies_part(const std::string& path, const std::set<std::string>& named) {
    const size_t dot = path.rfind('.');
    if (dot == std::string::npos) return false;
    const std::string_view extension = std::string_view(path).substr(dot);
    return (extension == sidecar_extension || extension == ".tbi" || extension == ".csi") &&
           named.contains(path.substr(0, dot));
}

[[noreturn]] void refuse_missing(const std::map<uint32_t, std::string>& present, uint32_t count) {
    constexpr size_t shown = 20;
    std::vector<uint32_t> missing;
    for (uint32_t index = 1; index <= count && missing.size() < shown; ++index) {
        if (!present.contains(index)) missing.push_back(index);
    }
    const size_t total = count - present.size();
    throw Error(fmt::format("{} of the {} parts {} missing: shard {}{}", total, count, total == 1 ? "is" : "are",
                            fmt::join(missing, ", "), total > shown ? ", ..." : ""));
}

}  // namespace

PartSet gather_parts(const std::vector<std::string>& named) {
    const std::set<std::string> all_named(named.begin(), named.end());
    PartSet parts;
    std::map<uint32_t, std::string> by_index;
    for (const std::string& path : named) {
        if (accompanies_part(path, all_named)) continue;
        if (path.ends_with(sidecar_extension)) throw Error(path + ": this is a sidecar; name its part instead");
        SidecarReader sidecar(path);
        sidecar.verify();
        const PartInfo& info = sidecar.info();
        if (by_index.empty()) parts.info = info;
        if (const std::string difference = parts.info.difference_from(info); !difference.empty()) {
            throw Error(fmt::format("{} and {} are from different runs: {}", by_index.at(parts.info.shard.index), path,
                                    difference));
        }
        const auto [earlier, is_new] = by_index.emplace(info.shard.index, path);
        if (!is_new)
            throw Error(fmt::format("shard {}/{} is repeated: {} and {}", info.shard.index, info.shard.count,
                                    earlier->second, path));
    }
    if (by_index.size() < parts.info.shard.count) refuse_missing(by_index, parts.info.shard.count);
    for (const auto& entry : by_index) parts.paths.push_back(entry.second);
    return parts;
}

}  // namespace nucsift
