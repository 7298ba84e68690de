#pragma once

#include "output/run_facts.hpp"
#include "output/tally.hpp"

namespace nucsift {

/// The page of --report: one HTML file without scripts, of bounded size. The tally must count composition.
SinkPtr make_report(const MotifSet& motifs, const Tally& tally, const RunFacts& facts, const Destination& to);

}  // namespace nucsift
