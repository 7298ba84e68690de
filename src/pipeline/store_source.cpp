#include "pipeline/store_source.hpp"

#include "input/protein_check.hpp"

namespace nucsift {
namespace {

/// The layout of one chunk, before its bases are read.
struct ChunkOrder {
    std::vector<Segment> segments;
    std::string names;
    std::vector<Extent> extents;
    uint32_t size = 0;
};

class StoreSource final : public ChunkSource {
public:
    StoreSource(const RecordStore& store, const ChunkShape& shape, const StoreScan& scan)
        : store_(store), shape_(shape), scan_(scan), bases_(store.bases()), bases_before_(scan.bases_before) {
        shape_.context_after = std::max(shape.context_after, protein_check_letters);
        // A shard goes straight to its own records.
        while (record_ < store.records.size() &&
               bases_before_ + store.records[record_].length < scan.selection.shard.from)
            bases_before_ += store.records[record_++].length;
        if (has_record()) list_pieces();
    }

    std::unique_ptr<ChunkLoader> make_loader() override { return std::make_unique<Loader>(*this); }
    uint64_t bases() const override { return bases_; }

private:
    class Loader final : public ChunkLoader {
    public:
        explicit Loader(StoreSource& source) : source_(source), reader_(source.store_.make_reader()) {}

        bool claim() override { return source_.next(order_); }

        void load(Chunk& chunk) override {
            std::swap(chunk.segments, order_.segments);
            std::swap(chunk.names, order_.names);
            reader_->read(order_.extents, order_.size, source_.shape_, chunk);
            refuse_protein(chunk);
        }

    private:
        StoreSource& source_;
        std::unique_ptr<RecordReader> reader_;
        ChunkOrder order_;
    };

    bool has_record() const { return record_ < store_.records.size() && bases_before_ < scan_.selection.shard.to; }

    /// Lists what to read of the current record. An empty piece at its end announces the record's length.
    void list_pieces() {
        constexpr uint64_t bridged_gap = 4096;  // Reading this much more is cheaper than another read.
        const StoredRecord& record = store_.records[record_];
        const Interval in_shard = scan_.selection.shard_of_record(bases_before_).within({0, record.length});
        const Selection read = shape_.keep_letters ? Selection{} : scan_.selection;
        read.find_starts(record.name, in_shard, starts_);
        pieces_.clear();
        next_piece_ = 0;
        for (const Interval& range : starts_) {
            if (pieces_.empty() || range.from > pieces_.back().to + bridged_gap) pieces_.push_back(range);
            pieces_.back().to = range.to;
        }
        const bool reaches_end = !pieces_.empty() && pieces_.back().to == record.length;
        if (!reaches_end && scan_.selection.has_end_of(bases_before_, record.length))
            pieces_.push_back({record.length, record.length});
    }

    bool next(ChunkOrder& order) {
        constexpr size_t most_segments = 8192;
        order.segments.clear();
        order.names.clear();
        order.extents.clear();
        order.size = 0;
        while (has_record() && order.size < shape_.size && order.segments.size() < most_segments) {
            if (next_piece_ == pieces_.size()) {
                bases_before_ += store_.records[record_].length;
                ++record_;
                if (has_record()) list_pieces();
                continue;
            }
            Interval& piece = pieces_[next_piece_];
            const Interval owned{piece.from, std::min(piece.to, piece.from + shape_.size - order.size)};
            add_segment(owned, order);
            piece.from = owned.to;
            if (piece.empty()) ++next_piece_;
        }
        if (scan_.counter != nullptr && bases_ > 0) {
            const auto share = static_cast<double>(order.size) / static_cast<double>(bases_);
            *scan_.counter += static_cast<uint64_t>(share * static_cast<double>(scan_.file_bytes));
        }
        return !order.segments.empty();
    }

    void add_segment(Interval owned, ChunkOrder& order) const {
        const StoredRecord& record = store_.records[record_];
        const auto length = static_cast<int64_t>(record.length);
        auto from = static_cast<int64_t>(owned.from);
        auto to = static_cast<int64_t>(owned.to);
        if (!owned.empty()) {
            // Hits that start before a circle's origin give the rows that start at it. No hit goes round twice, but a
            // rival may be longer than the hit by as much as the context before.
            const bool has_origin = scan_.circular && owned.from == 0;
            const int64_t beyond_ends = scan_.circular ? length + shape_.context_before : 0;
            from = std::max(from - shape_.context_before - (has_origin ? shape_.context_after : 0), -beyond_ends);
            to = std::min(to + shape_.context_after, length + beyond_ends);
        }
        order.segments.push_back({.name_at = static_cast<uint32_t>(order.names.size()),
                                  .name_size = static_cast<uint32_t>(record.name.size()),
                                  .begin = order.size,
                                  .end = static_cast<uint32_t>(order.size + to - from),
                                  .origin = from,
                                  .owned = owned,
                                  .bases_before = bases_before_,
                                  .record_length = record.length,
                                  .ends_record = owned.to == record.length});
        order.names += record.name;
        order.size = order.segments.back().end;
        while (from < to) {
            const int64_t position = (from % length + length) % length;
            const int64_t size = std::min(to - from, length - position);
            order.extents.push_back({record_, static_cast<uint64_t>(position), static_cast<uint32_t>(size)});
            from += size;
        }
    }

    const RecordStore& store_;
    ChunkShape shape_;
    StoreScan scan_;
    uint64_t bases_;
    size_t record_ = 0;
    uint64_t bases_before_;
    std::vector<Interval> starts_;
    std::vector<Interval> pieces_;
    size_t next_piece_ = 0;
};

}  // namespace

std::unique_ptr<ChunkSource> make_store_source(const RecordStore& store, const ChunkShape& shape,
                                               const StoreScan& scan) {
    return std::make_unique<StoreSource>(store, shape, scan);
}

}  // namespace nucsift
