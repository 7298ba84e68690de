#include <doctest/doctest.h>

#include <future>

#include "nucsift/scanner.hpp"

namespace {

std::string describe(const nucsift::Hit& hit) {
    return std::string(hit.record) + " " + std::to_string(hit.start) + "-" + std::to_string(hit.end) + " " +
           std::string(hit.motif) + " " + std::to_string(hit.motif_index) + hit.strand + std::to_string(hit.distance) +
           (hit.is_remainder ? "r;" : ";");
}

}  // namespace

TEST_SUITE_BEGIN("library");

TEST_CASE("a string is scanned with the options given") {
    std::string hits;
    const nucsift::Scanner scanner({{"", "ccccccg"}, {"site", "GATTACA"}}, {.mismatches = 1, .circular = true});
    scanner.scan_sequence("s", "TACATGTGATCGAT", [&](const nucsift::Hit& hit) { hits += describe(hit); });
    scanner.scan_sequence("empty", "", [&](const nucsift::Hit& hit) { hits += describe(hit); });
    CHECK(hits == "s 0-4 site 1+0r;s 4-11 site 1-1;s 11-14 site 1+0;");
}

TEST_CASE("threads can share a scanner") {
    const nucsift::Scanner scanner({{"EcoRI", "GAATTC"}});
    const auto starts = [&] {
        std::vector<uint64_t> found;
        scanner.scan_file(NUCSIFT_DATA "/lambda.fa", [&](const nucsift::Hit& hit) { found.push_back(hit.start); });
        return found;
    };
    auto other = std::async(std::launch::async, starts);
    CHECK(starts() == std::vector<uint64_t>{21225, 26103, 31746, 39167, 44971});
    CHECK(other.get() == starts());
}

TEST_CASE("errors and the callback's exceptions reach the caller") {
    CHECK_THROWS_AS(nucsift::Scanner({{"m", "GAXC"}}), nucsift::UsageError);
    CHECK_THROWS_AS(nucsift::Scanner({{"m", "GATC"}}, {.mismatches = 1, .edits = 1}), nucsift::UsageError);
    const nucsift::Scanner scanner({{"m", "GATC"}});
    CHECK_THROWS_AS(scanner.scan_file("missing.fa", [](const nucsift::Hit&) {}), nucsift::Error);
    CHECK_THROWS_AS(scanner.scan_file(
                        NUCSIFT_DATA "/lambda.fa", [](const nucsift::Hit&) { throw std::domain_error("enough"); }, 4),
                    std::domain_error);
}

TEST_SUITE_END();
