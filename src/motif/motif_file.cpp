#include "motif/motif_file.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "input/decode.hpp"
#include "motif/matrix_formats.hpp"
#include "motif/motif_table.hpp"
#include "motif/pattern.hpp"
#include "support/limits.hpp"
#include "support/table.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

bool is_fasta(std::string_view text) {
    constexpr int lines_tried = 100;
    for (int line = 0; line < lines_tried && !text.empty(); ++line) {
        if (trim(take_line(text)).starts_with('>')) return true;
    }
    return false;
}

std::vector<MotifSpec> parse_fasta(std::string_view text, const Warn& warn) {
    std::vector<MotifSpec> motifs;
    motifs.reserve(std::min(limits::motifs, static_cast<size_t>(std::count(text.begin(), text.end(), '>'))));
    uint64_t header_number = 0;
    const auto finish_motif = [&] {
        if (motifs.empty()) return;
        MotifSpec& motif = motifs.back();
        motif.pattern = clean_pattern(motif.pattern);
        const std::string fault = pattern_fault(motif.pattern);
        if (!fault.empty()) throw InputFault(header_number, fmt::format("motif {}: {}", quote(motif.id), fault));
    };
    for (uint64_t number = 1; !text.empty() && motifs.size() <= limits::motifs; ++number) {
        std::string_view line = trim(take_line(text));
        if (line.empty() || is_one_of(line[0], ";#!")) continue;
        if (line[0] == '>') {
            finish_motif();
            motifs.push_back({std::string(first_word(line.substr(1))), ""});
            header_number = number;
        } else if (!motifs.empty()) {
            if (parse_unsigned(first_word(line))) line.remove_prefix(first_word(line).size());  // A position number.
            motifs.back().pattern += line;
        } else if (resembles_dna(line)) {
            throw InputFault(number, fmt::format("{} stands above the first '>' line; give it a header", quote(line)));
        } else {
            warn(fmt::format("line {}: skipped {} as a heading", number, quote(line)));
        }
    }
    finish_motif();
    return motifs;
}

struct MotifFormat {
    bool (*recognises)(std::string_view text);
    std::vector<MotifSpec> (*parse)(std::string_view text, const Warn& warn);
};

/// The first that recognises a text reads it.
constexpr std::array<MotifFormat, 5> motif_formats = {{
    {is_meme, parse_meme},
    {is_transfac, parse_transfac},
    {is_matrix_table, parse_matrix_table},
    {is_fasta, parse_fasta},
    {[](std::string_view) { return true; }, parse_motif_table},
}};

/// The file does not say which code page it is in, so the user is told of the guess.
void convert_names_to_utf8(std::vector<MotifSpec>& motifs, const Warn& warn) {
    bool has_warned = false;
    for (MotifSpec& motif : motifs) {
        for (std::string* name : {&motif.id, &motif.other_name}) {
            if (is_ascii(*name) || as_utf8(*name) == *name) continue;
            if (!std::exchange(has_warned, true))
                warn(fmt::format(
                    "the name {} is not UTF-8 and is read as Latin-1; if that is wrong, save the file as UTF-8",
                    quote(*name)));
            *name = as_utf8(*name);
        }
    }
}

void name_matrices_after_file(std::vector<MotifSpec>& motifs, const std::string& path) {
    std::filesystem::path name = std::filesystem::path(path == "-" ? "stdin" : path).filename();
    if (name.extension() == ".gz") name = name.stem();
    if (name.extension().string().size() > 1 && is_letter(name.extension().string()[1])) name = name.stem();
    for (size_t i = 0; i < motifs.size(); ++i) {
        if (!motifs[i].is_matrix() || !motifs[i].id.empty()) continue;
        motifs[i].id = motifs.size() == 1 ? name.string() : fmt::format("{}_{}", name.string(), i + 1);
    }
}

}  // namespace

std::vector<MotifSpec> read_motifs(ByteReader bytes, const std::string& path, const Warn& warn) {
    return naming_file(path, [&] {
        const std::string text = with_plain_spaces(read_all_text(std::move(bytes), limits::motif_file_bytes));
        const auto* format = std::find_if(motif_formats.begin(), motif_formats.end(),
                                          [&](const MotifFormat& candidate) { return candidate.recognises(text); });
        const Warn warn_of_file = about_file(path, warn);
        auto motifs = format->parse(text, warn_of_file);
        convert_names_to_utf8(motifs, warn_of_file);
        if (motifs.empty()) throw InputFault("holds no motif: no IUPAC string and no matrix");
        name_matrices_after_file(motifs, path);
        return motifs;
    });
}

std::vector<MotifSpec> parse_pattern_list(std::string_view list) {
    std::vector<MotifSpec> motifs;
    int depth = 0;
    for (size_t from = 0, at = 0; at <= list.size(); ++at) {
        if (at < list.size() && (list[at] != ',' || depth > 0)) {
            depth += list[at] == '(' ? 1 : list[at] == ')' ? -1 : 0;
            continue;
        }
        const std::string_view item = list.substr(from, at - from);
        const size_t equals = item.rfind('=');
        const bool is_named = equals != std::string_view::npos;
        motifs.push_back({std::string(is_named ? trim(item.substr(0, equals)) : ""),
                          clean_pattern(is_named ? item.substr(equals + 1) : item)});
        from = at + 1;
    }
    return motifs;
}

}  // namespace nucsift
