#include <filesystem>
#include <fstream>

#include "helpers.hpp"
#include "output/columns.hpp"
#include "pipeline/census.hpp"
#include "pipeline/thread_count.hpp"
#include "support/text.hpp"

namespace nucsift::test {
namespace {

Regions regions_of(const std::string& bed) {
    return {read_memory(bed), [](const std::string&) {}};
}

struct ParsedRow {
    std::string_view line;
    std::string_view record;
    uint64_t start;
    uint64_t end;
};

std::vector<ParsedRow> parsed(std::string_view rows) {
    std::vector<ParsedRow> result;
    while (!rows.empty()) {
        const std::string_view line = take_line(rows);
        const auto fields = split_words(line);
        result.push_back({line, fields[0], *parse_unsigned(fields[1]), *parse_unsigned(fields[2])});
    }
    return result;
}

/// A record of 5 Gbp that is all C but for one site.
class HugeRecord final : public RecordStore {
public:
    static constexpr uint64_t site = 4'400'000'123;

    HugeRecord() { records.push_back({"huge", 5'000'000'000}); }

    std::unique_ptr<RecordReader> make_reader() const override {
        return make_letter_reader([](const Extent& extent, char* to) {
            for (uint64_t i = 0; i < extent.size; ++i)
                to[i] = extent.from + i - site < 7 ? "GATTACA"[extent.from + i - site] : 'C';
        });
    }
};

}  // namespace

TEST_SUITE_BEGIN("pipeline");

TEST_CASE("tiny blocks, many threads and a tiny hit limit change nothing") {
    Random random(41);
    for (int round = 0; round < 12; ++round) {
        const std::vector<std::string> patterns = {random.dna(12), "AAAAA", "TAGGN"};
        const SearchOptions options{{.edits = round % 3 == 0 ? 1U : 0U, .circular = round % 4 == 1}};
        const std::string fasta = as_fasta(random.genome(patterns, 3000, 1));
        const Setup setup{.options = options,
                          .threads = random.pick<unsigned>({2, 7, 64}),
                          .block_size = random.between(1, 90),
                          .hit_limit = random.between(1, 9)};
        CHECK(difference(scan_rows(specs_of(patterns), fasta, setup), naive_rows(specs_of(patterns), fasta, options)) ==
              "");
    }
}

TEST_CASE("dense hits overflow batches and the writer's budget without loss") {
    const std::string fasta = as_fasta({{std::string(200, 'r'), std::string(30'000, 'A')}});
    const std::string rows = scan_rows(specs_of({"A", "W", "AA"}), fasta, {.threads = 2, .block_size = 9000});
    CHECK(std::count(rows.begin(), rows.end(), '\n') == 89'999);
    CHECK(difference(rows, naive_rows(specs_of({"A", "W", "AA"}), fasta)) == "");
}

TEST_CASE("a limit of rows gives the start of the full output, and hides later damage") {
    Random random(42);
    const std::string fasta = as_fasta(random.genome({"ACG"}, 3000));
    const std::string all = naive_rows(specs_of({"ACG"}), fasta);
    for (const uint64_t limit : {0, 1, 2, 57}) {
        const std::string rows =
            scan_rows(specs_of({"ACG"}), fasta + "AC>broken", {.threads = 4, .block_size = 100, .max_rows = limit});
        CHECK(parsed(rows).size() == limit);
        CHECK(all.starts_with(rows));
    }
}

TEST_CASE("the error reported is the first in the input, whatever the threads do") {
    const std::string lines = as_fasta({{"a", std::string(6000, 'A')}});
    for (int round = 0; round < 20; ++round) {
        CHECK_CONTAINS(error_of([&] {
                           scan_rows(specs_of({"A"}), lines + "A,\n" + lines + "A=\n",
                                     {.threads = 8, .block_size = 2000});
                       }),
                       "line 102: the character ','");
    }
}

TEST_CASE("a hit across the origin is two rows, each in its sorted place") {
    const Setup circular{{{.strand = Strand::forward, .circular = true}}};
    CHECK(scan_rows(specs_of({"GATTACA", "TA", "AT"}), ">s\nTACAGGGAT", circular) ==
          "s 0 2 1 + 0 TA\ns 0 4 0 + 0 GATTACA\ns 6 9 0 + 0 GATTACA\ns 7 9 2 + 0 AT\n");
    CHECK(scan_rows(specs_of({"AAA", "AAAA"}), ">s\nAAA", circular) ==
          "s 0 1 0 + 0 AAA\ns 0 2 0 + 0 AAA\ns 0 3 0 + 0 AAA\ns 1 3 0 + 0 AAA\ns 2 3 0 + 0 AAA\n");
}

TEST_CASE("a rival that is longer than a tiny circle removes both rows of a hit across its origin") {
    // GTTT, from 4, is two edits away. So is GTTTAGT, whose length is nearer to the motif's.
    CHECK(scan_rows(specs_of({"GYATGT"}), ">s\nTTTAG", {{{.strand = Strand::forward, .edits = 2, .circular = true}}}) ==
          "s 0 1 0 + 2 TTAGT\ns 1 5 0 + 2 TTAGT\n");
}

TEST_CASE("a circle has the hits of the middle one of many copies") {
    Random random(43);
    for (int round = 0; round < 400; ++round) {
        const std::vector<std::string> patterns = {random.dna(random.between(5, 9), "AC")};
        const std::string bases = random.dna(round < 40 ? random.between(12, 200) : random.between(2, 9), "AC");
        SearchOptions options{{.mismatches = round % 4 == 0 ? 1U : 0U, .edits = round % 4 == 0 ? 0U : 2U}};
        std::string copies;
        for (int copy = 0; copy < 15; ++copy) copies += bases;
        const size_t size = bases.size();
        std::vector<std::pair<uint64_t, uint64_t>> expected;
        for (const ParsedRow& row : parsed(naive_rows(specs_of(patterns), ">s\n" + copies, options))) {
            if (row.start / size != 7 || row.end - row.start > size) continue;
            expected.emplace_back(row.start - 7 * size, std::min(row.end - 7 * size, size));
            if (row.end > 8 * size) expected.emplace_back(0, row.end - 8 * size);
        }
        std::sort(expected.begin(), expected.end());
        options.circular = true;
        const std::string circular =
            scan_rows(specs_of(patterns), ">s\n" + bases,
                      {.options = options, .block_size = random.between(1, 50), .hit_limit = 3});
        std::vector<std::pair<uint64_t, uint64_t>> found;
        for (const ParsedRow& row : parsed(circular)) found.emplace_back(row.start, row.end);
        CHECK(found == expected);
    }
}

TEST_CASE("regions keep the hits that lie wholly inside one of them, each once") {
    Random random(44);
    for (int round = 0; round < 20; ++round) {
        const std::vector<std::string> patterns = {"AAAAA", random.dna(14)};
        const SearchOptions options{{.edits = round % 2 == 0 ? 1U : 0U}};
        const std::string fasta = as_fasta(random.genome(patterns, 6000, 1));
        std::vector<std::tuple<std::string, uint64_t, uint64_t>> chosen;
        std::string bed = "track name=x\n";
        while (chosen.size() < 30) {
            const size_t start = random.between(0, round % 4 == 0 ? 300 : 6100);
            const auto& [record, from, to] =
                chosen.emplace_back(random.one_in(4) ? "r4" : "r0", start, start + random.between(0, 60));
            bed += fmt::format("{}\t{}\t{}\n", record, from, to);
        }
        const std::string all = naive_rows(specs_of(patterns), fasta, options);
        std::string expected;
        for (const ParsedRow& row : parsed(all)) {
            const auto holds = [&](const auto& region) {
                return std::get<0>(region) == row.record && std::get<1>(region) <= row.start &&
                       row.end <= std::get<2>(region);
            };
            if (std::any_of(chosen.begin(), chosen.end(), holds)) expected.append(row.line).push_back('\n');
        }
        const Regions regions = regions_of(bed);
        CHECK(
            difference(scan_rows(specs_of(patterns), fasta,
                                 {.options = options, .block_size = random.between(50, 9000), .selection = {&regions}}),
                       expected) == "");
    }
}

TEST_CASE("regions files are read however they are saved, or refused") {
    const uint32_t clean = regions_of("chr1\t1000\t200000\nchr2\t0\t5\n").fingerprint();
    for (const char* bed : {"browser position chr1\ntrack name=\"a b\"\nchr2 0 5 x\r\nchr1  1000   200000",
                            "chrom,start,end\n\"chr1\",\"1,000\",200000\nchr2,0,5\n",
                            "My peaks\n\nchr1;1000.0;2e+05\n;;\nchr2;0;5\nchr2;1;4\n"}) {
        CHECK(regions_of(bed).fingerprint() == clean);
    }
    CHECK_CONTAINS(error_of([] { regions_of("chr1\t1\t5\nchr1\t9\t5\n"); }),
                   "line 2: the region ends before it starts");
    CHECK_CONTAINS(error_of([] { regions_of("chr1\t1\t1.000\nchr1\t1\t5\n"); }), "line 1");
    std::string warning;
    const Regions rounded(read_memory("chr1\t1E+03\t2.0E+05\nchr2\t0\t5\n"),
                          [&](const std::string& text) { warning = text; });
    CHECK(rounded.fingerprint() == clean);
    CHECK_CONTAINS(warning, "may have rounded");
    CHECK_CONTAINS(error_of([] { regions_of("chr1\t-1\t5\nchr1\t1\t5\n"); }), "line 1");
    CHECK_CONTAINS(error_of([] { regions_of("chr1:100-200\n"); }), "not a BED region");
}

TEST_CASE("shards together give each row once, for any number of them") {
    Random random(45);
    for (const uint32_t count : {1, 2, 3, 7, 50, 400}) {
        const std::vector<std::string> patterns = {"AAAA", random.dna(11)};
        const SearchOptions options{{.edits = count % 2, .circular = count % 3 == 1}};
        const Records records = random.genome(patterns, 90, 1);
        uint64_t bases = 0;
        for (const auto& record : records) bases += record.second.size();
        std::string joined;
        for (uint32_t index = 1; index <= count; ++index) {
            joined += scan_rows(specs_of(patterns), as_fasta(records),
                                {.options = options,
                                 .block_size = random.between(10, 200),
                                 .selection = {nullptr, Shard{index, count}.range(bases)}});
        }
        CHECK(difference(joined, naive_rows(specs_of(patterns), as_fasta(records), options)) == "");
    }
}

TEST_CASE("a hit past 2^32 has its true position") {
    const MotifSet motifs(specs_of({"TGTAATC"}), {});
    const Regions regions = regions_of("huge\t4400000000\t4400001000\n");
    CHECK(scan_rows(motifs, make_plan(motifs, Algorithm::automatic, best_simd()), std::make_unique<HugeRecord>(),
                    {.selection = {&regions}}) == "huge 4400000123 4400000130 0 - 0 TGTAATC\n");
}

TEST_CASE("numbers of every length are written right") {
    Random random(46);
    std::vector<uint64_t> numbers = {0, UINT64_MAX};
    for (uint64_t power = 1; power <= UINT64_MAX / 10; power *= 10) {
        numbers.insert(numbers.end(), {power, 10 * power - 1});
        for (int i = 0; i < 300; ++i) numbers.push_back(random.between(power, 10 * power));
    }
    for (uint64_t half = 0; half < 10'000; ++half) numbers.push_back(half * 10'001);  // Every value of both halves.
    for (const uint64_t number : numbers) {
        std::string text;
        append_number(text, number);
        REQUIRE(text == std::to_string(number));
    }
}

TEST_CASE("the tightest cgroup quota limits the threads") {
    namespace fs = std::filesystem;
    const fs::path root = fs::temp_directory_path() / ("nucsift-cgroup-" + std::to_string(std::random_device()()));
    const auto put = [&](const fs::path& path, const char* content) {
        fs::create_directories((root / path).parent_path());
        std::ofstream(root / path) << content;
    };
    put("v2", "0::/job/step\n");
    CHECK(!cgroup_cpu_limit(root / "v2", root));
    put("job/cpu.max", "250000 100000\n");
    put("job/step/cpu.max", "max 100000\n");
    CHECK(cgroup_cpu_limit(root / "v2", root) == 3U);
    put("v1", "5:memory:/other\n4:cpu,cpuacct:/box\n");
    put("cpu/box/cpu.cfs_quota_us", "400000\n");
    put("cpu/box/cpu.cfs_period_us", "100000\n");
    CHECK(cgroup_cpu_limit(root / "v1", root) == 4U);
    fs::remove_all(root);
}

TEST_SUITE_END();

}  // namespace nucsift::test
