#include <map>

#include "helpers.hpp"
#include "motif/background.hpp"
#include "motif/matrix_formats.hpp"
#include "search/matrix_seeds.hpp"

namespace nucsift::test {
namespace {

enum class Shape { mixed, flat, one_hot };

MotifSpec random_matrix(Random& random, size_t width, Shape shape) {
    std::vector<PerBase> counts(width);
    std::string consensus;
    for (PerBase& column : counts) {
        for (double& count : column)
            count = shape == Shape::flat ? 5 : shape == Shape::one_hot ? 0 : static_cast<double>(random.between(0, 12));
        const size_t best = random.between(0, 3);
        if (shape != Shape::flat)
            column[best] += shape == Shape::one_hot ? 20 : static_cast<double>(random.between(1, 60));
        consensus += base_letters[best];
    }
    return {consensus, "", "", make_matrix(counts, std::nullopt, 1)};
}

/// The probability of each score, from all 4^width windows.
std::map<int32_t, double> enumerate(const ScoreTable& table, const PerBase& background) {
    std::map<int32_t, double> by_score;
    const size_t width = table.columns().size();
    for (size_t window = 0; window < size_t{1} << (2 * width); ++window) {
        int32_t score = 0;
        double probability = 1;
        for (size_t i = 0; i < width; ++i) {
            score += table.columns()[i][window >> (2 * i) & 3];
            probability *= background[window >> (2 * i) & 3];
        }
        by_score[score] += probability;
    }
    return by_score;
}

constexpr PerBase skewed = {0.6, 0.02, 0.08, 0.3};

}  // namespace

TEST_SUITE_BEGIN("matrix");

TEST_CASE("cells, scores and p-values are those worked out by hand") {
    // Smoothed: 8.25/9 and 0.25/9, so log-odds of 1.874 and -3.170; the offset is -4 and the scale 170.
    const ScoreTable table(make_matrix({{8, 0, 0, 0}, {0, 0, 8, 0}}, std::nullopt, 1), uniform_background, 1, 0.5);
    CHECK(table.columns() == std::vector<ScoreTable::Column>{{999, 141, 141, 141}, {141, 141, 999, 141}});
    CHECK(table.log_odds(1998) == doctest::Approx(1998.0 / 170 - 8));
    CHECK(table.pvalue(1998) == 1.0 / 16);
    CHECK(table.pvalue(1140) == 7.0 / 16);
    CHECK(table.bed_score(1998) == 120);
    CHECK(table.threshold() == 283);
}

TEST_CASE("p-values equal full enumeration up to width 8") {
    Random random(21);
    for (size_t width = 1; width <= 8; ++width) {
        for (const PerBase& background : {uniform_background, skewed}) {
            const double limit = random.pick<double>({1, 0.3, 0.01});
            const ScoreTable table(random_matrix(random, width, Shape::mixed).matrix, background, 0.1, limit);
            const auto by_score = enumerate(table, background);
            double tail = 0;
            double hits = 0;
            for (auto entry = by_score.rbegin(); entry != by_score.rend(); ++entry) {
                tail += entry->second;
                const bool is_hit = entry->first >= table.threshold();
                if (std::abs(tail / limit - 1) > 1e-9) REQUIRE(is_hit == (tail < limit));
                if (is_hit) REQUIRE(table.pvalue(entry->first) / tail == doctest::Approx(1).epsilon(1e-9));
                if (is_hit) hits = tail;
            }
            CHECK(table.hit_probability(background) == doctest::Approx(hits));
        }
    }
}

TEST_CASE("a p-value equal to the threshold is a hit") {
    const MotifSpec matrix{"m", "", "", make_matrix({{9, 0, 0, 0}, {0, 9, 0, 0}, {0, 9, 0, 0}}, std::nullopt, 1)};
    SearchOptions options;
    for (const Simd simd : supported_simd()) {
        options.pvalue = 1.0 / 64;
        CHECK(scan_rows({matrix}, ">s\nACCAGC", {.options = options, .simd = simd}) == "s 0 3 0 + 2994 ACC\n");
        options.pvalue = std::nextafter(options.pvalue, 0);
        CHECK(scan_rows({matrix}, ">s\nACCAGC", {.options = options, .simd = simd}).empty());
    }
}

TEST_CASE("the filter equals plain scoring on every instruction set") {
    Random random(22);
    size_t rounds_with_hits = 0;
    for (const size_t width : {1, 2, 3, 4, 5, 7, 8, 10, 11, 14, 15, 18, 19, 21, 24, 25, 26, 33, 64, 100, 101, 500}) {
        for (const Shape shape : {Shape::mixed, Shape::flat, Shape::one_hot}) {
            std::vector<MotifSpec> motifs = {random_matrix(random, width, shape)};
            if (random.one_in(2))
                motifs.insert(motifs.end(), {random_matrix(random, random.between(1, 30), Shape::mixed), {"", "GATC"}});
            SearchOptions options{
                {.strand = random.pick<Strand>({Strand::both, Strand::both, Strand::forward, Strand::reverse}),
                 .skip_masked = random.one_in(4),
                 .circular = random.one_in(4)}};
            options.background = random.one_in(2) ? uniform_background : skewed;
            // Powers of four are p-values that windows have exactly.
            options.pvalue = width < 7 || shape == Shape::flat ? random.pick<double>({1, 0.25, 0.3})
                                                               : random.pick<double>({1e-2, 1e-4, std::pow(4, -7)});
            const std::string fasta = as_fasta(random.genome({motifs[0].id}, 1200, 2));
            const std::string expected = naive_rows(motifs, fasta, options);
            rounds_with_hits += expected.empty() ? 0 : 1;
            for (const Simd simd : supported_simd()) {
                INFO("width ", width, ", ", name_of(simd));
                CHECK(difference(
                          scan_rows(motifs, fasta,
                                    {.options = options, .simd = simd, .block_size = random.pick<size_t>({0, 333})}),
                          expected) == "");
            }
        }
    }
    CHECK(rounds_with_hits >= 50);
}

TEST_CASE("the filter equals plain scoring across its tiles") {
    Random random(23);
    const std::vector<MotifSpec> motifs = {random_matrix(random, 9, Shape::mixed),
                                           random_matrix(random, 30, Shape::mixed)};
    const std::string fasta = as_fasta(random.genome({motifs[0].id, motifs[1].id}, 40'000, 1));
    const std::string expected = naive_rows(motifs, fasta);
    for (const Simd simd : supported_simd())
        CHECK(difference(scan_rows(motifs, fasta, {.simd = simd}), expected) == "");
}

TEST_CASE("seeds equal plain scoring at every width that they take") {
    Random random(24);
    for (size_t width = 5; width <= 20; ++width) {
        const std::vector<MotifSpec> specs = {random_matrix(random, width, Shape::mixed),
                                              random_matrix(random, width, Shape::one_hot),
                                              random_matrix(random, random.between(8, 20), Shape::mixed)};
        SearchOptions options{{.skip_masked = random.one_in(4), .circular = random.one_in(4)}};
        options.background = random.one_in(4) ? skewed : uniform_background;
        options.pvalue = std::pow(4, width < 10 ? 1 - static_cast<double>(width) : -7);
        const std::string fasta = as_fasta(random.genome({specs[0].id, specs[1].id, specs[2].id}, 9000, 2));
        const std::string expected = naive_rows(specs, fasta, options);
        REQUIRE(!expected.empty());
        const MotifSet motifs(specs, options);
        for (const Simd simd : supported_simd()) {
            std::vector<MatrixProbe> probes = make_probes(motifs).matrices;
            Plan plan(simd);
            plan.add(make_matrix_seeds(probes, 1e3, simd).kernel, 0, "");
            REQUIRE(probes.empty());
            INFO("width ", width, ", ", name_of(simd));
            const Setup setup{.block_size = random.pick<size_t>({0, random.between(30, 400)}),
                              .hit_limit = random.pick<size_t>({4, 100'000})};
            CHECK(difference(scan_rows(motifs, plan, SequenceText{read_memory(fasta)}, setup), expected) == "");
        }
    }
}

TEST_CASE("auto seeds a collection's narrow matrices, and filters wide or single ones") {
    Random random(25);
    std::vector<MotifSpec> specs = {random_matrix(random, 21, Shape::mixed)};
    while (specs.size() < 100) specs.push_back(random_matrix(random, random.between(8, 10), Shape::mixed));
    const auto planned = [](const std::vector<MotifSpec>& motifs) {
        return make_plan(MotifSet(motifs, {}), Algorithm::automatic, Simd::avx512).descriptions();
    };
    CHECK(planned(specs) ==
          std::vector<std::string>{"matrix seeds: 198 matrix strands", "matrix filter: 2 matrix strands"});
    CHECK(planned({specs[1]}) == std::vector<std::string>{"matrix filter: 2 matrix strands"});
    const std::string fasta = as_fasta(random.genome({specs[0].id, specs[1].id, specs[2].id}, 5000, 1));
    CHECK(difference(scan_rows(specs, fasta), naive_rows(specs, fasta)) == "");
}

TEST_CASE("a zero cell needs a pseudocount") {
    SearchOptions options;
    options.pseudocount = 0;
    CHECK_CONTAINS(error_of([&] {
                       MotifSet({{"m", "", "", make_matrix({{9, 0, 0, 0}}, std::nullopt, 1)}}, options);
                   }),
                   "--pseudocount");
}

TEST_CASE("backgrounds are normalised, and refused if a base is impossible") {
    CHECK(parse_background("3,1,1,3") == PerBase{0.375, 0.125, 0.125, 0.375});
    CHECK(background_from_counts({2, 0, 0, 4}) == PerBase{0.25, 0.125, 0.125, 0.5});
    CHECK_CONTAINS(error_of([] { parse_background("0.5,0,0,0.5"); }), "above 0");
    CHECK_CONTAINS(error_of([] { parse_background("0.5,0.5"); }), "four frequencies");
}

TEST_SUITE_END();

}  // namespace nucsift::test
