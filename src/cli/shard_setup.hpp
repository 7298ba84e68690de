#pragma once

#include "cli/arguments.hpp"
#include "output/formats.hpp"
#include "shard/part_info.hpp"

namespace nucsift::cli {

/// The format of a shard's own output, which is rows whatever merge is to make of them. Throws a UsageError for options
/// that a shard cannot take.
const Format& format_of_part(const Arguments& arguments, const Format& wanted);

/// Measures the inputs, and narrows the job's selection to the shard.
PartInfo plan_part(const Arguments& arguments, const Format& format, const ScanSettings& settings, SearchJob& job,
                   std::vector<ScanInput>& inputs);

}  // namespace nucsift::cli
