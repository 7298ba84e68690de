#include "input/sequence_file.hpp"

#include <filesystem>

#include "input/decode.hpp"
#include "input/flat_file.hpp"
#include "input/protein_check.hpp"
#include "input/text_parsing.hpp"
#include "input/two_bit.hpp"

namespace nucsift {
namespace {

/// How far into a file its first header is looked for.
constexpr size_t preamble_limit = size_t{64} << 10;

/// "pUC19.dna.fasta.gz" gives pUC19, and "NC_001416.1.txt" keeps its version.
std::string name_after_file(const std::string& path) {
    std::filesystem::path name = uncompressed_name(path);
    for (bool is_last = true; name.has_extension(); is_last = false) {
        const std::string extension = to_upper(name.extension().string());
        const bool is_word = extension.size() > 1 && is_letter(extension[1]);
        if (!is_word || !(is_last || extension.size() <= 4 || extension == ".FASTA")) break;
        name = name.stem();
    }
    return as_one_word(name.string());
}

std::string_view without_filler(std::string_view line) {
    while (!line.empty() && is_filler(line.front())) line.remove_prefix(1);
    return line;
}

/// Stricter than the parser, since a title read as bases would shift every coordinate.
bool looks_like_bases(std::string_view line) {
    size_t letters = 0;
    size_t common = 0;
    for (const char c : line) {
        if (is_protein_letter(c) || !(is_letter(c) || is_digit(c) || is_filler(c) || is_gap_mark(c))) return false;
        letters += is_letter(c) ? 1 : 0;
        common += is_one_of(to_upper(c), "ACGTUN") ? 1 : 0;
    }
    return letters > 0 && 4 * common >= 3 * letters;
}

/// What stands above the first record.
struct Preamble {
    std::string_view header;  ///< The first record's first line, if one was found.
    size_t size = 0;          ///< The bytes before that line.
    std::string_view first_text;
    uint64_t first_text_line = 0;
    size_t text_size = 0;
    bool starts_with_bases = false;
    bool is_all_bases = true;

    explicit Preamble(std::string_view head) {
        std::string_view rest = head;
        for (uint64_t number = 1; !rest.empty(); ++number) {
            size = head.size() - rest.size();
            const std::string_view line = without_filler(take_line(rest));
            if (line.empty() || is_comment_mark(line[0])) continue;
            if (line[0] == '>' || line[0] == '@' || flat_format_of(line)) {
                header = line;
                size = static_cast<size_t>(line.data() - head.data());
                return;
            }
            const bool is_bases = looks_like_bases(line.substr(0, 1000));
            is_all_bases = is_all_bases && is_bases;
            if (first_text.empty()) {
                first_text = line;
                first_text_line = number;
                starts_with_bases = is_bases;
            }
            text_size += line.size();
        }
    }
};

[[noreturn]] void refuse_unknown_format(std::string_view head, const Preamble& preamble) {
    const auto is_binary = [](char c) { return is_control(c) && !is_space(c); };
    if (std::any_of(head.begin(), head.end(), is_binary)) {
        throw InputFault(
            "this is binary data, not a sequence file; nucsift reads FASTA, FASTQ, 2bit, GenBank and EMBL");
    }
    throw InputFault(
        preamble.first_text_line,
        fmt::format("{} is neither DNA nor a header (it may be protein, a table or a title); nucsift reads "
                    "FASTA, FASTQ, 2bit, GenBank and EMBL. To make a title a header, put '>' before it",
                    quote(preamble.first_text)));
}

/// 2bit needs seeking, so a pipe or a compressed file is set aside first.
File copy_to_scratch(ByteReader& bytes) {
    File scratch = File::scratch();
    for (RawBlock block; bytes.claim(block, size_t{1} << 20);) scratch.write(block.fill());
    return scratch;
}

}  // namespace

Sequences read_sequences(ByteReader bytes, const std::string& path, const Warn& warn) {
    bytes = decode(std::move(bytes));
    const std::string_view head = bytes.peek(preamble_limit).substr(0, preamble_limit);
    if (is_two_bit(head)) return open_two_bit(copy_to_scratch(bytes));

    const Warn warn_of_file = about_file(path, warn);
    const Preamble preamble(head);
    const bool has_header = !preamble.header.empty();
    constexpr size_t longest_title_of_bases = 15;  // "DATA" or "cat 2" above a header is a title.
    if (has_header ? preamble.is_all_bases && preamble.text_size > longest_title_of_bases
                   : preamble.starts_with_bases) {
        if (has_header) warn_of_file("the bases above the first header are read as a record named after the file");
        return SequenceText{.bytes = std::move(bytes), .headerless_name = name_after_file(path)};
    }
    if (!preamble.first_text.empty()) {
        const bool is_binary = is_one_of('\0', head.substr(0, preamble.size));
        if (!has_header || is_binary) refuse_unknown_format(head, preamble);
        warn_of_file(fmt::format("skipped the text above the first record, from {}", quote(preamble.first_text)));
    }
    if (!has_header) {
        if (head.size() == preamble_limit) throw InputFault("no record starts in the first 64 KiB of the file");
        return SequenceText{std::move(bytes)};
    }

    LineCount skipped;
    for (const char c : head.substr(0, preamble.size)) {
        if (is_line_end(c)) skipped.count(c);
    }
    const bool is_fastq = preamble.header[0] == '@';
    const auto flat_format = flat_format_of(preamble.header);
    bytes.consume(preamble.size);
    if (!flat_format) return SequenceText{std::move(bytes), is_fastq, skipped};
    LineReader lines(std::move(bytes), skipped.current() - 1);
    return SequenceText{ByteReader(flat_file_as_fasta(std::move(lines), *flat_format, warn_of_file))};
}

Sequences open_sequences(const std::string& path, const Warn& warn, ByteCounter* counter) {
    File file = File::open(path);
    if (is_regular_file(path)) {
        std::string magic(std::min<uint64_t>(file.size(), 4), '\0');
        file.read_at(0, magic.data(), magic.size());
        if (is_two_bit(magic)) return open_two_bit(std::move(file));
    }
    return read_sequences(read_file(std::move(file), counter), path, warn);
}

}  // namespace nucsift
