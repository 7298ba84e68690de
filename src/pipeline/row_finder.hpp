#pragma once

#include <functional>

#include "motif/motif_set.hpp"
#include "output/delivery.hpp"
#include "pipeline/selection.hpp"
#include "search/plan.hpp"

namespace nucsift {

/// What all threads of a scan share.
struct SearchJob {
    const MotifSet& motifs;
    const Plan& plan;
    Selection selection = {};
    size_t hit_limit = size_t{256} << 10;  ///< The most hits that a thread holds at once.
};

/// Searches chunks and turns their hits into rows in record coordinates. One for each thread.
class RowFinder {
public:
    /// Takes a batch, and leaves an empty one in its place. Returns whether to go on.
    using PassOn = std::function<bool(RowBatch& batch, bool ends_chunk)>;

    RowFinder(const SearchJob& job, const Delivery& delivery) : job_(job), delivery_(delivery) {}

    /// Passes on the chunk's rows in order, in one batch or more.
    void process(Chunk& chunk, const PassOn& pass_on);

private:
    /// What is wanted of a segment.
    struct Wanted {
        Interval starts;
        const RecordRegions* regions;
    };

    /// A hit with the place of its row.
    struct PlacedHit {
        size_t segment;
        Interval row;
        const TextHit* hit;
        bool is_remainder;
    };

    void select();
    void add_window(Window window);
    void count_bases(Window window);
    uint32_t allowed_cut(uint32_t position) const;
    bool search(Window window);
    bool place_hits();
    [[gnu::always_inline]] inline bool place(const TextHit& hit, PlacedHit& placed);
    [[gnu::always_inline]] inline bool add_row(const PlacedHit& placed);
    TextSpan keep_matched(const TextHit& hit);
    void open_segment();
    void close_segments_before(size_t segment);

    const SearchJob& job_;
    const Delivery& delivery_;
    Workspace workspace_;
    uint32_t step_ = UINT32_MAX / 2;  ///< The size of window that lately kept within the hit limit.

    const Chunk* chunk_ = nullptr;
    const PassOn* pass_on_ = nullptr;
    std::vector<Wanted> wanted_;
    std::vector<Interval> starts_;
    std::vector<Window> windows_;
    std::vector<PlacedHit> placed_;
    size_t hit_segment_ = 0;
    Buffer<char> matched_;

    RowBatch batch_;
    size_t batch_bytes_ = 0;
    size_t row_segment_ = 0;
    bool is_segment_open_ = false;
};

}  // namespace nucsift
