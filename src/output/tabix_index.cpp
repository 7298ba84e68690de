#include "output/tabix_index.hpp"

#include <htslib/hts.h>
#include <htslib/tbx.h>

#include "support/binary.hpp"

namespace nucsift {
namespace {

constexpr int smallest_bin_bits = 14;

}  // namespace

TabixIndex::TabixIndex(Kind kind, uint64_t first_offset)
    : format_(kind == Kind::tbi ? HTS_FMT_TBI : HTS_FMT_CSI),
      index_(hts_idx_init(0, format_, first_offset, smallest_bin_bits, kind == Kind::tbi ? 5 : 8), hts_idx_destroy) {
    if (!index_) throw std::bad_alloc();
}

void TabixIndex::add(size_t record, uint64_t start, uint64_t end, uint64_t offset_after) {
    if (hts_idx_push(index_.get(), static_cast<int>(record), static_cast<hts_pos_t>(start), static_cast<hts_pos_t>(end),
                     offset_after, 1) != 0) {
        throw Error("htslib could not add a row to the index");
    }
}

void TabixIndex::save(Coordinates coordinates, const std::string& names, uint64_t end_offset, File& file) {
    std::string description;
    append_binary(description, coordinates == Coordinates::gff ? tbx_conf_gff : tbx_conf_bed,
                  static_cast<int32_t>(names.size()));
    description += names;
    const File scratch = File::scratch();
    const std::string path = scratch.reopen_path();
    if (hts_idx_finish(index_.get(), end_offset) != 0 ||
        hts_idx_set_meta(index_.get(), static_cast<uint32_t>(description.size()),
                         reinterpret_cast<uint8_t*>(description.data()), 1) != 0 ||
        hts_idx_save_as(index_.get(), path.c_str(), path.c_str(), format_) != 0) {
        throw_system_error(file.name(), "write the index to a " + scratch.name());
    }
    scratch.copy_to(file);
}

}  // namespace nucsift
