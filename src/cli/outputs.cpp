#include "cli/outputs.hpp"

#include <unistd.h>

#include "output/hub.hpp"
#include "output/summary.hpp"
#include "report/report.hpp"
#include "support/text.hpp"

namespace nucsift::cli {
namespace {

bool has_extension(const std::string& path, std::initializer_list<std::string_view> extensions) {
    return std::any_of(extensions.begin(), extensions.end(),
                       [upper = to_upper(path)](std::string_view extension) { return upper.ends_with(extension); });
}

void refuse_other_compression(const std::string& path) {
    if (has_extension(path, {".ZST", ".XZ", ".BZ2", ".ZIP"}))
        throw UsageError(path + ": output is compressed only as .gz; use that, or a pipe");
}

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
    for (const std::string& path : {output.path, output.report, output.summary}) refuse_other_compression(path);
    if (output.count && by_name != nullptr && by_name->is_binary)
        throw UsageError("--count writes a table of text, so it cannot go to " + output.path);
    if (output.count) return format;
    if (format.is_binary && is_gzip_name(output.path))
        throw UsageError(fmt::format("{}: {} is compressed already; leave out the .gz", output.path, format.name));
    return format;
}

void warn_of_misleading_name(const OutputArguments& output, const Format& format, const Warn& warn) {
    const std::string_view cure = has_extension(output.path, {".HTML", ".HTM"})           ? "--report writes a page"
                                  : has_extension(output.path, {".JSON"})                 ? "--summary writes JSON"
                                  : has_extension(output.path, {".CSV", ".XLS", ".XLSX"}) ? "spreadsheets open a .tsv"
                                                                                          : "";
    if (cure.empty() || !output.format.empty()) return;
    warn(fmt::format("{} gets {}, whatever its name says; {}", output.path,
                     output.count ? "a table with tabs" : format.name, cure));
}

Tally& add_outputs(const OutputArguments& output, const Format& format, const MotifSet& motifs, const RunFacts& facts,
                   const PartInfo* part, OutputFiles& files, Delivery& delivery) {
    if (output.window != 0 && part == nullptr && output.hub.empty() && (output.count || !format.has_bins)) {
        throw UsageError("--window applies to bedgraph, bigwig and --hub; name the output .bedgraph or .bw");
    }
    const uint64_t window = output.window != 0 ? output.window : default_window;
    Tally& tally = delivery.add(std::make_unique<Tally>(motifs, detail_for(output)));
    const auto destination = [&](const std::string& path) {
        return Destination{files, files.create(path), path, facts.threads};
    };
    const Destination to = destination(output.path);
    const bool is_terminal = ::isatty(to.file.descriptor()) != 0;
    if (output.count) {
        delivery.add(make_count_table(motifs, tally, to));
    } else if (format.is_binary && is_terminal) {
        throw UsageError(fmt::format("{} is binary; name a file with -o", format.name));
    } else if (!is_terminal || !output.has_overview()) {
        delivery.add(format.make({motifs, to, window}));
    }
    if (part != nullptr && !files.temporary_path(to.file).empty()) {
        delivery.add(make_sidecar(*part, motifs, tally, to));
    } else if (part != nullptr && part->format != format.name) {
        throw UsageError(fmt::format(
            "a shard writes rows, and `nucsift merge` makes the {} of them; name a file with -o", part->format));
    }
    if (!output.hub.empty())
        add_hub({output.hub, output.genome, facts.inputs.at(0), window, facts.threads}, motifs, files, delivery);
    if (!output.report.empty()) delivery.add(make_report(motifs, tally, facts, destination(output.report)));
    if (!output.summary.empty()) delivery.add(make_summary(motifs, tally, facts, destination(output.summary)));
    return tally;
}

}  // namespace nucsift::cli
