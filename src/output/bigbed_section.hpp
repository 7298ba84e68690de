#pragma once

#include "support/ordered_jobs.hpp"
#include "support/spool.hpp"

namespace nucsift {

/// A place in the genome as bigBed orders them: a record's number, then a position.
using GenomePlace = std::pair<uint32_t, uint32_t>;

/// Items in zlib blocks, with the R-tree that finds them: bigBed's rows, or one of its zoom levels. The blocks are
/// compressed in parallel and wait in a spool, since what precedes them in the file is known last.
class BigBedSection {
public:
    static constexpr uint32_t items_per_block = 512;

    explicit BigBedSection(unsigned threads);

    /// Items come in order of record and start. `bytes` is the whole item.
    void add(uint32_t record, uint32_t start, uint32_t end, std::string_view bytes);
    void finish();

    uint64_t items() const { return items_; }
    uint32_t largest_block() const { return largest_block_; }
    const Spool& blocks() const { return blocks_; }
    /// The R-tree, for a file in which the blocks start at `offset` and the tree follows them.
    std::string index(uint64_t offset) const;

private:
    struct Block {
        GenomePlace first;
        GenomePlace last;  ///< The largest end, which need not be the last item's.
        uint64_t offset;
        uint64_t size;
    };
    /// Blocks that are compressed together; offsets are into `bytes`.
    struct Packet {
        std::vector<Block> blocks;
        std::string bytes;
    };

    static Packet compressed(const Packet& plain);
    void submit();

    Packet open_;
    uint32_t items_in_block_ = 0;
    uint64_t items_ = 0;
    uint32_t largest_block_ = 0;
    std::vector<Block> leaves_;
    Spool blocks_;
    OrderedJobs<Packet> jobs_;
};

}  // namespace nucsift
