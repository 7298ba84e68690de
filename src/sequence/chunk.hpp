#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sequence/packed_text.hpp"

namespace nucsift {

/// A half-open range of positions in a record, or in the whole input.
struct Interval {
    uint64_t from = 0;
    uint64_t to = 0;

    uint64_t size() const { return minus_or_zero(to, from); }
    bool empty() const { return to <= from; }
    bool contains(uint64_t position) const { return position >= from && position < to; }
    Interval within(Interval other) const { return {std::max(from, other.from), std::min(to, other.to)}; }
};

/// A stretch of one record in a chunk. Each position of a record is owned by at most one segment, which reports the
/// rows that start there; the segment's other bases are context.
struct Segment {
    uint32_t name_at = 0;
    uint32_t name_size = 0;
    uint32_t begin = 0;  ///< The segment's place in the chunk's text.
    uint32_t end = 0;
    int64_t origin = 0;  ///< The record position of `begin`. Negative when a circle's end serves as context.
    Interval owned;
    uint64_t bases_before = 0;   ///< Bases in all earlier records of the run.
    uint64_t record_length = 0;  ///< Known when `ends_record`, and always for circles.
    bool ends_record = false;

    uint32_t text_position(uint64_t record_position) const {
        return static_cast<uint32_t>(begin + static_cast<int64_t>(record_position) - origin);
    }
};

/// The work of one thread at a time: a slice of a chromosome, or thousands of reads.
struct Chunk {
    PackedText text;
    std::string_view letters;  ///< The text as the file spells it. May be empty for 2bit input.
    std::vector<Segment> segments;
    std::string names;

    std::string_view name(const Segment& segment) const { return {names.data() + segment.name_at, segment.name_size}; }
};

/// What the search needs of chunks.
struct ChunkShape {
    size_t size = size_t{256} << 10;
    uint32_t context_before = 0;
    uint32_t context_after = 0;
    bool skip_masked = false;
    bool keep_letters = false;  ///< Fill Chunk::letters even for 2bit input.
    Simd simd = Simd::scalar;
};

/// One thread's means of getting chunks. For each chunk the four steps are called in this order.
class ChunkLoader {
public:
    virtual ~ChunkLoader() = default;
    /// Takes the next part of the input; false at its end. One thread at a time.
    virtual bool claim() = 0;
    /// Concurrent.
    virtual void prepare() {}
    /// Learns the chunk's place from its predecessor. One thread at a time, in the order of the claims.
    virtual void link(Chunk& /*chunk*/) {}
    /// Completes the chunk, which is valid until the next claim. Concurrent.
    virtual void load(Chunk& chunk) = 0;
};

class ChunkSource {
public:
    virtual ~ChunkSource() = default;
    virtual std::unique_ptr<ChunkLoader> make_loader() = 0;
    /// The bases of all records, once the source is exhausted.
    virtual uint64_t bases() const = 0;
};

}  // namespace nucsift
