#include "helpers.hpp"
#include "motif/alignment.hpp"
#include "motif/pattern.hpp"
#include "search/naive.hpp"
#include "search/seeds.hpp"
#include "support/text.hpp"

namespace nucsift::test {
namespace {

std::vector<std::string> with_pams(std::vector<std::string> patterns, const Options& options) {
    for (std::string& pattern : patterns) pattern = options.pam5 + pattern + options.pam;
    return patterns;
}

void check_routes(Random& random, const std::vector<std::string>& patterns, const SearchOptions& options, size_t size,
                  const std::vector<Algorithm>& routes = {Algorithm::automatic, Algorithm::bit_plane,
                                                          Algorithm::rabin_karp}) {
    const std::string fasta = as_fasta(random.genome(with_pams(patterns, options), size, options.distance() + 1));
    const std::string expected = naive_rows(specs_of(patterns), fasta, options);
    REQUIRE(!expected.empty());
    for (const Algorithm route : routes) {
        for (const Simd simd : supported_simd()) {
            const Setup setup{options,
                              route,
                              simd,
                              1,
                              random.pick<size_t>({0, random.between(20, 400)}),
                              random.pick<size_t>({8, 1 << 18})};
            INFO(patterns[0], " -m ", options.mismatches, " -e ", options.edits, ": route ", static_cast<int>(route),
                 ", ", name_of(simd));
            CHECK(difference(scan_rows(specs_of(patterns), fasta, setup), expected) == "");
        }
    }
}

SearchOptions random_pams(Random& random) {
    SearchOptions options;
    options.pam = random.pick<std::string>({"", "", "NGG", "NNGRRT"});
    options.pam5 = random.pick<std::string>({"", "", "TTTV"});
    options.circular = random.one_in(4);
    options.skip_masked = random.one_in(6);
    return options;
}

std::vector<std::string> random_patterns(Random& random, size_t count, size_t shortest, size_t longest) {
    std::vector<std::string> patterns(count);
    for (std::string& pattern : patterns)
        pattern = random.dna(random.between(shortest, longest), "ACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTACGTRYN");
    return patterns;
}

/// Whether a CIGAR aligns the whole word to the whole text with this many edits.
bool explains(std::string_view cigar, WordView word, std::string_view text, unsigned distance) {
    size_t letter = 0;
    size_t base = 0;
    while (!cigar.empty()) {
        const size_t digits = cigar.find_first_not_of("0123456789");
        const char operation = cigar[digits];
        for (uint64_t count = *parse_unsigned(cigar.substr(0, digits)); count > 0; --count) {
            if (operation != 'D' && letter == word.size()) return false;
            if (is_one_of(operation, "=X") && accepts(word[letter], text.at(base)) != (operation == '=')) return false;
            distance -= operation == '=' ? 0 : 1;
            letter += operation == 'D' ? 0 : 1;
            base += operation == 'I' ? 0 : 1;
        }
        cigar.remove_prefix(digits + 1);
    }
    return distance == 0 && letter == word.size() && base == text.size();
}

}  // namespace

TEST_SUITE_BEGIN("approximate");

TEST_CASE("the naive kernel gives the rows worked out by hand") {
    const auto rows = [](const std::string& pattern, const std::string& bases, const Options& options) {
        return naive_rows(specs_of({pattern}), ">s\n" + bases, {options});
    };
    CHECK(rows("GGATCAC", "TGGARCACT", {.mismatches = 1}) == "s 1 8 0 + 1 GGARCAC\n");
    CHECK(rows("GGATCAC", "TGTGRTCCT", {.mismatches = 1}) == "s 1 8 0 - 1 GGAYCAC\n");
    CHECK(rows("GGATCAC", "TTGGATCACTT", {.edits = 1}) == "s 2 9 0 + 0 GGATCAC\n");
    CHECK(rows("GGATCAC", "TTGGACACTT", {.edits = 1}) == "s 2 8 0 + 1 GGACAC\n");
    CHECK(rows("GGATCAC", "TTGGATGCACTT", {.edits = 1}) == "s 2 10 0 + 1 GGATGCAC\n");
    CHECK(rows("GGATCAC", "GGATCACTAGGGTTCACTGG", {.mismatches = 1, .pam = "NGG"}) == "s 10 20 0 + 1 GGTTCACTGG\n");
    CHECK(rows("GGATCAC", "GTGATCCTAAA", {.pam5 = "TTTV"}) == "s 0 11 0 - 0 TTTAGGATCAC\n");
    CHECK(rows("CCN(1,2)CAN(0,1)A", "CCCCAAA", {.strand = Strand::forward}) ==
          "s 0 6 0 + 0 CCCCAA\ns 0 7 0 + 0 CCCCAAA\n");
}

TEST_CASE("mismatches equal naive on every route") {
    Random random(11);
    for (int round = 0; round < 30; ++round) {
        SearchOptions options = random_pams(random);
        options.mismatches = static_cast<unsigned>(random.between(1, 5));
        check_routes(random,
                     random_patterns(random, random.pick<size_t>({1, 3, 40}), 14, random.pick<size_t>({24, 80})),
                     options, 1500);
    }
}

TEST_CASE("edits equal naive on every route") {
    Random random(12);
    for (int round = 0; round < 30; ++round) {
        SearchOptions options = random_pams(random);
        options.edits = static_cast<unsigned>(random.between(1, 4));
        check_routes(random,
                     random_patterns(random, random.pick<size_t>({1, 2, 6}), 14, random.pick<size_t>({24, 34, 70})),
                     options, 700);
    }
}

TEST_CASE("any distance below the length equals naive") {
    Random random(13);
    const std::vector<Algorithm> routes = {Algorithm::automatic, Algorithm::bit_plane};
    for (const unsigned size : {2, 5, 9}) {
        for (unsigned distance = 1; distance < size; ++distance) {
            check_routes(random, {random.dna(size)}, {{.mismatches = distance}}, 150, routes);
            check_routes(random, {random.dna(size, "AC")}, {{.edits = distance}}, 150, routes);
        }
    }
    for (const unsigned distance : {7, 8, 63, 64, 700, 999})
        check_routes(random, {random.dna(1000)}, {{.mismatches = distance}}, 2200, routes);
    for (const unsigned distance : {9, 30, 129})
        check_routes(random, {random.dna(130)}, {{.edits = distance}}, 200, {Algorithm::automatic});
    check_routes(random, {random.dna(1000)}, {{.edits = 3}}, 1200);
}

TEST_CASE("variable repeats equal naive, with one row for an interval") {
    Random random(14);
    for (const unsigned mismatches : {0, 1, 2}) {
        check_routes(random, {"TTGACAN(15,19)TATAAT", "[CG](3)TG{A}N(1,5)CAN(0,2)T", "AGGTCAN(0,3)TGACCT"},
                     {{.mismatches = mismatches}}, 2000, {Algorithm::automatic, Algorithm::bit_plane});
    }
}

TEST_CASE("every shape of seeds equals naive") {
    Random random(15);
    for (int round = 0; round < 90; ++round) {
        const auto anchor = static_cast<Anchor>(round % 3);
        const Tolerance tolerance{static_cast<uint32_t>(random.between(1, 4)), round % 2 == 0};
        const auto errors = static_cast<uint32_t>(random.between(0, std::min(2U, tolerance.errors)));
        const uint32_t parts = tolerance.errors / (errors + 1) + 1;
        const SeedShape shape{
            anchor, parts,
            static_cast<uint32_t>(random.between(errors + 1, std::min(20 / parts, errors == 2 ? 7U : 14U))), errors};
        const Options pams{.pam = anchor == Anchor::after ? "NGG" : "", .pam5 = anchor == Anchor::before ? "CCN" : ""};
        const std::vector<std::string> patterns = with_pams(random_patterns(random, 3, 20, 24), pams);
        // The set gives the probes their letters and the pipeline the hits' reach; the plans do the searching.
        const MotifSet motifs(specs_of(patterns), {{.edits = tolerance.errors}});
        Probes probes;
        for (size_t i = 0; i < motifs.size(); ++i) {
            probes.push_back({motifs[i].words[0], probe_id(i, false), static_cast<uint8_t>(pams.pam5.size()),
                              static_cast<uint8_t>(pams.pam.size())});
        }
        const std::string fasta = as_fasta(random.genome(patterns, 600, tolerance.errors + 1));
        const auto rows = [&](KernelPtr kernel, size_t block_size) {
            Plan plan(best_simd());
            plan.add(std::move(kernel), 0, "");
            return scan_rows(motifs, plan, SequenceText{read_memory(fasta)}, {.block_size = block_size});
        };
        INFO("round ", round);
        CHECK(difference(
                  rows(make_seeds(probes, tolerance, shape, random.pick(supported_simd())), random.between(30, 900)),
                  rows(make_naive(probes, tolerance), 0)) == "");
    }
}

TEST_CASE("a thousand guides are seeded beside the PAM, and a degenerate one is not expanded") {
    Random random(16);
    std::vector<std::string> guides(1000);
    for (std::string& guide : guides) guide = random.dna(20);
    guides.emplace_back("ACN(16)GT");
    const Plan plan =
        make_plan(MotifSet(specs_of(guides), {{.mismatches = 3, .pam = "NGG"}}), Algorithm::automatic, best_simd());
    REQUIRE(plan.descriptions().size() == 3);
    CHECK_CONTAINS(plan.descriptions()[0], "beside the PAM");
    CHECK_CONTAINS(plan.descriptions()[2], "bitplane: 2 motif strands");
}

TEST_CASE("a CIGAR is in the motif's direction, with I for a letter that the text lacks") {
    const MotifSet motifs(specs_of({"GGATCAC"}), {{.edits = 2, .pam = "NGG"}});
    CHECK(cigar_of(motifs, 0, "GGATCACTGG", 0) == "10=");
    CHECK(cigar_of(motifs, 0, "GGANCACTGG", 1) == "3=1X6=");
    CHECK(cigar_of(motifs, 0, "GGACACTGG", 1) == "3=1I6=");
    CHECK(cigar_of(motifs, 0, "GGATGCACTGG", 1) == "4=1D6=");
    CHECK(cigar_of(motifs, 0, "GGTACACTGG", 2) == "2=2X6=");
}

TEST_CASE("every CIGAR explains its hit") {
    Random random(17);
    for (int round = 0; round < 20; ++round) {
        const std::vector<std::string> patterns = random_patterns(random, 1, 6, 90);
        const SearchOptions options{{.edits = static_cast<unsigned>(random.between(1, 5))}};
        const MotifSet motifs(specs_of(patterns), options);
        const std::string rows = scan_rows(specs_of(patterns), as_fasta(random.genome(patterns, 600, 5)), {options});
        for (std::string_view rest = rows; !rest.empty();) {
            const auto fields = split_words(take_line(rest));
            const auto distance = static_cast<unsigned>(*parse_unsigned(fields[5]));
            CHECK(explains(cigar_of(motifs, 0, fields[6], distance), motifs[0].words[0], fields[6], distance));
        }
    }
}

TEST_SUITE_END();

}  // namespace nucsift::test
