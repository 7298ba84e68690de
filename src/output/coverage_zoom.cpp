#include "output/coverage_zoom.hpp"

namespace nucsift {

void DepthSummary::operator+=(const DepthSummary& other) {
    covered += other.covered;
    least = std::min(least, other.least);
    most = std::max(most, other.most);
    sum += other.sum;
    squares += other.squares;
}

CoverageZoom::CoverageZoom() {
    constexpr size_t level_count = 10;
    constexpr uint32_t smallest_bin = 512;
    for (size_t level = 0; level < level_count; ++level) levels_.push_back({smallest_bin << (2 * level)});
    open_.resize(level_count);
}

void CoverageZoom::add(uint32_t record, uint32_t start, uint32_t end) {
    if (record != record_) finish();
    record_ = record;
    sweep_to(start);
    ends_.push(end);
}

void CoverageZoom::finish() {
    sweep_to(UINT32_MAX);
    for (size_t level = 0; level < levels_.size(); ++level) close_bin(level);
}

/// Passes the stretches of constant depth before `position`, cut at the finest bins, to the finest level.
void CoverageZoom::sweep_to(uint32_t position) {
    const uint32_t bin_size = levels_[0].bin_size;
    while (!ends_.empty() && position_ < position) {
        const uint32_t end = std::min({position, ends_.top(), (position_ / bin_size + 1) * bin_size});
        const auto depth = static_cast<double>(ends_.size());
        const uint32_t size = end - position_;
        add_to_level(0, {position_, end, {size, depth, depth, depth * size, depth * depth * size}});
        position_ = end;
        while (!ends_.empty() && ends_.top() == end) ends_.pop();
    }
    position_ = position;
}

void CoverageZoom::add_to_level(size_t level, const OpenBin& stretch) {
    OpenBin& bin = open_[level];
    if ((bin.start ^ stretch.start) >= levels_[level].bin_size) close_bin(level);  // Sizes are powers of two.
    if (bin.depth.covered == 0) bin.start = stretch.start;
    bin.end = stretch.end;
    bin.depth += stretch.depth;
}

void CoverageZoom::close_bin(size_t level) {
    OpenBin& bin = open_[level];
    const DepthSummary& depth = bin.depth;
    if (depth.covered == 0) return;
    levels_[level].records.append_item(ZoomRecord{record_, bin.start, bin.end, static_cast<uint32_t>(depth.covered),
                                                  static_cast<float>(depth.least), static_cast<float>(depth.most),
                                                  static_cast<float>(depth.sum), static_cast<float>(depth.squares)});
    if (level + 1 < levels_.size()) {
        add_to_level(level + 1, bin);
    } else {
        total_ += depth;
    }
    bin = {};
}

}  // namespace nucsift
