// Any bytes as the .fai of a fixed file: no store, an error, or the file's true bases.

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>

#include "input/fasta_index.hpp"

namespace {

struct FixedFile {
    FixedFile() { std::ofstream(path) << ">a x\nACGTAC\nGGTTAA\nCC\n>b\nTTGA\nC\n"; }
    ~FixedFile() {
        ::unlink(path.c_str());
        ::unlink((path + ".fai").c_str());
    }

    std::string path = std::filesystem::temp_directory_path() / fmt::format("nucsift-fuzz-{}.fa", ::getpid());
    std::map<std::string, std::string> bases = {{"a", "ACGTACGGTTAACC"}, {"b", "TTGAC"}};
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    using namespace nucsift;
    static const FixedFile file;
    std::ofstream(file.path + ".fai") << std::string_view(data, size);
    const auto store = open_indexed_fasta(file.path, nullptr, [](const std::string&) {});
    for (size_t record = 0; store && record < store->records.size(); ++record) {
        const auto& [name, length] = store->records[record];
        for (uint64_t from = 0; from < length; ++from) {
            Chunk chunk;
            const auto reader = store->make_reader();
            const Extent extent{record, from, static_cast<uint32_t>(length - from)};
            try {
                reader->read({&extent, 1}, extent.size, {}, chunk);
            } catch (const Error&) {
                continue;
            }
            if (chunk.letters != file.bases.at(name).substr(from)) std::abort();
        }
    }
    return 0;
}
