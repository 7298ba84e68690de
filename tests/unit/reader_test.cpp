#include <bzlib.h>
#include <htslib/bgzf.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include "helpers.hpp"
#include "independent_reader.hpp"
#include "input/bgzf.hpp"
#include "support/text.hpp"

namespace nucsift::test {
namespace {

using namespace std::string_literals;

std::string gzip(const std::string& text) {
    z_stream stream{};
    deflateInit2(&stream, 6, Z_DEFLATED, 31, 8, Z_DEFAULT_STRATEGY);
    std::string name = "name.fa";
    gz_header header{};
    header.name = reinterpret_cast<Bytef*>(name.data());
    header.hcrc = 1;
    deflateSetHeader(&stream, &header);
    std::string packed(text.size() + 200, '\0');
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(text.data()));
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

std::string bgzf(const std::string& text) {
    const size_t step = text.size() < 1000 ? 50 : 30'000;
    std::string packed;
    std::string block(BGZF_MAX_BLOCK_SIZE, '\0');
    for (size_t at = 0; at < text.size(); at += step) {
        size_t size = block.size();
        REQUIRE(bgzf_compress(block.data(), &size, text.data() + at, std::min(step, text.size() - at), 6) == 0);
        packed += block.substr(0, size);
    }
    return packed.append(bgzf_end_marker);
}

std::string zstd(const std::string& text) {
    std::string packed(text.size() + 200, '\0');
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    packed.resize(ZSTD_compress2(context.get(), packed.data(), packed.size(), text.data(), text.size()));
    return packed;
}

std::string xz(const std::string& text) {
    std::string packed(text.size() + 200, '\0');
    size_t size = 0;
    REQUIRE(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, nullptr, reinterpret_cast<const uint8_t*>(text.data()),
                                    text.size(), reinterpret_cast<uint8_t*>(packed.data()), &size,
                                    packed.size()) == LZMA_OK);
    return packed.substr(0, size);
}

std::string bzip2(const std::string& text) {
    std::string packed(text.size() + 700, '\0');
    auto size = static_cast<unsigned>(packed.size());
    BZ2_bzBuffToBuffCompress(packed.data(), &size, const_cast<char*>(text.data()), static_cast<unsigned>(text.size()),
                             1, 0, 0);
    return packed.substr(0, size);
}

constexpr std::array compressors = {gzip, bgzf, zstd, xz, bzip2};

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

std::string utf16(const std::string& text, bool is_big_endian) {
    std::string wide;
    for (const char c : text) wide += is_big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return wide;
}

/// The reader must give the same for any block size, instruction set and number of threads.
void check_reads_as(const std::string& file, const Records& expected) {
    for (const Simd simd : supported_simd()) {
        for (const size_t block_size : {0, 1, 2, 7, 64}) {
            INFO(quote(file), ": ", name_of(simd), ", blocks of ", block_size);
            CHECK(read_records(file, {.simd = simd, .threads = block_size == 7 ? 3U : 1U, .block_size = block_size}) ==
                  expected);
        }
    }
}

void check_refused(const std::string& file, const std::string& cause) {
    for (const size_t block_size : {0, 1, 13}) {
        CHECK_CONTAINS(
            error_of([&] { read_records(file, {.threads = 2, .block_size = file.size() < 1000 ? block_size : 0}); }),
            cause);
    }
}

/// Two records in big-endian 2bit: "ACGTNNac" and "GGT".
const std::string two_bit =
    "\x1A\x41\x27\x43\0\0\0\0\0\0\0\2\0\0\0\0"
    "\1a\0\0\0\x1C\1b\0\0\0\x3E"
    "\0\0\0\x08\0\0\0\1\0\0\0\4\0\0\0\2\0\0\0\1\0\0\0\6\0\0\0\2\0\0\0\0\x9C\x09"
    "\0\0\0\3\0\0\0\0\0\0\0\0\0\0\0\0\xF0"s;

const std::string genbank =
    "LOCUS       a    12 bp    DNA     circular SYN 01-JAN-2020\nDEFINITION  One.\nFEATURES\nORGANISM on its own "
    "line\nORIGIN      \n"
    "        1 ACGTNacgtR GG\n//\nLOCUS       b 3 bp\nORIGIN\n        1 TTA\n//\n";
const std::string embl =
    "ID   a; SV 1; linear; DNA; STD; UNC; 12 BP.\nFT                   /translation=\"MSQSQ\"\nSQ   Sequence 12 BP;\n"
    "     ACGTNacgtR GG       12\n//\nID   b; 3 BP.\nSQ   Sequence 3 BP;\n     TTA     3\n//\n";
const std::string fasta = ">a first\nACGTNa\ncgtRGG\n>b\nTTA\n";
const std::string fastq = "@a first\nACGTNa\ncgtRGG\n+a first\n@IIII\n+IIIIII\n@b\nTTA\n+\n>II\n";
const Records records = {{"a", "ACGTNacgtRGG"}, {"b", "TTA"}};

}  // namespace

TEST_SUITE_BEGIN("reader");

TEST_CASE("every text format reads the same with any line ends and encoding") {
    for (const std::string& text : {fasta, fastq, genbank, embl}) {
        for (const std::string& file :
             {text, replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"), replaced(text, "\n", "\n\n"),
              replaced(text, "\n", " \n"), text.substr(0, text.size() - 1), "\xEF\xBB\xBF" + text,
              "\xFF\xFE" + utf16(text, false), "\xFE\xFF" + utf16(text, true), utf16(text, false),
              "\n# a note\n" + text, gzip(gzip(text))}) {
            check_reads_as(file, records);
        }
    }
}

TEST_CASE("untidy FASTA reads as the clean file") {
    check_reads_as(">  a\tfirst\n  1 ACGTN acgtR\n; ACGT\n 11 G\xC2\xA0G 12\n!x>y\n\xEF\xBB\xBF>b\n\tTTA\x1A", records);
    check_reads_as(">\nAC-T.*\n>e\n> \nG\n>end", {{"unnamed_1", "AC-T.*"}, {"unnamed_3", "G"}});
    check_reads_as("ACGT\nNNac\n", {{"sample", "ACGTNNac"}});
    check_reads_as("", {});
}

TEST_CASE("text above the first header is a title unless it is bases") {
    std::vector<std::string> warnings;
    CHECK(read_records("My plasmids\n" + fasta, {.warnings = &warnings}) == records);
    CHECK(read_records("ACGTACGTACGTACGTACGT\n>b\nT\n", {.warnings = &warnings}) ==
          Records{{"sample", "ACGTACGTACGTACGTACGT"}, {"b", "T"}});
    REQUIRE(warnings.size() == 2);
    CHECK_CONTAINS(warnings[0], "My plasmids");
    check_reads_as("CAT\nand other reporter genes\n" + fasta, records);
    check_refused("2024-01-02\nACGTACGT\n", "line 1: '2024-01-02' is neither DNA nor a header");
    check_refused("Human\nACGTACGT\n", "line 1: 'Human' is neither DNA nor a header");
}

TEST_CASE("random FASTA and FASTQ read the same in any blocks") {
    Random random(31);
    for (int round = 0; round < 30; ++round) {
        Records expected;
        std::string as_fastq;
        while (expected.size() < 25) {
            const std::string bases =
                random.dna(random.pick<size_t>({0, 1, 63, 64, 150, random.between(0, 4000)}), "ACGTacgtNR");
            expected.emplace_back(random.dna(random.pick<size_t>({1, 9, 70, 1500}), "ACGT>@+1"), bases);
            as_fastq += "@" + expected.back().first + "\n" + bases + "\n+\n" + random.dna(bases.size(), "@+I>A") + "\n";
        }
        const Setup setup{.simd = random.pick(supported_simd()),
                          .threads = static_cast<unsigned>(random.between(1, 4)),
                          .block_size = random.between(40, 5000)};
        const std::string line_end = random.one_in(2) ? "\n" : "\r\n";
        const std::string as_text = as_fasta(expected, random.pick<size_t>({1, 2, 20, 50, 63, 64, 80, 9999}));
        std::erase_if(expected, [](const auto& record) { return record.second.empty(); });
        CHECK(read_records(replaced(as_text, "\n", line_end), setup) == expected);
        CHECK(read_records(replaced(as_fastq, "\n", line_end), setup) == expected);
    }
}

TEST_CASE("the reader agrees with SeqAn3's") {
    Random random(33);
    std::string ragged;
    std::string wrapped;
    for (int record = 0; record < 200; ++record) {
        const std::string header = fmt::format("r{} length unknown\n", record);
        std::string lines;
        std::string qualities;
        for (size_t line = random.between(1, 9); line > 0; --line) {
            const size_t size = random.between(1, 140);
            lines += random.dna(size, "ACGTacgtNRYkm") + "\n";
            qualities += random.dna(size, "@+I5!~") + "\n";
        }
        ragged += ">" + header + lines + (random.one_in(3) ? "10 acg tac\n\n" : "");
        wrapped += "@" + header + lines + "+\n" + qualities;
    }
    for (const std::string& text : {ragged, wrapped}) {
        Records ours = read_records(text, {.threads = 2, .block_size = 1000});
        for (auto& record : ours) record.second = to_upper(record.second);
        CHECK(ours.size() == 200);
        CHECK(ours == read_with_seqan(text));
    }
}

TEST_CASE("compressed files read whole, joined streams too") {
    Random random(32);
    const Records large = {{"a", random.dna(400'000)}, {"b", random.dna(5)}};
    const std::string text = as_fasta(large);
    for (const auto compress : compressors) {
        check_reads_as(compress(fasta), records);
        check_reads_as(compress(fasta.substr(0, 12)) + compress("") + compress(fasta.substr(12)) + "\0\0\0\0"s,
                       records);
        CHECK(read_records(compress(text), {.threads = 3}) == large);
        check_refused(compress(fasta) + "trailing text", "data is");
    }
    check_reads_as(bgzf(fasta.substr(0, 12)) + gzip(fasta.substr(12)), records);
    std::string members;  // So many that headers and trailers fall across the reader's buffers.
    for (size_t at = 0; at < text.size(); at += 41) members += gzip(text.substr(at, 41));
    CHECK(read_records(members) == large);
}

TEST_CASE("a compressed or 2bit file that is cut at any byte is an error") {
    std::vector<std::string> files = {two_bit};
    for (const auto compress : compressors) files.push_back(compress(fasta + fasta + fasta));
    for (const std::string& file : files) {
        // The first bytes of bzip2's and 2bit's marks are valid as bases without a header.
        for (size_t size = 3; size < file.size(); ++size) {
            INFO(quote(file), " cut to ", size);
            CHECK(!error_of([&] { read_records(file.substr(0, size)); }).empty());
        }
    }
}

TEST_CASE("a compressed file with any byte damaged is an error or unchanged") {
    for (const auto compress : compressors) {
        const std::string file = compress(fasta);
        for (size_t at = 0; at < file.size(); ++at) {
            std::string damaged = file;
            damaged[at] = static_cast<char>(damaged[at] ^ 0x15);
            Records read;
            const std::string error = error_of([&] { read = read_records(damaged); });
            INFO(quote(file), " damaged at ", at);
            CHECK((!error.empty() || read == records));
        }
    }
}

TEST_CASE("text that is cut at any byte gives an error or the start of its records") {
    for (const std::string& file : {fasta, fastq, genbank, embl, "\xFF\xFE" + utf16(fastq, false)}) {
        for (size_t size = 0; size < file.size(); ++size) {
            Records read;
            if (!error_of([&] { read = read_records(file.substr(0, size)); }).empty()) continue;
            INFO(quote(file), " cut to ", size);
            REQUIRE(read.size() <= records.size());
            // Only FASTA has no way to show that a record is incomplete.
            for (size_t i = 0; i < read.size(); ++i)
                CHECK((file == fasta ? records[i].second.starts_with(read[i].second) : records[i] == read[i]));
        }
    }
}

TEST_CASE("2bit gives its N and mask blocks") {
    check_reads_as(two_bit, {{"a", "ACGTNNac"}, {"b", "GGT"}});
    check_reads_as(gzip(two_bit), {{"a", "ACGTNNac"}, {"b", "GGT"}});
    CHECK(scan_rows(specs_of({"TT"}), two_bit).empty());
    CHECK(scan_rows(specs_of({"AC"}), two_bit, {{{.strand = Strand::forward, .skip_masked = true}}}) ==
          "a 0 2 0 + 0 AC\n");
}

TEST_CASE("loose LOCUS lines give the name that was meant") {
    const auto name_from = [](const std::string& line) {
        return read_records(line + "\nORIGIN\n 1 acgtacgtacgt\n//\n").at(0).first;
    };
    CHECK(name_from("LOCUS       NODE_1_length_12_cov_5.612 bp   DNA linear") == "NODE_1_length_12_cov_5.6");
    CHECK(name_from("LOCUS       my plasmid 12 bp ds-DNA circular") == "my");
    CHECK(name_from("LOCUS                 12 bp DNA") == "unnamed_1");
    CHECK(name_from("LOCUS pUC") == "pUC");
    CHECK(name_from("LOCUS") == "unnamed_1");
}

TEST_CASE("a GenBank record without bases does not take those of the next") {
    std::vector<std::string> warnings;
    CHECK(read_records("LOCUS c 9 bp\nCONTIG join(x:1..9)\n//\n" + genbank, {.warnings = &warnings}) == records);
    CHECK_CONTAINS(warnings.at(0), "'c' states 9 bases, but holds 0");
}

TEST_CASE("broken input is refused with its line and cause") {
    check_refused(">a\nACGT\nAC>b\nGT\n", "line 3: a '>' inside a sequence line");
    check_refused("# note\r\n>a\r\nAC\r\nA,C\r\n", "line 4: the character ','");
    check_refused(">a\rAC\rA\0C\r"s, "line 3: binary");
    check_refused(fasta + ">p\nMKVLEEIIPQRFLAGQ\n", "record 'p' is protein");
    check_refused("@a\nACGT\n+\nIII\n@b\nA\n+\nI\n", "line 5: broken FASTQ record 'a'");
    check_refused("@a\nACGT\n+b\nIIII\n", "its '+' line names 'b'");
    check_refused("@a\nACGT\n@b\nACGT\n", "line 3");
    check_refused("LOCUS p 5 aa\nORIGIN\n 1 mkvla\n//\n", "protein");
    check_refused("LOCUS a 8 bp\nORIGIN\n 1 acgt\nLOCUS b 1 bp\n", "line 4: record 'a' lacks its closing");
    check_refused(bgzf("BAM\1\0\0"s), "samtools fasta");
    check_refused("PK\3\4\0\0"s, "spreadsheet");
    check_refused("\t\0\0\0\x0ESnapGene\0"s, "SnapGene");
    check_refused(">" + std::string(5000, 'n') + "\nACGT\n", "name is longer than the limit");
    check_refused(">a " + std::string(17 << 20, 'x'), "header is longer than the limit");
}

TEST_SUITE_END();

}  // namespace nucsift::test
