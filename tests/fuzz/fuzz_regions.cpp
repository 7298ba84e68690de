// Any bytes as a regions file: an error, or regions.

#include "input/regions.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    using namespace nucsift;
    try {
        const Regions regions(read_memory({data, size}), [](const std::string&) {});
        regions.note_record("1");
        regions.describe_unmatched();
        regions.fingerprint();
    } catch (const Error&) {
    }
    return 0;
}
