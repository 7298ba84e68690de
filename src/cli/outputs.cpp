#include "cli/outputs.hpp"

#include <unistd.h>

#include "output/hub.hpp"
#include "output/summary.hpp"
#include "report/report.hpp"
#include "support/text.hpp"

namespace nucsift::cli {
namespace {

Tally::Detail detail_for(const OutputArguments& output) {
    if (!output.report.empty()) return Tally::Detail::with_composition;
    return output.count || !output.summary.empty() ? Tally::Detail::by_motif : Tally::Detail::total;
}

}  // namespace

const Format& choose_format(const OutputArguments& output, const Format& fallback) {
    const Format* by_name = format_of_path(output.path);
    const Format& format = !output.format.empty() ? *format_named(output.format)
                           : by_name != nullptr   ? *by_name
                                                  : fallback;
    for (const std::string_view extension : {".ZST", ".XZ", ".BZ2", ".ZIP"}) {
        if (to_upper(output.path).ends_with(extension))
            throw UsageError(output.path + ": output is compressed only as .gz; use that, or a pipe");
    }
    if (output.count && by_name != nullptr && by_name->is_binary)
        throw UsageError("--count writes a table of text, so it cannot go to " + output.path);
    if (output.count) return format;
    if (format.is_binary && is_gzip_name(output.path))
        throw UsageError(fmt::format("{}: {} is compressed already; leave out the .gz", output.path, format.name));
    return format;
}

Tally& add_outputs(const OutputArguments& output, const Format& format, const MotifSet& motifs, const RunFacts& facts,
                   const PartInfo* part, OutputFiles& files, Delivery& delivery) {
    if (output.window != 0 && part == nullptr && output.hub.empty() && (output.count || !format.has_bins)) {
        throw UsageError("--window applies to bedgraph, bigwig and --hub; name the output .bedgraph or .bw");
    }
    const uint64_t window = output.window != 0 ? output.window : default_window;
    Tally& tally = delivery.add(std::make_unique<Tally>(motifs, detail_for(output)));
    const Destination to{files, files.create(output.path), output.path, facts.threads};
    const bool is_terminal = ::isatty(to.file.descriptor()) != 0;
    if (output.count) {
        delivery.add(make_count_table(motifs, tally, to));
    } else if (format.is_binary && is_terminal) {
        throw UsageError(fmt::format("{} is binary; name a file with -o", format.name));
    } else if (!is_terminal ||
               (output.hub.empty() && output.report.empty())) {  // Who asks for those wants no flood of rows.
        delivery.add(format.make({motifs, to, window}));
    }
    if (part != nullptr && !files.temporary_path(to.file).empty()) delivery.add(make_sidecar(*part, motifs, tally, to));
    if (!output.hub.empty())
        add_hub({output.hub, output.genome, facts.inputs.at(0), window, facts.threads}, motifs, files, delivery);
    if (!output.report.empty()) delivery.add(make_report(motifs, tally, facts, files.create(output.report)));
    if (!output.summary.empty()) delivery.add(make_summary(motifs, tally, facts, files.create(output.summary)));
    return tally;
}

}  // namespace nucsift::cli
