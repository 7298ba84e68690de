#include "input/decode.hpp"

#include <array>

#include "input/bgzf.hpp"
#include "input/decompress.hpp"
#include "support/fault.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

using namespace std::string_view_literals;

constexpr size_t sniffed_bytes = 512;

struct ForeignFormat {
    size_t offset;
    std::string_view magic;
    std::string_view message;
};

constexpr std::array foreign_formats = {
    ForeignFormat{0, "BAM\1", "this is a BAM file; convert it with `samtools fasta FILE`"},
    ForeignFormat{0, "CRAM\2", "this is a CRAM file; convert it with `samtools fasta FILE`"},
    ForeignFormat{0, "CRAM\3", "this is a CRAM file; convert it with `samtools fasta FILE`"},
    ForeignFormat{0, "@HD\tVN:", "this is a SAM file; convert it with `samtools fasta FILE`"},
    ForeignFormat{0, "@SQ\tSN:", "this is a SAM file; convert it with `samtools fasta FILE`"},
    ForeignFormat{0, "##fileformat=VCF", "this is a VCF file; make a sequence from it with `bcftools consensus`"},
    ForeignFormat{0, "\t\0\0\0\x0ESnapGene"sv, "this is a SnapGene file; export it from SnapGene as FASTA or GenBank"},
    ForeignFormat{0, "ABIF\0"sv, "this is an ABI trace; convert it with `seqret -sformat abi FILE out.fa`"},
    ForeignFormat{0, "NCBI.sra", "this is an SRA archive; convert it with `fasterq-dump FILE`"},
    ForeignFormat{0, "PK\3\4",
                  "this is a spreadsheet, a Word document or a zip archive; save it as CSV or plain text, or unzip it"},
    ForeignFormat{0, "\xD0\xCF\x11\xE0",
                  "this is an Excel spreadsheet or a Word document; save it as CSV or plain text"},
    ForeignFormat{0, "{\\rtf", "this is a rich-text (RTF) document; save it as plain text"},
    ForeignFormat{0, "%PDF-", "this is a PDF document; copy the text into a plain text file"},
    ForeignFormat{0, "<!DOCTYPE", "this is a web page, perhaps from a failed download; fetch the file itself"},
    ForeignFormat{0, "<html", "this is a web page, perhaps from a failed download; fetch the file itself"},
    ForeignFormat{0, "<?xml", "this is an XML file; use the plain text form of the same data"},
    ForeignFormat{0, "CLUSTAL", "this is a Clustal alignment; convert it with `seqret FILE out.fa`"},
    ForeignFormat{0, "# STOCKHOLM", "this is a Stockholm alignment; convert it with `seqret FILE out.fa`"},
    ForeignFormat{0, "\xFF\xFE\0\0"sv, "this is UTF-32 text; convert it with `iconv -f UTF-32 -t UTF-8`"},
    ForeignFormat{0, "\0\0\xFE\xFF"sv, "this is UTF-32 text; convert it with `iconv -f UTF-32 -t UTF-8`"},
    ForeignFormat{257, "ustar\0"sv, "this is a tar archive; unpack it with `tar -xf FILE`"},
    ForeignFormat{257, "ustar  \0"sv, "this is a tar archive; unpack it with `tar -xf FILE`"},
};

void refuse_foreign_format(std::string_view head) {
    for (const ForeignFormat& format : foreign_formats) {
        if (head.size() > format.offset && head.substr(format.offset).starts_with(format.magic)) {
            throw InputFault(std::string(format.message));
        }
    }
}

using Decompress = std::unique_ptr<ByteSource> (*)(ByteReader);

Decompress decompressor_for(std::string_view head) {
    if (bgzf_block_size(head) > 0) return decompress_bgzf;
    if (head.starts_with(gzip_magic)) return decompress_gzip;
    // The second is a skippable frame, which pzstd writes first.
    if (head.starts_with("\x28\xB5\x2F\xFD") || head.starts_with("\x50\x2A\x4D\x18")) return decompress_zstd;
    if (head.starts_with("\xFD\x37zXZ")) return decompress_xz;
    if (head.size() > 3 && head.starts_with("BZh") && is_digit(head[3])) return decompress_bzip2;
    return nullptr;
}

/// By the byte-order mark, or else by ASCII text with every other byte zero.
std::optional<std::endian> utf16_byte_order(std::string_view head) {
    if (head.starts_with("\xFF\xFE")) return std::endian::little;
    if (head.starts_with("\xFE\xFF")) return std::endian::big;
    head = head.substr(0, 8);
    if (head.size() < 4) return std::nullopt;
    const size_t zero_parity = head[0] == '\0' ? 0 : 1;
    for (size_t i = 0; i < head.size(); ++i) {
        if ((head[i] == '\0') != (i % 2 == zero_parity)) return std::nullopt;
    }
    return zero_parity == 0 ? std::endian::big : std::endian::little;
}

class Utf16Source final : public ByteSource {
public:
    Utf16Source(ByteReader input, std::endian order) : input_(std::move(input)), order_(order) {}

    bool claim(RawBlock& block, size_t size) override {
        text_.clear();
        while (text_.size() < size && !input_.at_end()) {
            uint32_t code_point = next_unit();
            if (code_point >= 0xD800 && code_point < 0xE000) {
                const uint32_t second = next_unit();
                if (code_point >= 0xDC00 || (second & 0xFC00) != 0xDC00) throw InputFault("the UTF-16 text is corrupt");
                code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (second & 0x3FF));
            }
            append_utf8(text_, code_point);
        }
        block.assign(text_);
        return !text_.empty();
    }

private:
    uint32_t next_unit() {
        const std::string_view bytes = input_.peek(2);
        if (bytes.size() < 2) throw InputFault("the UTF-16 text is cut short");
        input_.consume(2);
        const auto unit = load_unaligned<uint16_t>(bytes.data());
        return order_ == std::endian::native ? unit : __builtin_bswap16(unit);
    }

    ByteReader input_;
    std::endian order_;
    std::string text_;
};

}  // namespace

ByteReader decode(ByteReader input) {
    constexpr int most_layers = 3;  // Browsers sometimes compress a download a second time.
    for (int layer = 0; layer < most_layers; ++layer) {
        const Decompress decompress = decompressor_for(input.peek(sniffed_bytes));
        if (decompress == nullptr) break;
        input = ByteReader(decompress(std::move(input)));
    }
    refuse_foreign_format(input.peek(sniffed_bytes));
    if (const auto order = utf16_byte_order(input.peek(sniffed_bytes))) {
        input = ByteReader(std::make_unique<Utf16Source>(std::move(input), *order));
    }
    while (input.peek(utf8_bom.size()).starts_with(utf8_bom)) input.consume(utf8_bom.size());
    return input;
}

std::string read_all_text(ByteReader input, size_t limit) {
    input = decode(std::move(input));
    std::string text;
    for (RawBlock block; input.claim(block, size_t{1} << 20);) {
        const std::string_view bytes = block.fill();
        if (is_one_of('\0', bytes)) throw InputFault("this is binary data, not text");
        if (text.size() + bytes.size() > limit) {
            throw InputFault(fmt::format("the file is larger than the limit of {} bytes", with_commas(limit)));
        }
        text += bytes;
    }
    if (text.ends_with('\x1A')) text.pop_back();  // DOS's end-of-file mark.
    return text;
}

std::optional<std::string_view> LineReader::next() {
    for (size_t wanted = 2;;) {
        const std::string_view ahead = input_.peek(wanted);
        if (ahead.empty()) return std::nullopt;
        std::string_view rest = ahead;
        const std::string_view line = take_line(rest);
        if (line.size() > limits::line_bytes) {
            throw InputFault(number_ + 1, fmt::format("the line is longer than the limit of {} bytes",
                                                      with_commas(limits::line_bytes)));
        }
        // With nothing after it, the line or its CRLF may go on in the next block.
        if (!rest.empty() || ahead.size() < wanted) {
            input_.consume(ahead.size() - rest.size());
            ++number_;
            return line;
        }
        wanted = 2 * ahead.size();
    }
}

}  // namespace nucsift
