#pragma once

#include "motif/motif_set.hpp"
#include "pipeline/scan.hpp"
#include "shard/wire.hpp"

namespace nucsift {

/// Enough of an input to tell it from another, without reading all of it.
struct InputIdentity {
    std::string path;  ///< Absolute.
    uint64_t size = 0;
    uint64_t modified = 0;  ///< Nanoseconds since 1970.
    uint32_t sample_checksum = 0;
    uint64_t bases = 0;

    static InputIdentity of(const ScanInput& input);
    /// A copy at another path, as on a node's own disk, may have another time.
    bool is_same_file(const InputIdentity& other) const;
};

/// Which part of which run a shard's output is.
struct PartInfo {
    Shard shard;
    std::vector<InputIdentity> inputs;
    std::string search;  ///< The motifs and options, from encode_search().
    std::string regions_path;
    uint32_t regions_checksum = 0;
    uint64_t max_rows = UINT64_MAX;
    bool counts = false;

    /// What merge writes unless it is told otherwise.
    std::string format;
    uint64_t window = 0;

    /// Counts alone are kept where they are enough.
    bool has_rows() const { return !counts || max_rows != UINT64_MAX; }
    /// How the run of `other` differs, or an empty string.
    std::string difference_from(const PartInfo& other) const;

    void encode(wire::Encoder& code) const;
    static PartInfo decode(std::string_view bytes);
};

std::string encode_search(const MotifSet& motifs);
MotifSet decode_search(std::string_view bytes, unsigned threads);

/// The CRC-32 of a whole file.
uint32_t checksum_of(const File& file);
uint32_t checksum_of(std::string_view bytes, uint32_t so_far = 0);

}  // namespace nucsift
