// SeqAn3 reads the sequence blocks. The records are framed here, because SeqAn3 3.2 holds a record whole, takes any
// line that starts with O (or any "SQ" in a translation) for the start of the bases, and gives a record without bases
// those of the next.

#include "input/flat_file.hpp"

#include <utility>

#include "input/text_parsing.hpp"
#include "support/spool.hpp"
#include "support/utf8.hpp"

namespace nucsift {
namespace {

bool starts_with_word(std::string_view line, std::string_view word) {
    return line.starts_with(word) && (line.size() == word.size() || is_space(line[word.size()]));
}

/// What a LOCUS or ID line says. Editors leave out the name or put spaces in it; gene finders run it into the length.
struct FirstLine {
    std::string name;
    std::optional<uint64_t> length;
    bool name_touches_length = false;
    bool is_protein = false;

    explicit FirstLine(std::string_view line) {
        const std::vector<std::string_view> words = split_words(line);
        if (words.size() > 1) name = words[1].substr(0, words[1].find(';'));
        for (size_t i = 2; i < words.size(); ++i) {
            const std::string unit = to_upper(words[i].substr(0, words[i].find_first_of(".;")));
            if (unit != "BP" && unit != "AA") continue;
            const auto number = parse_unsigned(words[i - 1]);
            if (!number && i > 2) continue;
            is_protein = unit == "AA";
            name_touches_length = i == 2;
            length = number;
            break;
        }
    }

    std::string name_for(uint64_t bases) const {
        const std::string digits = std::to_string(bases);
        return name_touches_length && name.ends_with(digits) ? name.substr(0, name.size() - digits.size()) : name;
    }
};

class FlatFileSource final : public ByteSource {
public:
    FlatFileSource(LineReader lines, FlatFormat format, Warn warn)
        : lines_(std::move(lines)), format_(format), warn_(std::move(warn)) {}

    bool claim(RawBlock& block, size_t size) override {
        std::string text;
        while (text.size() < size) {
            if (served_ < bases_.size()) {
                const size_t at = text.size();
                text.resize(at + std::min<uint64_t>(size - at, bases_.size() - served_));
                bases_.read_at(served_, text.data() + at, text.size() - at);
                served_ += text.size() - at;
            } else if (const auto name = read_record()) {
                text += "\n>" + *name + "\n";
            } else {
                break;
            }
        }
        block.assign(text);
        return !text.empty();
    }

private:
    /// Puts the next record's bases in the spool, and returns its name.
    std::optional<std::string> read_record() {
        bases_.clear();
        served_ = 0;
        std::optional<std::string_view> line;
        while ((line = next_line()) && flat_format_of(*line) != format_) {
            if (!trim(*line).empty() && !line->starts_with("//") && !is_comment_mark(line->front())) {
                throw InputFault(lines_.number(), fmt::format("{} stands outside any record", quote(*line)));
            }
        }
        if (!line) return std::nullopt;
        const FirstLine first(*line);
        if (first.is_protein) throw InputFault(lines_.number(), "record " + quote(first.name) + " is protein, not DNA");

        const bool closed = read_body(first.name);
        if (!closed && first.length != bases_.size()) {
            throw InputFault(lines_.number(), "the file ends inside record " + quote(first.name) + "; it is cut short");
        }
        if (first.length && first.length != bases_.size() && !warned_) {
            warn_(fmt::format("record {} states {} bases, but holds {}", quote(first.name), *first.length,
                              bases_.size()));
            warned_ = true;
        }
        return first.name_for(bases_.size());
    }

    /// Returns whether the closing "//" was found.
    bool read_body(const std::string& name) {
        constexpr size_t piece_bytes = size_t{256} << 10;
        bool in_bases = false;
        std::string piece;
        std::optional<std::string_view> line;
        while ((line = next_line()) && !(in_bases ? trim(*line) : *line).starts_with("//")) {
            if (flat_format_of(*line) == format_) {
                throw InputFault(lines_.number(), "record " + quote(name) + " lacks its closing '//'");
            }
            if (!in_bases) {
                in_bases = starts_with_word(*line, format_ == FlatFormat::genbank ? "ORIGIN" : "SQ");
                continue;
            }
            for (const char c : *line) {
                if (!is_letter(c) && !is_space(c) && !is_digit(c) && !is_gap_mark(c)) {
                    refuse_among_bases(c, lines_.number());
                }
            }
            piece.append(*line).push_back('\n');
            if (piece.size() >= piece_bytes) bases_.append(flat_file_bases(std::exchange(piece, {}), format_));
        }
        if (!piece.empty()) bases_.append(flat_file_bases(piece, format_));
        return line.has_value();
    }

    std::optional<std::string_view> next_line() {
        auto line = lines_.next();
        if (line && line->starts_with(utf8_bom)) line->remove_prefix(utf8_bom.size());
        return line;
    }

    LineReader lines_;
    FlatFormat format_;
    Warn warn_;
    bool warned_ = false;
    Spool bases_;
    uint64_t served_ = 0;
};

}  // namespace

std::optional<FlatFormat> flat_format_of(std::string_view line) {
    if (starts_with_word(line, "LOCUS")) return FlatFormat::genbank;
    if (line.starts_with("ID   ")) return FlatFormat::embl;
    return std::nullopt;
}

std::unique_ptr<ByteSource> flat_file_as_fasta(LineReader lines, FlatFormat format, Warn warn) {
    return std::make_unique<FlatFileSource>(std::move(lines), format, std::move(warn));
}

}  // namespace nucsift
