#include "cli/shard_setup.hpp"

#include "cli/motif_arguments.hpp"
#include "pipeline/census.hpp"

namespace nucsift::cli {

const Format& format_of_part(const Arguments& arguments, const Format& wanted) {
    const OutputArguments& output = arguments.output;
    if (output.has_overview())
        throw UsageError("--hub and --report cover the whole input; give them to `nucsift merge`, not to a shard");
    const auto has_rows = [](const Format& format) { return !format.is_binary && !format.has_bins; };
    const Format* by_name = format_of_path(output.path);
    if (by_name != nullptr && !has_rows(*by_name)) {
        throw UsageError(fmt::format("a shard writes rows; name its output .bed, and have `nucsift merge` write the {}",
                                     by_name->name));
    }
    require_rereadable_inputs(arguments, "--shard");
    return has_rows(wanted) ? wanted : formats[0];
}

PartInfo plan_part(const Arguments& arguments, const Format& format, const ScanSettings& settings, SearchJob& job,
                   std::vector<ScanInput>& inputs) {
    const Regions* regions = job.selection.regions;
    PartInfo part{*arguments.shard,
                  {},
                  encode_search(job.motifs),
                  arguments.regions,
                  regions != nullptr ? regions->fingerprint() : 0,
                  arguments.max_rows,
                  arguments.output.count,
                  std::string(format.name),
                  arguments.output.window};
    uint64_t bases = 0;
    for (ScanInput& input : inputs) {
        input = measure_input(input.path, regions, arguments.simd, settings);
        part.inputs.push_back(InputIdentity::of(input));
        bases += *input.bases;
    }
    job.selection.shard = part.shard.range(bases);
    return part;
}

}  // namespace nucsift::cli
