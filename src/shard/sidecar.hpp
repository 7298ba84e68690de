#pragma once

#include "output/delivery.hpp"
#include "output/tally.hpp"
#include "shard/part_info.hpp"

/// A shard's sidecar holds its hits in full, so merge can replay them into any format and get the bytes of the
/// unsharded run; BED has lost the motif's index, the p-value and the matched text. docs/cluster.md gives the layout.
namespace nucsift {

inline constexpr std::string_view sidecar_extension = ".shard";

/// Must be added after the sink that writes `part`, whose checksum it records.
SinkPtr make_sidecar(const PartInfo& info, const MotifSet& motifs, const Tally& tally, const Destination& part);

class SidecarReader {
public:
    /// Opens the sidecar of a part. Errors name the part.
    explicit SidecarReader(const std::string& part);

    const PartInfo& info() const { return info_; }

    /// Reads to the end, and throws an Error if the sidecar is damaged or the part is not the one written with it.
    void verify();
    /// Instead: sends the part's hits to the delivery, or its counts to the tally.
    void replay(const MotifSet& motifs, Delivery& delivery, Tally& tally);

private:
    char read_frame();

    std::string part_;
    File file_;
    std::string frame_;
    PartInfo info_;
};

}  // namespace nucsift
