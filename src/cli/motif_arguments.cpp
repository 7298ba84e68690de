#include "cli/motif_arguments.hpp"

#include <filesystem>
#include <map>

#include <fmt/format.h>

#include "motif/background.hpp"
#include "motif/enzymes.hpp"
#include "motif/motif_file.hpp"
#include "motif/pattern.hpp"
#include "pipeline/census.hpp"
#include "support/nearest_names.hpp"
#include "support/text.hpp"

namespace nucsift::cli {
namespace {

/// The IDs and names of --select. A value may be a list with commas, unless a motif has that very name.
class Selector {
public:
    explicit Selector(const std::vector<std::string>& selected) : selected_(selected) {
        for (const std::string& value : selected) {
            is_found_[value] = false;
            for (const std::string_view piece : split(value, ',')) is_found_[std::string(piece)] = false;
        }
    }

    void keep_selected(std::vector<MotifSpec>& motifs) {
        if (selected_.empty()) return;
        std::erase_if(motifs, [&](const MotifSpec& motif) {
            bool is_selected = false;
            for (const std::string& name : {motif.id, motif.other_name, motif.name()}) {
                if (name.empty()) continue;
                if (known_.size() < most_suggested_from) known_.push_back(name);
                if (const auto entry = is_found_.find(name); entry != is_found_.end())
                    is_selected = entry->second = true;
            }
            return !is_selected;
        });
    }

    void require_all_found() const {
        for (const std::string& value : selected_) {
            if (is_found_.at(value)) continue;
            for (const std::string_view piece : split(value, ',')) {
                if (is_found_.at(std::string(piece))) continue;
                if (known_.empty()) throw UsageError("--select picks from motif files, but there is no -f");
                throw UsageError(
                    fmt::format("--select: no motif in the files has the ID or name {}; the nearest are {}",
                                quote(piece), fmt::join(nearest_names(piece, known_, 3), ", ")));
            }
        }
    }

private:
    static constexpr size_t most_suggested_from = 50'000;

    const std::vector<std::string>& selected_;
    std::map<std::string, bool> is_found_;
    std::vector<std::string> known_;
};

std::vector<MotifSpec> gather_motifs(const Arguments& arguments, const Warn& warn) {
    std::vector<MotifSpec> all;
    Selector selector(arguments.selected);
    for (const MotifArgument& argument : arguments.motifs) {
        std::vector<MotifSpec> motifs;
        if (argument.kind == MotifArgument::Kind::pattern) {
            motifs = parse_pattern_list(argument.text);
        } else if (argument.kind == MotifArgument::Kind::enzyme) {
            for (const std::string_view name : split(argument.text, ',')) motifs.push_back(enzyme_motif(name));
        } else {
            motifs = read_motifs(read_file(File::open(argument.text)), argument.text, warn);
            selector.keep_selected(motifs);
        }
        if (all.empty()) std::swap(all, motifs);
        all.insert(all.end(), std::make_move_iterator(motifs.begin()), std::make_move_iterator(motifs.end()));
    }
    selector.require_all_found();
    return all;
}

void warn_of_unreachable(const MotifSet& motifs, const Warn& warn) {
    constexpr size_t shown = 200;
    std::vector<std::string_view> names;
    for (size_t index = 0; index < motifs.size(); ++index) {
        const CompiledMotif motif = motifs[index];
        if (motif.scores != nullptr && !motif.scores->can_hit()) names.push_back(motif.name);
    }
    if (names.empty()) return;
    const size_t count = names.size();
    names.resize(std::min(count, shown));
    warn(fmt::format("{} {} cannot reach p <= {:g} and will have no hits (a larger --pvalue would find some): {}{}",
                     count, count == 1 ? "matrix" : "matrices", motifs.options().pvalue, fmt::join(names, ", "),
                     count > shown ? fmt::format(" and {} more", count - shown) : ""));
}

}  // namespace

void require_rereadable_inputs(const Arguments& arguments, std::string_view option) {
    for (const std::string& path : arguments.inputs) {
        std::error_code ignored;
        const auto status = std::filesystem::status(path, ignored);
        const bool is_stream = std::filesystem::exists(status) && !std::filesystem::is_regular_file(status) &&
                               !std::filesystem::is_directory(status);
        if (path == "-" || is_stream) {
            throw UsageError(
                fmt::format("{} needs files that can be read twice, and {} is a pipe or a stream; save it to a file",
                            option, input_label(path)));
        }
    }
}

MotifSet load_motifs(const Arguments& arguments, const Warn& warn) {
    std::vector<MotifSpec> specs = gather_motifs(arguments, warn);
    const auto matrices = static_cast<size_t>(
        std::count_if(specs.begin(), specs.end(), [](const MotifSpec& spec) { return spec.is_matrix(); }));
    if (matrices == 0 && !arguments.matrix_options.empty())
        warn(arguments.matrix_options[0] + " has no effect: it applies to matrices, and there is none");
    if (matrices == specs.size() && !arguments.string_options.empty())
        warn(arguments.string_options[0] + " has no effect: it applies to string motifs, and there is none");

    SearchOptions options = arguments.search;
    if (arguments.background != "input") {
        options.background = parse_background(arguments.background);
    } else if (matrices > 0) {
        require_rereadable_inputs(arguments, "--background input");
        options.background = background_from_counts(
            count_composition(arguments.inputs, options.skip_masked, arguments.simd, arguments.threads));
    }
    MotifSet motifs(std::move(specs), options, arguments.threads);
    warn_of_unreachable(motifs, warn);
    return motifs;
}

}  // namespace nucsift::cli
