#include "cli/arguments.hpp"

#include <unistd.h>

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include "cli/option_section.hpp"
#include "output/formats.hpp"
#include "pipeline/thread_count.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace nucsift::cli {
namespace {

constexpr const char* scan_examples = R"(Examples:
  nucsift scan --enzyme EcoRI,BamHI genome.fa.gz                restriction sites, as BED
  nucsift scan -p ctcf=CCASYAGRKGGC -o hits.bb genome.2bit      an IUPAC motif, as bigBed
  nucsift scan -f primers.csv -m 2 --format tsv genome.fa       primers with 2 mismatches
  nucsift scan -f guides.txt --pam NGG -m 3 --report r.html genome.fa
  nucsift scan -f JASPAR.txt --select CTCF -o ctcf.bed.gz genome.fa
  zcat reads.fq.gz | nucsift scan -f barcodes.tsv --count

Coordinates are 0-based, half-open and on the forward strand.
Exit status: 0 complete, with or without hits; 1 input or output failed; 2 wrong command line.)";

constexpr const char* merge_examples = R"(Example:
  nucsift scan -p GAATTC --shard 1/2 -o part1.bed genome.fa
  nucsift scan -p GAATTC --shard 2/2 -o part2.bed genome.fa
  nucsift merge -o hits.bb part1.bed part2.bed)";

Shard parse_shard(const std::string& text) {
    const auto parts = split(text, '/');
    const auto index = parse_unsigned(parts.front());
    const auto count = parse_unsigned(parts.back());
    if (parts.size() != 2 || !index || !count || *index < 1 || *index > *count || *count > INT32_MAX) {
        throw UsageError(fmt::format("--shard: {} is not I/N with I from 1 to N, as in 3/16", quote(text)));
    }
    return {static_cast<uint32_t>(*index), static_cast<uint32_t>(*count)};
}

void add_motif_options(CLI::App& app, Arguments& arguments) {
    Section section(app, "Motifs");
    const auto add = [&arguments](MotifArgument::Kind kind) {
        return [&arguments, kind](const std::string& text) { arguments.motifs.push_back({kind, text}); };
    };
    section.repeated("-p,--pattern", "[NAME=]MOTIF", "IUPAC letters, [AT], {A}, N(4), N(3,5); commas separate motifs",
                     add(MotifArgument::Kind::pattern));
    section.repeated("-f,--motif-file", "FILE", "A list or table of motifs, FASTA, or matrices (JASPAR, MEME, ...)",
                     add(MotifArgument::Kind::file));
    section.repeated("--enzyme", "NAME,...", "Restriction enzymes; `nucsift enzymes` lists them",
                     add(MotifArgument::Kind::enzyme));
    section.repeated("--select", "ID", "Keep only this motif of the files, by ID or name",
                     [&arguments](const std::string& id) { arguments.selected.push_back(id); });
}

void add_match_options(CLI::App& app, Arguments& arguments) {
    SearchOptions& search = arguments.search;
    const auto noting = [](std::vector<std::string>& given, CLI::Option* option) {
        return option->each([&given, option](const std::string&) { given.push_back(option->get_name()); });
    };
    Section strings(app, "Strings");
    std::vector<std::string>& for_strings = arguments.string_options;
    auto* mismatches = noting(for_strings, strings.number("-m,--mismatches", "K", search.mismatches, 0,
                                                          limits::motif_letters, "Allow K substitutions"));
    noting(for_strings, strings.number("-e,--edits", "K", search.edits, 0, limits::motif_letters,
                                       "Allow K substitutions, insertions and deletions"))
        ->excludes(mismatches);
    noting(for_strings,
           strings.text("--pam", "SEQ", search.pam, "IUPAC letters that must follow the motif exactly, as NGG"));
    noting(for_strings,
           strings.text("--pam5", "SEQ", search.pam5, "IUPAC letters that must precede it exactly, as TTTV"));
    strings.choice("--palindromes", "once|both", palindrome_names,
                   "One row with strand '.' (default), or one for each strand",
                   [&search](size_t index) { search.palindromes = static_cast<Palindromes>(index); });

    Section matrices(app, "Matrices");
    noting(
        arguments.matrix_options,
        matrices.value("--pvalue", "P", "Report hits with p <= P (default 1e-4)", [&search](const std::string& text) {
            search.pvalue = parse_number(text).value_or(0);
            if (search.pvalue <= 0 || search.pvalue > 1)
                throw UsageError("--pvalue: " + quote(text) + " is not a number above 0 and at most 1");
        }));
    noting(arguments.matrix_options,
           matrices.text("--background", "B", arguments.background,
                         "uniform (default), nrdb, input, A,C,G,T frequencies, or a MEME file"));
    noting(arguments.matrix_options,
           matrices.value("--pseudocount", "X", "Added to each column, spread by the background (default 0.1)",
                          [&search](const std::string& text) {
                              search.pseudocount = parse_number(text).value_or(-1);
                              if (search.pseudocount < 0)
                                  throw UsageError("--pseudocount: " + quote(text) + " is not a number of at least 0");
                          }));
}

void add_place_options(CLI::App& app, Arguments& arguments) {
    SearchOptions& search = arguments.search;
    Section section(app, "Where to search");
    section.choice("--strand", "both|+|-", strand_names, "Default both",
                   [&search](size_t index) { search.strand = static_cast<Strand>(index); });
    section.flag("--skip-masked", search.skip_masked, "Lower-case bases count as N");
    section.text("--regions", "BED", arguments.regions, "Only hits that lie wholly inside one region");
    section.flag("--circular", search.circular, "Records are circles");
    section.number("--max-hits", "N", arguments.max_rows, 0, INT64_MAX, "Stop after N rows");
    section.value("--shard", "I/N", "Search part I of N; `nucsift merge` joins the outputs",
                  [&arguments](const std::string& text) { arguments.shard = parse_shard(text); });
}

void add_output_options(CLI::App& app, OutputArguments& output) {
    Section section(app, "Output");
    std::vector<std::string_view> names(formats.size());
    std::transform(formats.begin(), formats.end(), names.begin(), [](const Format& format) { return format.name; });
    section.text("-o,--output", "FILE", output.path, "Default standard output; .gz adds BGZF and a tabix index");
    auto* format =
        section.choice("--format", "F", names, fmt::format("{}; default by extension", fmt::join(names, ", ")),
                       [&output](size_t index) { output.format = formats.at(index).name; });
    section.number("--window", "N", output.window, 1, INT64_MAX,
                   fmt::format("Bin width of bedgraph, bigwig and the hub (default {})", default_window));
    section.flag("--count", output.count, "Hits per motif instead of the hits")->excludes(format);
    section.text("--report", "FILE", output.report, "Also write a summary as one HTML page");
    section.text("--summary", "FILE", output.summary, "Also write a summary as JSON");
    auto* hub = section.text("--hub", "DIR", output.hub, "Also write a track hub for UCSC, IGV and JBrowse");
    section
        .text("--genome", "NAME", output.genome, "The hub's hosted assembly, as hg38; else the hub carries the genome")
        ->needs(hub);
}

void add_run_options(CLI::App& app, Arguments& arguments, bool searches) {
    Section section(app, "Running");
    section.number("-t,-j,--threads", "N", arguments.threads, 1, limits::threads,
                   "Default: SLURM_CPUS_PER_TASK, OMP_NUM_THREADS, or the usable CPUs");
    if (searches) {
        section.choice("--algorithm", "A", algorithm_names, fmt::format("{}", fmt::join(algorithm_names, ", ")),
                       [&arguments](size_t index) { arguments.algorithm = static_cast<Algorithm>(index); });
        constexpr std::array<std::string_view, 4> simd_choices = {simd_names[0], simd_names[1], simd_names[2], "auto"};
        section.choice("--simd", "S", simd_choices, "auto, avx512, avx2, scalar", [&arguments](size_t index) {
            if (index < simd_names.size()) arguments.simd = static_cast<Simd>(index);
            if (!cpu_supports(arguments.simd))
                throw UsageError(fmt::format("--simd: this CPU lacks {}; use --simd auto", name_of(arguments.simd)));
        });
    }
    auto* verbose = section.flag("-v,--verbose", arguments.verbose, "Print the plan and the throughput");
    section.flag("-q,--quiet", arguments.quiet, "No progress bar and no warnings")->excludes(verbose);
}

/// Leaves out CLI11's notes on which options exclude which.
class HelpFormatter final : public CLI::Formatter {
public:
    HelpFormatter() { column_width(30); }
    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_type_size() == 0 || option->get_positional() ? "" : " " + option->get_type_name();
    }
};

void complete_scan(Arguments& arguments) {
    if (arguments.motifs.empty()) throw UsageError("no motif to search for; give -p MOTIF, -f FILE or --enzyme NAME");
    if (arguments.inputs.empty()) {
        if (::isatty(STDIN_FILENO) != 0) throw UsageError("no sequence file; name one, or pipe sequences in");
        arguments.inputs.emplace_back("-");
    }
    // For stress tests, which want a seam every few bytes. The result is the same for any value.
    if (const char* size = std::getenv("NUCSIFT_BLOCK_SIZE"))
        arguments.block_size = std::min<uint64_t>(parse_unsigned(size).value_or(0), size_t{1} << 26);
}

}  // namespace

std::optional<Arguments> parse_arguments(int argc, const char* const* argv) {
    Arguments arguments;
    arguments.words.assign(argv, argv + argc);
    arguments.words.at(0) = "nucsift";
    arguments.simd = best_simd();
    arguments.threads = 0;

    CLI::App app("nucsift finds DNA motifs in genomes and reads.", "nucsift");
    app.formatter(std::make_shared<HelpFormatter>());
    app.set_version_flag("--version", "nucsift " NUCSIFT_VERSION);
    app.footer(std::string(scan_examples) + "\n`nucsift scan --help` lists the options.");
    app.require_subcommand(0, 1);

    CLI::App& scan = *app.add_subcommand("scan", "Find motifs in sequence files")->footer(scan_examples);
    scan.set_version_flag("--version", "nucsift " NUCSIFT_VERSION);
    scan.add_option("FILE", "FASTA, FASTQ, 2bit, GenBank or EMBL, compressed or not; - is a pipe")
        ->expected(0, -1)
        ->allow_extra_args()
        ->take_all();
    add_motif_options(scan, arguments);
    add_match_options(scan, arguments);
    add_place_options(scan, arguments);
    add_output_options(scan, arguments.output);
    add_run_options(scan, arguments, true);

    CLI::App& merge =
        *app.add_subcommand("merge", "Join the outputs of --shard into that of the whole run")->footer(merge_examples);
    merge.add_option("PART", "Every part, in any order")->expected(0, -1)->allow_extra_args()->take_all();
    add_output_options(merge, arguments.output);
    add_run_options(merge, arguments, false);

    const CLI::App& enzymes = *app.add_subcommand("enzymes", "List the built-in restriction enzymes")->footer("");

    // CLI11 would hand what follows "--" back to the main command.
    const auto files_mark = std::find(arguments.words.begin(), arguments.words.end(), "--");
    try {
        app.parse(static_cast<int>(files_mark - arguments.words.begin()), argv);
    } catch (const CLI::Success& answer) {
        app.exit(answer);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw UsageError(fmt::format("{}; see `nucsift {}--help`", error.what(),
                                     scan    ? "scan "
                                     : merge ? "merge "
                                             : ""));
    }
    if (!scan && !merge && !enzymes) throw UsageError("name a command: scan, merge or enzymes; see `nucsift --help`");
    arguments.command = scan    ? Arguments::Command::scan
                        : merge ? Arguments::Command::merge
                                : Arguments::Command::enzymes;
    arguments.inputs = (scan ? scan["FILE"] : merge["PART"])->results();
    if (files_mark != arguments.words.end())
        arguments.inputs.insert(arguments.inputs.end(), files_mark + 1, arguments.words.end());
    if (merge && arguments.inputs.empty()) throw UsageError("no parts to merge; see `nucsift merge --help`");
    if (scan) complete_scan(arguments);
    if (arguments.threads == 0) arguments.threads = default_thread_count();
    return arguments;
}

}  // namespace nucsift::cli
