#pragma once

#include "output/delivery.hpp"
#include "output/formats.hpp"

namespace nucsift {

struct HubSetup {
    std::string directory;
    std::string assembly;  ///< One that the browser hosts. If empty, the hub carries the scanned genome.
    std::string first_input;
    uint64_t window = default_window;
    unsigned threads = 1;
};

/// Adds the sinks that write a UCSC track hub: the hits, their density, and hub.txt.
void add_hub(const HubSetup& setup, const MotifSet& motifs, OutputFiles& files, Delivery& delivery);

}  // namespace nucsift
