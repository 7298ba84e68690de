#include "helpers.hpp"

namespace nucsift::test {

TEST_SUITE_BEGIN("packed_text");

TEST_CASE("packing agrees with the letters for every byte value") {
    std::string bytes(256 + 64, '\0');
    for (size_t i = 0; i < 256; ++i) bytes[i] = static_cast<char>(i);
    for (const Simd simd : supported_simd()) {
        for (const bool skip_masked : {false, true}) {
            PackedText text;
            text.pack(std::string_view(bytes).substr(0, 256), skip_masked, simd);
            text.interleave(simd);
            for (size_t i = 0; i < 256; ++i) {
                const char letter = skip_masked ? bytes[i] : to_upper(bytes[i]);
                const size_t code = std::min<size_t>(base_letters.find(letter == 'U' ? 'T' : letter), not_a_base);
                CHECK(text.base_at(i) == code);
                if (code != not_a_base) CHECK((text.codes_at(i) & 3) == code);
            }
        }
    }
}

TEST_CASE("any stretch is spelled and counted as its letters were") {
    Random random(31);
    const std::string bases = random.dna(1500, "ACGTACGTN");
    for (const Simd simd : supported_simd()) {
        const PackedText text = packed(bases, simd);
        for (int round = 0; round < 400; ++round) {
            const size_t size = round < 140 ? round : random.between(0, bases.size());
            const size_t from = random.between(0, bases.size() - size);
            const std::string stretch = bases.substr(from, size);
            INFO(name_of(simd), ", ", size, " from ", from);
            std::string spelled(size + 3, ' ');
            text.spell(from, size, false, spelled.data());
            CHECK(spelled.substr(0, size) == stretch);
            text.spell(from, size, true, spelled.data());
            CHECK(spelled.substr(0, size) == reverse_complement_of(stretch));

            std::array<uint64_t, 4> counts{};
            for (size_t base = 0; base < 4; ++base)
                counts[base] = std::count(stretch.begin(), stretch.end(), base_letters[base]);
            CHECK(text.composition(from, from + size, simd) == counts);
        }
    }
}

TEST_SUITE_END();

}  // namespace nucsift::test
