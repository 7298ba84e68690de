#pragma once

#include "output/text_target.hpp"

struct hts_idx_t;

namespace nucsift {

/// A tabix index that is built while its file is written.
class TabixIndex {
public:
    enum class Kind { tbi, csi };
    static constexpr uint64_t longest_for_tbi = uint64_t{1} << 29;
    static constexpr uint64_t longest_for_csi = uint64_t{1} << 38;

    /// `first_offset` is the virtual offset of the first row.
    TabixIndex(Kind kind, uint64_t first_offset);

    /// A row of the record with this number among those that have rows, and the virtual offset after its line.
    void add(size_t record, uint64_t start, uint64_t end, uint64_t offset_after);
    /// `names` has the records that have rows, each ended by a zero byte.
    void save(Coordinates coordinates, const std::string& names, uint64_t end_offset, File& file);

private:
    int format_;
    std::unique_ptr<hts_idx_t, void (*)(hts_idx_t*)> index_;
};

}  // namespace nucsift
