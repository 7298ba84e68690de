#pragma once

#include "motif/motif_set.hpp"
#include "output/text_target.hpp"

namespace nucsift {

inline constexpr uint64_t default_window = 10'000;

/// What a format's sink is made from.
struct FormatSetup {
    const MotifSet& motifs;
    Destination to;
    uint64_t window = default_window;
};

SinkPtr make_bed(const FormatSetup& setup);
SinkPtr make_tsv(const FormatSetup& setup);
SinkPtr make_gff3(const FormatSetup& setup);
SinkPtr make_bigbed(const FormatSetup& setup);
SinkPtr make_bedgraph(const FormatSetup& setup);
SinkPtr make_bigwig(const FormatSetup& setup);

struct Format {
    std::string_view name;
    std::array<std::string_view, 2> extensions;  ///< In upper case.
    bool is_binary;
    bool has_bins;
    SinkPtr (*make)(const FormatSetup& setup);
};

/// The first is the default.
inline constexpr std::array<Format, 6> formats = {{
    {"bed", {".BED", ".BED6"}, false, false, make_bed},
    {"tsv", {".TSV", ".TAB"}, false, false, make_tsv},
    {"gff3", {".GFF3", ".GFF"}, false, false, make_gff3},
    {"bigbed", {".BB", ".BIGBED"}, true, false, make_bigbed},
    {"bedgraph", {".BEDGRAPH", ".BG"}, false, true, make_bedgraph},
    {"bigwig", {".BW", ".BIGWIG"}, true, true, make_bigwig},
}};

/// Null for an unknown name.
const Format* format_named(std::string_view name);
/// By the extension before any .gz; null for an unknown one.
const Format* format_of_path(const std::string& path);

}  // namespace nucsift
