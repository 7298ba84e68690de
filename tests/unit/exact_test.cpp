#include "helpers.hpp"
#include "motif/pattern.hpp"
#include "search/boyer_moore.hpp"
#include "search/horspool.hpp"
#include "search/kmp.hpp"
#include "search/linear_guard.hpp"
#include "search/rabin_karp.hpp"

namespace nucsift::test {
namespace {

constexpr std::array fast_algorithms = {Algorithm::automatic,   Algorithm::bit_plane,  Algorithm::horspool,
                                        Algorithm::boyer_moore, Algorithm::rabin_karp, Algorithm::kmp,
                                        Algorithm::automaton};

Word word_of(const std::string& pattern) {
    return expand_pattern(pattern)[0];
}

void check_against_naive(Random& random, const std::vector<std::string>& patterns, const std::string& fasta,
                         std::span<const Algorithm> algorithms = fast_algorithms) {
    const std::string expected = naive_rows(specs_of(patterns), fasta);
    REQUIRE(!expected.empty());
    for (const Algorithm algorithm : algorithms) {
        for (const Simd simd : supported_simd()) {
            const Setup setup{.algorithm = algorithm,
                              .simd = simd,
                              .block_size = random.pick<size_t>({0, 0, 777, random.between(50, 300)})};
            INFO(patterns[0], ": algorithm ", static_cast<int>(algorithm), ", ", name_of(simd), ", blocks of ",
                 setup.block_size);
            CHECK(difference(scan_rows(specs_of(patterns), fasta, setup), expected) == "");
        }
    }
}

}  // namespace

TEST_SUITE_BEGIN("exact");

TEST_CASE("the prefix function has its textbook values") {
    CHECK(prefix_function(word_of("ACACAGA")) == std::vector<uint32_t>{0, 0, 1, 2, 3, 0, 1});
    CHECK(prefix_function(word_of("AAAA")) == std::vector<uint32_t>{0, 1, 2, 3});
}

TEST_CASE("Horspool's one-letter shifts for CAT are C 2, A 1 and otherwise 3") {
    CHECK(horspool_shifts(PlainSet({{word_of("CAT")}}), 1) == std::vector<uint16_t>{1, 2, 3, 3});
}

TEST_CASE("good-suffix shifts have their textbook values, and are the least safe ones") {
    CHECK(good_suffix_shifts(word_of("GCAGAGAG")) == std::vector<uint32_t>{7, 7, 7, 2, 7, 4, 7, 1});
    Random random(1);
    for (int round = 0; round < 300; ++round) {
        const Word word = word_of(random.dna(random.between(1, 14), "AC"));
        const std::vector<uint32_t> shifts = good_suffix_shifts(word);
        for (size_t mismatch = 0; mismatch < word.size(); ++mismatch) {
            const auto fits = [&](size_t shift) {
                for (size_t i = std::max(mismatch + 1, shift); i < word.size(); ++i) {
                    if (word[i - shift] != word[i]) return false;
                }
                return shift > mismatch || word[mismatch - shift] != word[mismatch];
            };
            uint32_t least = 1;
            while (!fits(least)) ++least;
            CHECK(shifts[mismatch] == least);
        }
    }
}

TEST_CASE("a hash collision is rejected by verification") {
    // Every key lies in the first 32 letters, so the impostor has each of the motif's hashes.
    Random random(2);
    const std::string head = random.dna(99);
    const PackedText text = packed(head + "C" + head + "A");
    Workspace workspace;
    workspace.start({0, text.size()}, 10);
    workspace.allowance = 1000;
    make_rabin_karp({{word_of(head + "A")}}, best_simd())->search(text, {0, text.size()}, workspace);
    CHECK(workspace.hits == std::vector<TextHit>{{100, 100, 0, 0}});
    CHECK(workspace.allowance == 1000 - 4 - 4 + 2);  // Four words were compared at both places.
}

TEST_CASE("the naive kernel gives the rows worked out by hand") {
    CHECK(naive_rows(specs_of({"GATTACA"}), ">s\nCTGTAATCgattacaGATNACA\n") ==
          "s 1 8 0 - 0 GATTACA\ns 8 15 0 + 0 GATTACA\n");
    CHECK(naive_rows(specs_of({"AA", "AAA"}), ">s\nAAA\n") == "s 0 2 0 + 0 AA\ns 0 3 1 + 0 AAA\ns 1 3 0 + 0 AA\n");
    CHECK(naive_rows(specs_of({"GANTC"}), ">s\nGANTCGAUUC\n") == "s 5 10 0 . 0 GATTC\n");
    CHECK(naive_rows(specs_of({"ACGT"}), ">s\nAC\n>t\nGT\n").empty());
}

TEST_CASE("every kernel equals naive for one motif of each length") {
    Random random(3);
    for (const size_t size :
         {1, 2, 3, 4, 7, 8, 13, 14, 15, 16, 17, 23, 31, 32, 33, 63, 64, 65, 79, 80, 128, 129, 300, 1100}) {
        const std::vector<std::string> patterns = {random.dna(size)};
        check_against_naive(random, patterns,
                            as_fasta(random.genome(patterns, 1500 + 3 * size), random.pick<size_t>({1, 60, 64, 9999})));
    }
}

TEST_CASE("every kernel finds a motif at every offset of a word, a vector and a tile") {
    Random random(4);
    const std::vector<std::string> patterns = {"GATTACAGGCTCAGTCCGATAGCATGCCGTAAGTC"};
    std::string bases;
    for (size_t copy = 0; copy < 1100; ++copy)
        bases += patterns[0] + "TT";  // 37 is odd, so it walks through all offsets.
    check_against_naive(random, patterns, as_fasta({{"s", bases}}));
}

TEST_CASE("every kernel equals naive for sets of mixed lengths, with duplicates and nested motifs") {
    Random random(5);
    for (const size_t shortest : {1, 5, 12, 24}) {
        std::vector<std::string> patterns;
        while (patterns.size() < 40) patterns.push_back(random.dna(random.between(shortest, shortest + 70)));
        patterns.insert(patterns.end(),
                        {patterns[0], patterns[1] + "ACG", "TT" + patterns[2], std::string(shortest + 9, 'A')});
        check_against_naive(random, patterns, as_fasta(random.genome(patterns, 3000)));
    }
}

TEST_CASE("every kernel equals naive on periodic text") {
    Random random(6);
    const std::string run(40, 'A');
    check_against_naive(random, {run, "C" + run, run + "C"},
                        as_fasta({{"a", std::string(900, 'A')}, {"b", run + "C" + run + run}}));
    for (int round = 0; round < 10; ++round) {
        check_against_naive(random, {random.dna(random.between(2, 7), "AT")},
                            as_fasta({{"s", random.dna(2000, "AT")}}));
    }
}

TEST_CASE("IUPAC motifs equal naive by bit planes and by seeds") {
    Random random(7);
    for (const size_t count : {1, 6, 150}) {
        std::vector<std::string> patterns;
        while (patterns.size() < count)
            patterns.push_back(random.dna(random.between(6, 40), "ACGTACGTACGTACGTRYSWKMBDHVN"));
        check_against_naive(random, patterns, as_fasta(random.genome(patterns, 2500)),
                            std::array{Algorithm::automatic, Algorithm::bit_plane, Algorithm::rabin_karp});
    }
}

TEST_CASE("the longest motif is found") {
    Random random(8);
    const std::string motif = random.dna(100'000);
    const std::string fasta = as_fasta({{"s", random.dna(1234) + motif + "N" + reverse_complement_of(motif)}});
    for (const Algorithm algorithm : fast_algorithms) {
        CHECK(scan_rows(specs_of({motif}), fasta, {.algorithm = algorithm}) ==
              "s 1234 101234 0 + 0 " + motif + "\ns 101235 201235 0 - 0 " + motif + "\n");
    }
}

TEST_CASE("the guard turns to a linear kernel when repeats make Rabin-Karp quadratic") {
    const PackedText text = packed(std::string(60'000, 'A') + "C");
    const Window window{0, text.size()};
    for (const size_t count : {1, 3}) {
        const Word word = word_of("A(999)C");
        const Probes probes(count, {word});
        Workspace workspace;
        workspace.start(window, 10);
        workspace.allowance = 4 * int64_t{text.size()};
        CHECK_THROWS_AS(make_rabin_karp(probes, best_simd())->search(text, window, workspace), TooSlow);
        workspace.start(window, 10);
        with_linear_guard(make_rabin_karp(probes, best_simd()), probes)->search(text, window, workspace);
        CHECK(workspace.hits == std::vector<TextHit>(count, {59'001, 1000, 0, 0}));
    }
}

TEST_CASE("auto picks a table for a large set, and bit planes for a site or a repeat") {
    Random random(9);
    const auto picked = [](const std::vector<std::string>& patterns) {
        return make_plan(MotifSet(specs_of(patterns), {}), Algorithm::automatic, Simd::avx512).descriptions().at(0);
    };
    std::vector<std::string> many(1000);
    for (std::string& pattern : many) pattern = random.dna(24);
    CHECK_CONTAINS(picked(many), "rabin-karp");
    CHECK_CONTAINS(picked({"GAATTC"}), "bitplane");
    CHECK_CONTAINS(picked({"A(999)C"}), "bitplane");
}

TEST_CASE("Rabin-Karp equals naive at every stride and key length") {
    Random random(10);
    for (uint32_t stride = 1; stride <= 16; ++stride) {
        for (const uint32_t letters : {1U, static_cast<uint32_t>(random.between(2, 15)), 16U}) {
            const size_t shortest = stride + letters - 1 + random.pick<size_t>({0, 0, 1, 20});
            std::vector<std::string> patterns = {random.dna(shortest), std::string(shortest, 'G')};
            while (patterns.size() < 8) patterns.push_back(patterns[0] + random.dna(random.between(0, 40)));
            const std::string fasta = as_fasta(random.genome(patterns, letters == 16 ? 2100 * stride : 900, 1));
            const MotifSet motifs(specs_of(patterns), {});
            const SortedProbes probes = make_probes(motifs);
            const std::string expected = naive_rows(specs_of(patterns), fasta);
            for (const Simd simd : supported_simd()) {
                Plan plan(simd);
                plan.add(make_rabin_karp(probes.plain, {letters, stride, 0}, simd), 0, "");
                INFO("stride ", stride, ", keys of ", letters, ", ", name_of(simd));
                const Setup setup{.block_size = random.pick<size_t>({0, random.between(50, 300)})};
                CHECK(difference(scan_rows(motifs, plan, SequenceText{read_memory(fasta)}, setup), expected) == "");
            }
        }
    }
}

TEST_CASE("a very large set is still sieved at a stride") {
    CHECK(shape_rabin_karp(200'000, 24).stride >= 8);
}

TEST_CASE("a forced algorithm says which motif it cannot take") {
    CHECK_CONTAINS(error_of([] {
                       scan_rows(specs_of({"ACGT", "GANTC"}), "", {.algorithm = Algorithm::kmp});
                   }),
                   "kmp cannot take motif 'GANTC'");
    CHECK_CONTAINS(error_of([] {
                       scan_rows(specs_of({"ACGT"}), "",
                                 {.options = {{.mismatches = 1}}, .algorithm = Algorithm::horspool});
                   }),
                   "exact matches only");
}

TEST_SUITE_END();

}  // namespace nucsift::test
