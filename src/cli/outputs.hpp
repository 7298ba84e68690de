#pragma once

#include "cli/arguments.hpp"
#include "output/formats.hpp"
#include "output/run_facts.hpp"
#include "shard/sidecar.hpp"

namespace nucsift::cli {

/// The format that the options ask for, or else `fallback`. Throws a UsageError for options that do not go together.
const Format& choose_format(const OutputArguments& output, const Format& fallback);

/// Warns of a name such as hits.csv, which promises a format that nucsift does not write.
void warn_of_misleading_name(const OutputArguments& output, const Format& format, const Warn& warn);

/// Creates the files and the sinks that the options ask for; with `part`, those of a shard. Returns the tally among
/// them.
Tally& add_outputs(const OutputArguments& output, const Format& format, const MotifSet& motifs, const RunFacts& facts,
                   const PartInfo* part, OutputFiles& files, Delivery& delivery);

}  // namespace nucsift::cli
