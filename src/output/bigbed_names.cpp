#include "output/bigbed_names.hpp"

#include "output/bigbed_tree.hpp"

namespace nucsift {

std::string bigbed_name_tree(const RecordList& records, uint64_t offset) {
    constexpr uint32_t magic = 0x78CA8C91;
    const std::vector<uint32_t> order = records.by_name();
    size_t key_size = 1;
    for (const StoredRecord& record : records.all()) key_size = std::max(key_size, record.name.size());
    // One leaf where it can be, because igv.js compares the keys of inner nodes by locale.
    const size_t fanout = std::clamp<size_t>(order.size(), 1, UINT16_MAX);
    std::string out;
    append_binary(out, magic, static_cast<uint32_t>(fanout), static_cast<uint32_t>(key_size), uint32_t{8},
                  uint64_t{order.size()}, uint64_t{0});
    const auto append_key = [&](size_t first, size_t /*end*/) {
        const std::string& name = records.all()[order[first]].name;
        out.append(name).append(key_size - name.size(), '\0');
    };
    const auto append_leaf = [&](size_t i) {
        append_key(i, i + 1);
        append_binary(out, order[i], static_cast<uint32_t>(records.all()[order[i]].length));
    };
    append_tree(out, offset, order.size(), fanout, key_size + 8, key_size + 8, append_leaf, append_key);
    return out;
}

}  // namespace nucsift
