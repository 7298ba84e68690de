#include "input/two_bit.hpp"

#include <utility>

#include "input/two_bit_planes.hpp"
#include "support/fault.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// N or lower-case blocks: `count` starts at `offset`, then as many sizes. They stay on disk; a mammal has millions.
struct BlockTable {
    uint64_t offset = 0;
    uint32_t count = 0;

    uint64_t end() const { return offset + 8 * uint64_t{count}; }
};

struct RecordLayout {
    BlockTable unknown;
    BlockTable masked;

    uint64_t bases_offset() const { return masked.end() + 4; }
};

class TwoBitStore final : public RecordStore {
public:
    explicit TwoBitStore(File file) : file_(std::move(file)), size_(file_.size()) {
        Cursor index(*this, size_t{16} << 10);
        swapped_ = index.number() != two_bit_magic;
        const uint32_t version = index.number();
        if (version > 1) throw InputFault(fmt::format("2bit version {} is unknown; 0 and 1 are read", version));
        const uint32_t count = index.number();
        index.number();
        std::vector<uint64_t> offsets;
        for (uint32_t i = 0; i < count; ++i) {
            const auto name_size = static_cast<uint8_t>(index.take(1)[0]);
            std::string name(first_word(index.take(name_size)));
            if (std::any_of(name.begin(), name.end(), is_control)) throw InputFault("the 2bit index is corrupt");
            records.push_back({name.empty() ? fmt::format("unnamed_{}", i + 1) : std::move(name), 0});
            offsets.push_back(version == 0 ? index.number() : index.long_number());
        }
        read_headers(offsets);
    }

    std::unique_ptr<RecordReader> make_reader() const override { return std::make_unique<Reader>(*this); }

private:
    /// Buffered reading of the file's integers.
    class Cursor {
    public:
        Cursor(const TwoBitStore& store, size_t buffer_size) : store_(store), buffer_size_(buffer_size) {}

        /// If it must read, it reads at least `beyond` bytes more, where the file has them.
        std::string_view take(size_t count, size_t beyond = 0) {
            store_.require(position, count);
            if (position < buffer_offset_ || position + count > buffer_offset_ + buffer_.size()) {
                buffer_offset_ = position;
                buffer_.resize(std::min<uint64_t>(std::max(count + beyond, buffer_size_), store_.size_ - position));
                store_.file_.read_at(position, buffer_.data(), buffer_.size());
            }
            position += count;
            return std::string_view(buffer_).substr(position - count - buffer_offset_, count);
        }
        uint32_t number() {
            const auto value = load_unaligned<uint32_t>(take(4).data());
            return store_.swapped_ ? __builtin_bswap32(value) : value;
        }
        uint64_t long_number() {
            const auto value = load_unaligned<uint64_t>(take(8).data());
            return store_.swapped_ ? __builtin_bswap64(value) : value;
        }
        uint32_t number_at(uint64_t offset) {
            position = offset;
            return number();
        }

        uint64_t position = 0;

    private:
        const TwoBitStore& store_;
        size_t buffer_size_;
        uint64_t buffer_offset_ = 0;
        std::string buffer_;
    };

    class Reader final : public RecordReader {
    public:
        explicit Reader(const TwoBitStore& store) : store_(store), starts_(store, 4096), sizes_(store, 4096) {}

        void read(std::span<const Extent> extents, size_t size, const ChunkShape& shape, Chunk& chunk) override {
            chunk.text.reset(size);
            char* letters = shape.keep_letters ? letters_.ensure(size) : nullptr;
            chunk.letters = {letters, shape.keep_letters ? size : 0};
            size_t at = 0;
            for (const Extent& extent : extents) {
                const RecordLayout& layout = store_.layouts_[extent.record];
                const auto put_other = [&](size_t from, size_t count) { chunk.text.put_other(at + from, count); };
                if (std::exchange(checked_record_, extent.record) != extent.record)
                    check_order(layout.unknown, store_.records[extent.record].length);
                put_bases(layout, extent, at, shape.simd, chunk.text);
                for_each_block(layout.unknown, extent, put_other);
                if (shape.keep_letters) spell(layout, extent, chunk.text, at, letters + at);
                if (shape.skip_masked) for_each_block(layout.masked, extent, put_other);
                at += extent.size;
            }
        }

    private:
        void put_bases(const RecordLayout& layout, const Extent& extent, size_t at, Simd simd, PackedText& text) {
            const size_t lead = extent.from % 4;
            const size_t bytes = divide_up(lead + extent.size, 4);
            store_.file_.read_at(layout.bases_offset() + extent.from / 4, packed_.ensure(bytes), bytes);
            two_bit_to_planes(packed_.data(), bytes, low_.ensure(bytes / 16), high_.ensure(bytes / 16), simd);
            text.put_bases(at, low_.data(), high_.data(), lead, extent.size);
        }

        void spell(const RecordLayout& layout, const Extent& extent, const PackedText& text, size_t at, char* letters) {
            text.spell(at, extent.size, false, letters);
            for_each_block(layout.masked, extent, [&](size_t from, size_t count) {
                for (char& letter : std::span(letters + from, count)) letter = static_cast<char>(letter | 0x20);
            });
        }

        /// Blocks are found by bisection, and a missed N block would read as poly-T.
        void check_order(const BlockTable& table, uint64_t length) {
            uint64_t previous_end = 0;
            for (uint64_t i = 0; i < table.count; ++i) {
                const Interval block = block_of(table, i);
                if (block.from < previous_end || block.to > length)
                    throw InputFault("the 2bit file's N blocks are corrupt");
                previous_end = block.to;
            }
        }

        Interval block_of(const BlockTable& table, uint64_t index) {
            const uint64_t start = starts_.number_at(table.offset + 4 * index);
            return {start, start + sizes_.number_at(table.offset + 4 * (table.count + index))};
        }

        /// Calls use(offset in the extent, size) for each block's part in the extent.
        template <class Use>
        void for_each_block(const BlockTable& table, const Extent& extent, Use&& use) {
            const Interval wanted{extent.from, extent.from + extent.size};
            uint64_t first = 0;  // The last block that starts at or before the extent, if any does.
            for (uint64_t after = table.count; after - first > 1;) {
                const uint64_t middle = (first + after) / 2;
                (starts_.number_at(table.offset + 4 * middle) <= wanted.from ? first : after) = middle;
            }
            for (uint64_t i = first; i < table.count; ++i) {
                const Interval block = block_of(table, i);
                if (block.from >= wanted.to) break;
                const Interval part = wanted.within(block);
                if (!part.empty()) use(part.from - wanted.from, part.size());
            }
        }

        const TwoBitStore& store_;
        Cursor starts_;
        Cursor sizes_;
        size_t checked_record_ = SIZE_MAX;
        Buffer<char> packed_;
        Buffer<uint64_t> low_;
        Buffer<uint64_t> high_;
        Buffer<char> letters_;
    };

    void require(uint64_t offset, uint64_t count) const {
        if (offset > size_ || count > size_ - offset) {
            throw InputFault("the 2bit data is cut short or corrupt; fetch or copy the file again");
        }
    }

    /// The headers of small neighbouring records come in one read: every shard reads them all, perhaps over a network.
    void read_headers(const std::vector<uint64_t>& offsets) {
        constexpr uint64_t usual_header = 128;
        constexpr uint64_t bridged_gap = 4096;
        constexpr uint64_t longest_read = uint64_t{32} << 10;
        Cursor header(*this, usual_header);
        layouts_.reserve(offsets.size());
        for (size_t i = 0, unread = 0; i < offsets.size(); ++i) {
            if (i == unread) {
                do {
                    ++unread;
                } while (unread < offsets.size() && offsets[unread] - offsets[unread - 1] <= bridged_gap &&
                         offsets[unread] - offsets[i] <= longest_read);
                header.position = offsets[i];
                header.take(offsets[unread - 1] - offsets[i] + sizeof(uint32_t), usual_header);
            }
            records[i].length = header.number_at(offsets[i]);
            RecordLayout& layout = layouts_.emplace_back();
            for (BlockTable* table : {&layout.unknown, &layout.masked}) {
                table->count = header.number();
                table->offset = header.position;
                header.position = table->end();
            }
            require(layout.bases_offset(), divide_up(records[i].length, 4));
        }
    }

    File file_;
    uint64_t size_;
    bool swapped_ = false;
    std::vector<RecordLayout> layouts_;
};

}  // namespace

bool is_two_bit(std::string_view head) {
    if (head.size() < 4) return false;
    const auto magic = load_unaligned<uint32_t>(head.data());
    return magic == two_bit_magic || __builtin_bswap32(magic) == two_bit_magic;
}

std::unique_ptr<RecordStore> open_two_bit(File file) {
    return std::make_unique<TwoBitStore>(std::move(file));
}

}  // namespace nucsift
