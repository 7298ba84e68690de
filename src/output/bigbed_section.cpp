#include "output/bigbed_section.hpp"

#include <zlib.h>

#include <utility>

#include "support/binary.hpp"

namespace nucsift {
namespace {

/// Appends a tree over `count` sorted items to `out`, root first; `out` will stand at `offset` in the file. Both of
/// bigBed's trees have this shape. `leaf(i)` appends item i. `inner(first, end)` appends the key of a subtree's items.
template <class Leaf, class Inner>
void append_tree(std::string& out, uint64_t offset, size_t count, size_t fanout, size_t leaf_size, size_t inner_size,
                 Leaf&& leaf, Inner&& inner) {
    constexpr size_t node_header_size = 4;
    size_t per_slot = 1;  // The items under one slot of the level being written.
    while (per_slot * fanout < count) per_slot *= fanout;
    for (; per_slot > 0; per_slot /= fanout) {
        const size_t slots = divide_up(count, per_slot);
        const size_t nodes = std::max<size_t>(1, divide_up(slots, fanout));
        const size_t next_level =
            offset + out.size() + nodes * node_header_size + slots * (per_slot == 1 ? leaf_size : inner_size);
        const size_t full_child_size = node_header_size + fanout * (per_slot == fanout ? leaf_size : inner_size);
        for (size_t node = 0; node < nodes; ++node) {
            const size_t end = std::min(slots, (node + 1) * fanout);
            append_binary(out, static_cast<uint8_t>(per_slot == 1), uint8_t{0},
                          static_cast<uint16_t>(end - node * fanout));
            for (size_t slot = node * fanout; slot < end; ++slot) {
                if (per_slot == 1) {
                    leaf(slot);
                } else {
                    inner(slot * per_slot, std::min(count, (slot + 1) * per_slot));
                    append_binary(out, uint64_t{next_level + slot * full_child_size});
                }
            }
        }
        if (per_slot == 1) break;
    }
}

}  // namespace

BigBedSection::BigBedSection(unsigned threads)
    : jobs_(threads, [this](const Packet& packet) {
          for (Block block : packet.blocks) {
              block.offset += blocks_.size();
              leaves_.push_back(block);
          }
          blocks_.append(packet.bytes);
      }) {}

void BigBedSection::add(uint32_t record, uint32_t start, uint32_t end, std::string_view bytes) {
    constexpr size_t packet_bytes = size_t{512} << 10;
    if (open_.blocks.empty() || items_in_block_ == items_per_block || open_.blocks.back().first.first != record ||
        open_.blocks.back().size > packet_bytes) {
        if (open_.bytes.size() >= packet_bytes) submit();
        open_.blocks.push_back({{record, start}, {record, end}, open_.bytes.size(), 0});
        items_in_block_ = 0;
    }
    Block& block = open_.blocks.back();
    block.last.second = std::max(block.last.second, end);
    block.size += bytes.size();
    largest_block_ = std::max(largest_block_, static_cast<uint32_t>(block.size));
    open_.bytes += bytes;
    ++items_in_block_;
    ++items_;
}

BigBedSection::Packet BigBedSection::compressed(const Packet& plain) {
    constexpr int level = 2;
    z_stream stream{};
    if (deflateInit(&stream, level) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&deflateEnd)> closer(&stream, deflateEnd);
    Packet packed{plain.blocks, {}};
    for (Block& block : packed.blocks) {
        const size_t at = packed.bytes.size();
        packed.bytes.resize(at + deflateBound(&stream, block.size));
        stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(plain.bytes.data() + block.offset));
        stream.avail_in = static_cast<uInt>(block.size);
        stream.next_out = reinterpret_cast<Bytef*>(packed.bytes.data() + at);
        stream.avail_out = static_cast<uInt>(packed.bytes.size() - at);
        if (deflate(&stream, Z_FINISH) != Z_STREAM_END) throw Error("zlib could not compress the output");
        block.offset = at;
        block.size = stream.total_out;
        packed.bytes.resize(at + block.size);
        deflateReset(&stream);
    }
    return packed;
}

void BigBedSection::submit() {
    jobs_.submit([plain = std::exchange(open_, {})] { return compressed(plain); });
}

void BigBedSection::finish() {
    submit();
    jobs_.finish();
}

std::string BigBedSection::index(uint64_t offset) const {
    constexpr uint32_t magic = 0x2468ACE0;
    constexpr uint32_t fanout = 256;
    std::string out;
    const auto append_bounds = [&](size_t first, size_t end) {
        GenomePlace last{};
        for (size_t i = first; i < end; ++i) last = std::max(last, leaves_[i].last);
        const GenomePlace start = first < end ? leaves_[first].first : GenomePlace{};
        append_binary(out, start.first, start.second, last.first, last.second);
    };
    const uint64_t tree_offset = offset + blocks_.size();
    append_binary(out, magic, fanout, uint64_t{leaves_.size()});
    append_bounds(0, leaves_.size());
    append_binary(out, tree_offset, items_per_block, uint32_t{0});
    const auto append_leaf = [&](size_t i) {
        append_bounds(i, i + 1);
        append_binary(out, offset + leaves_[i].offset, leaves_[i].size);
    };
    append_tree(out, tree_offset, leaves_.size(), fanout, 32, 24, append_leaf, append_bounds);
    // Some readers fetch a whole node's worth of bytes, however few items it has.
    out.append(size_t{32} * (fanout - (leaves_.empty() ? 0 : (leaves_.size() - 1) % fanout + 1)), '\0');
    return out;
}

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
