#include "input/foreign_formats.hpp"

#include <array>
#include "support/fault.hpp"

namespace nucsift {
namespace {

using namespace std::string_view_literals;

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

}  // namespace

void refuse_foreign_format(std::string_view head) {
    for (const ForeignFormat& format : foreign_formats) {
        if (head.size() > format.offset && head.substr(format.offset).starts_with(format.magic)) {
            throw InputFault(std::string(format.message));
        }
    }
}

}  // namespace nucsift
