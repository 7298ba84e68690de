#pragma once

#include "output/run_facts.hpp"
#include "output/tally.hpp"

namespace nucsift {

/// The JSON of --summary. Add it last, so that its time includes the other sinks.
SinkPtr make_summary(const MotifSet& motifs, const Tally& tally, const RunFacts& facts, const Destination& to);

}  // namespace nucsift
