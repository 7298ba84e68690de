#include "pipeline/row_finder.hpp"

#include <utility>

#include "support/text.hpp"

namespace nucsift {

void RowFinder::process(Chunk& chunk, const PassOn& pass_on) {
    chunk_ = &chunk;
    pass_on_ = &pass_on;
    batch_.clear();
    batch_bytes_ = hit_segment_ = row_segment_ = 0;
    is_segment_open_ = false;
    select();
    if (!windows_.empty() && delivery_.wants_rows()) {
        chunk.text.record_ends.clear();
        for (const Segment& segment : chunk.segments) chunk.text.record_ends.push_back(segment.end);
        job_.plan.prepare(chunk.text);
        for (const Window window : windows_) {
            if (!search(window)) return;
        }
    }
    close_segments_before(chunk.segments.size());
    pass_on(batch_, true);
}

void RowFinder::select() {
    const Selection& selection = job_.selection;
    wanted_.clear();
    windows_.clear();
    Window counted{0, 0};  // Reads that lie end to end are counted together.
    for (const Segment& segment : chunk_->segments) {
        const std::string_view name = chunk_->name(segment);
        if (selection.regions != nullptr && segment.ends_record) selection.regions->note_record(name);
        const Interval in_shard = segment.owned.within(selection.shard_of_record(segment.bases_before));
        wanted_.push_back({in_shard, selection.find_starts(name, in_shard, starts_)});
        for (const Interval& range : starts_) {
            const Window window{segment.text_position(range.from), segment.text_position(range.to)};
            if (window.from != counted.to) count_bases(std::exchange(counted, window));
            counted.to = window.to;
            add_window({range.from == 0 ? segment.begin : window.from, window.to});  // With a circle's end before it.
        }
    }
    count_bases(counted);
}

void RowFinder::add_window(Window window) {
    constexpr uint32_t bridged_gap = 1024;  // Searching this much more is cheaper than starting the kernels again.
    if (windows_.empty() || window.from > windows_.back().to + bridged_gap) windows_.push_back(window);
    windows_.back().to = window.to;
}

void RowFinder::count_bases(Window window) {
    batch_.coverage.bases += window.size();
    if (delivery_.needs().composition)
        batch_.coverage += {0, chunk_->text.composition(window.from, window.to, job_.plan.simd())};
}

/// The rows that start at a circle's origin are sorted together, so their hits must come from one window.
uint32_t RowFinder::allowed_cut(uint32_t position) const {
    if (!job_.motifs.options().circular) return position;
    const auto segment = std::partition_point(chunk_->segments.begin(), chunk_->segments.end(),
                                              [&](const Segment& candidate) { return candidate.end < position; });
    return segment->owned.contains(0) ? std::max(position, segment->text_position(0) + 1) : position;
}

/// Takes the window in steps small enough for the hit limit, which keeps memory flat however dense the hits are.
bool RowFinder::search(Window window) {
    while (window.size() > 0 && delivery_.wants_rows()) {
        const Window part{window.from, std::min(window.to, allowed_cut(window.from + std::min(step_, window.size())))};
        try {
            job_.plan.search(chunk_->text, part, step_ == 1 ? SIZE_MAX : job_.hit_limit, workspace_);
        } catch (const TooManyHits&) {
            step_ = std::max(1U, std::min(step_, part.size()) / 2);
            continue;
        }
        if (workspace_.hits.size() <= job_.hit_limit / 4 && part.size() >= step_) step_ += step_ / 4 + 1;
        if (!place_hits()) return false;
        window.from = part.to;
    }
    return true;
}

bool RowFinder::place_hits() {
    const bool circular = job_.motifs.options().circular;
    placed_.clear();
    for (const TextHit& hit : workspace_.hits) {
        PlacedHit placed{};
        if (!place(hit, placed)) continue;
        if (circular) {
            placed_.push_back(placed);
        } else if (!add_row(placed)) {
            return false;
        }
    }
    // Cutting hits at the origin changes their order, and can make rows that differ in nothing but their score.
    const auto place_of = [](const PlacedHit& placed) {
        return std::tuple(placed.segment, placed.row.from, placed.row.to, placed.hit->probe);
    };
    const auto score_of = [&](const PlacedHit& placed) {
        return job_.motifs.bed_score(placed.hit->probe / 2, placed.hit->value);
    };
    const auto is_before = [&](const PlacedHit& a, const PlacedHit& b) {
        return place_of(a) != place_of(b) ? place_of(a) < place_of(b) : score_of(a) < score_of(b);
    };
    if (!std::is_sorted(placed_.begin(), placed_.end(), is_before))
        std::stable_sort(placed_.begin(), placed_.end(), is_before);
    return std::all_of(placed_.begin(), placed_.end(), [&](const PlacedHit& placed) { return add_row(placed); });
}

/// False for a hit that crosses records, lies in another segment's part, or is not selected.
bool RowFinder::place(const TextHit& hit, PlacedHit& placed) {
    while (chunk_->segments[hit_segment_].end <= hit.start) ++hit_segment_;
    const Segment& segment = chunk_->segments[hit_segment_];
    if (hit.start + hit.size > segment.end) return false;
    const int64_t start = segment.origin + (hit.start - segment.begin);
    const int64_t end = start + hit.size;
    placed = {hit_segment_,
              {static_cast<uint64_t>(std::max<int64_t>(start, 0)), static_cast<uint64_t>(end)},
              &hit,
              start < 0};
    Interval covered = placed.row;
    if (job_.motifs.options().circular) {
        if (end <= 0 || hit.size > segment.record_length) return false;
        if (start < 0 || placed.row.to > segment.record_length) covered = {0, segment.record_length};
        placed.row.to = std::min(placed.row.to, segment.record_length);
    }
    const Wanted& wanted = wanted_[hit_segment_];
    if (!wanted.starts.contains(placed.row.from)) return false;
    return job_.selection.regions == nullptr || (wanted.regions != nullptr && wanted.regions->holds(covered));
}

bool RowFinder::add_row(const PlacedHit& placed) {
    constexpr size_t bytes_per_row = sizeof(Row) + 32;
    if (placed.segment != row_segment_ || !is_segment_open_) {
        close_segments_before(placed.segment);
        open_segment();
    }
    const TextHit& hit = *placed.hit;
    const TextSpan matched = delivery_.needs().matched ? keep_matched(hit) : TextSpan{};
    const char strand = job_.motifs[hit.probe / 2].is_strandless ? '.' : "+-"[hit.probe % 2];
    batch_.add({placed.row.from, static_cast<uint32_t>(placed.row.size()), hit.probe / 2, hit.value, matched, strand,
                placed.is_remainder});
    batch_bytes_ +=
        bytes_per_row + batch_.records.back().name.size + job_.motifs.longest_name() + size_t{2} * matched.size;
    if (batch_bytes_ < RowBatch::full_bytes) return true;
    const bool goes_on = (*pass_on_)(batch_, false);
    batch_bytes_ = 0;
    is_segment_open_ = false;
    return goes_on;
}

TextSpan RowFinder::keep_matched(const TextHit& hit) {
    const bool is_reverse = hit.probe % 2 != 0;
    char* matched = matched_.ensure(hit.size);
    chunk_->text.spell(hit.start, hit.size, is_reverse, matched);
    if (!chunk_->letters.empty() && chunk_->text.has_other(hit.start, hit.size)) {
        for (uint32_t i = 0; i < hit.size; ++i) {  // Ambiguity codes keep their letters.
            const char spelled = chunk_->letters[hit.start + (is_reverse ? hit.size - 1 - i : i)];
            if (matched[i] != 'N' || (job_.motifs.options().skip_masked && is_lower(spelled))) continue;
            matched[i] = is_reverse ? complement_letters[static_cast<uint8_t>(to_upper(spelled))] : to_upper(spelled);
        }
    }
    return batch_.keep({matched, hit.size});
}

void RowFinder::open_segment() {
    if (!is_segment_open_) batch_.start_record(chunk_->name(chunk_->segments[row_segment_]));
    is_segment_open_ = true;
}

void RowFinder::close_segments_before(size_t segment) {
    const SinkNeeds& needs = delivery_.needs();
    for (; row_segment_ < segment; ++row_segment_, is_segment_open_ = false) {
        if (!needs.all_records) continue;
        const Segment& closed = chunk_->segments[row_segment_];
        const bool ends = closed.ends_record && job_.selection.has_end_of(closed.bases_before, closed.record_length);
        if (!ends && (!needs.letters || closed.owned.empty())) continue;
        open_segment();
        BatchRecord& record = batch_.records.back();
        record.ends = ends;
        record.length = closed.record_length;
        if (needs.letters)
            record.letters =
                batch_.keep(chunk_->letters.substr(closed.text_position(closed.owned.from), closed.owned.size()));
    }
}

}  // namespace nucsift
