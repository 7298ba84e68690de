#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/outputs.hpp"
#include "cli/signal_guard.hpp"
#include "shard/merge.hpp"
#include "shard/wire.hpp"
#include "support/text.hpp"

namespace nucsift::cli {
namespace {

/// What the shards were asked for holds, unless merge is asked for something else.
OutputArguments with_defaults_of(const PartInfo& part, OutputArguments output) {
    if (part.counts && (!output.format.empty() || output.has_overview())) {
        throw UsageError("the parts were made with --count, so they give only counts; run the shards without it");
    }
    if (!output.hub.empty() && output.genome.empty()) {
        throw UsageError(
            "parts do not hold the genome, so a merged hub needs --genome NAME; for a hub with its own genome, scan "
            "without --shard");
    }
    output.count = output.count || part.counts;
    return output;
}

}  // namespace

void run_merge(const Arguments& arguments) {
    RunFacts facts;
    const PartSet parts = gather_parts(arguments.inputs);
    const PartInfo& info = parts.info;
    OutputArguments output = with_defaults_of(info, arguments.output);
    const Format* format_of_parts = format_named(info.format);
    if (format_of_parts == nullptr) naming_file(parts.paths[0], wire::throw_damaged);
    const Format& format = choose_format(output, *format_of_parts);
    if (output.window == 0 && ((format.has_bins && !output.count) || !output.hub.empty())) output.window = info.window;

    facts.command = arguments.words;
    facts.regions = info.regions_path;
    facts.max_rows = info.max_rows;
    facts.format = output.count ? "count" : format.name;
    facts.threads = arguments.threads;
    for (const InputIdentity& input : info.inputs) facts.inputs.push_back(input.path);
    std::vector<std::string> protected_paths = facts.inputs;
    for (const std::string& path : parts.paths)
        protected_paths.insert(protected_paths.end(), {path, path + std::string(sidecar_extension)});

    OutputFiles files(protected_paths);
    const SignalGuard guard(files);
    Console console(arguments.quiet, arguments.verbose);
    warn_of_misleading_name(output, format, console.warner());
    const MotifSet motifs = naming_file(parts.paths[0], [&] { return decode_search(info.search, arguments.threads); });
    Delivery delivery(info.max_rows);
    Tally& tally = add_outputs(output, format, motifs, facts, nullptr, files, delivery);
    for (const std::string& path : parts.paths) SidecarReader(path).replay(motifs, delivery, tally);
    delivery.finish();
    files.publish();
    console.note(fmt::format("{} from {}, {:.3f} s", counted(tally.hits(), "hit"), counted(parts.paths.size(), "part"),
                             facts.seconds()));
}

}  // namespace nucsift::cli
