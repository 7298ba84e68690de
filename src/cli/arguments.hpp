#pragma once

#include <optional>

#include "motif/motif_set.hpp"
#include "pipeline/selection.hpp"
#include "search/planner.hpp"

namespace nucsift::cli {

/// The options that `scan` and `merge` share.
struct OutputArguments {
    std::string path = "-";
    std::string format;  ///< Empty if not given; so are the others.
    uint64_t window = 0;
    bool count = false;
    std::string report;
    std::string summary;
    std::string hub;
    std::string genome;

    /// Who asks for one wants no flood of rows on the terminal, and no shard can write one.
    bool has_overview() const { return !hub.empty() || !report.empty(); }
};

/// One -p, -f or --enzyme. Their order is the motifs' order.
struct MotifArgument {
    enum class Kind { pattern, file, enzyme };
    Kind kind;
    std::string text;
};

struct Arguments {
    enum class Command { scan, merge, enzymes };

    Command command = Command::scan;
    std::vector<std::string> words;  ///< The whole command line.
    std::vector<std::string> inputs;
    OutputArguments output;
    unsigned threads = 1;
    bool verbose = false;
    bool quiet = false;

    std::vector<MotifArgument> motifs;
    std::vector<std::string> selected;
    SearchOptions search;
    std::string background = "uniform";
    std::string regions;
    uint64_t max_rows = UINT64_MAX;
    std::optional<Shard> shard;
    Algorithm algorithm = Algorithm::automatic;
    Simd simd = Simd::scalar;
    size_t block_size = 0;
    std::vector<std::string> string_options;  ///< Those given that apply to strings alone.
    std::vector<std::string> matrix_options;
};

/// Returns nothing if it has answered --help or --version. Throws a UsageError.
std::optional<Arguments> parse_arguments(int argc, const char* const* argv);

}  // namespace nucsift::cli
