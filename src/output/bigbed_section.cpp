#include "output/bigbed_section.hpp"

#include <zlib.h>

#include <utility>
#include "output/bigbed_tree.hpp"

namespace nucsift {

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

}  // namespace nucsift
