#include <unistd.h>

#include <filesystem>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/motif_arguments.hpp"
#include "cli/outputs.hpp"
#include "cli/shard_setup.hpp"
#include "cli/signal_guard.hpp"
#include "support/text.hpp"

namespace nucsift::cli {
namespace {

std::vector<std::string> all_inputs(const Arguments& arguments) {
    std::vector<std::string> paths = arguments.inputs;
    for (const MotifArgument& motif : arguments.motifs) {
        if (motif.kind == MotifArgument::Kind::file) paths.push_back(motif.text);
    }
    if (!arguments.regions.empty()) paths.push_back(arguments.regions);
    if (std::count(paths.begin(), paths.end(), "-") > 1)
        throw UsageError("standard input can be read only once; name files for the other inputs");
    paths.push_back(arguments.background);
    return paths;
}

/// Fails before the first row is written, rather than after the files before it. Opening a pipe could block.
void require_readable(const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
        std::error_code ignored;
        if (path != "-" && !std::filesystem::is_other(path, ignored)) File::open(path);
    }
}

/// The bytes that the progress counter will reach, or 0 if that is unknown.
uint64_t total_bytes(const Arguments& arguments) {
    uint64_t total = 0;
    for (const std::string& path : arguments.inputs) {
        if (!is_regular_file(path) || arguments.shard) return 0;
        total += std::filesystem::file_size(path);
    }
    return total;
}

std::unique_ptr<Regions> load_regions(const std::string& path, Console& console) {
    if (path.empty()) return nullptr;
    return naming_file(path, [&] {
        return std::make_unique<Regions>(read_file(File::open(path)), about_file(path, console.warner()));
    });
}

}  // namespace

void run_scan(const Arguments& arguments) {
    const OutputArguments& output = arguments.output;
    const Format& wanted_format = choose_format(output, formats[0]);
    const Format& format = arguments.shard ? format_of_part(arguments, wanted_format) : wanted_format;
    const RunFacts facts{
        .command = arguments.words,
        .inputs = arguments.inputs,
        .regions = arguments.regions,
        .shard = arguments.shard ? fmt::format("{}/{}", arguments.shard->index, arguments.shard->count) : "",
        .max_rows = arguments.max_rows,
        .format = std::string(output.count ? "count" : format.name),
        .algorithm = std::string(algorithm_names.at(static_cast<size_t>(arguments.algorithm))),
        .simd = std::string(name_of(arguments.simd)),
        .threads = arguments.threads};
    OutputFiles files(all_inputs(arguments));
    const SignalGuard guard(files);
    Console console(arguments.quiet, arguments.verbose);

    warn_of_misleading_name(output, format, console.warner());
    const MotifSet motifs = load_motifs(arguments, console.warner());
    const Plan plan = make_plan(motifs, arguments.algorithm, arguments.simd);
    console.note(fmt::format("{}, {}, {}", counted(motifs.size(), "motif"), counted(arguments.threads, "thread"),
                             name_of(arguments.simd)));
    for (const std::string& description : plan.descriptions()) console.note("plan: " + description);
    const std::unique_ptr<Regions> regions = load_regions(arguments.regions, console);
    require_readable(arguments.inputs);

    const ScanSettings settings{arguments.threads, arguments.block_size, console.warner(), &console.counter()};
    SearchJob job{motifs, plan, {regions.get()}};
    std::vector<ScanInput> inputs;
    for (const std::string& path : arguments.inputs) inputs.push_back({path});
    std::optional<PartInfo> part;
    if (arguments.shard) part = plan_part(arguments, wanted_format, settings, job, inputs);

    Delivery delivery(arguments.max_rows);
    const Tally& tally = add_outputs(output, format, motifs, facts, part ? &*part : nullptr, files, delivery);
    const bool prints_rows =
        output.path == "-" && ::isatty(STDOUT_FILENO) != 0 && !output.count && !output.has_overview();
    if (!prints_rows) console.start_progress(total_bytes(arguments));
    Scan scan(job, delivery, settings);
    for (const ScanInput& input : inputs) scan.scan_file(input);
    delivery.finish();
    files.publish();
    console.stop_progress();

    if (regions && delivery.wants_rows()) {
        if (const std::string unmatched = regions->describe_unmatched(); !unmatched.empty())
            console.warn(input_label(arguments.regions) + ": " + unmatched);
    }
    const uint64_t bases = tally.coverage().bases;
    console.note(fmt::format("{} in {}, {:.3f} s, {:.0f} Mbp/s", counted(tally.hits(), "hit"), counted(bases, "base"),
                             facts.seconds(), static_cast<double>(bases) / 1e6 / facts.seconds()));
}

}  // namespace nucsift::cli
