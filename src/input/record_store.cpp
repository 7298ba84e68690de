#include "input/record_store.hpp"

namespace nucsift {
namespace {

class LetterReader final : public RecordReader {
public:
    explicit LetterReader(std::function<void(const Extent&, char*)> copy) : copy_(std::move(copy)) {}

    void read(std::span<const Extent> extents, size_t size, const ChunkShape& shape, Chunk& chunk) override {
        char* to = letters_.ensure(size);
        chunk.letters = {to, size};
        for (const Extent& extent : extents) {
            copy_(extent, to);
            to += extent.size;
        }
        chunk.text.pack(chunk.letters, shape.skip_masked, shape.simd);
    }

private:
    std::function<void(const Extent&, char*)> copy_;
    Buffer<char> letters_;
};

}  // namespace

std::unique_ptr<RecordReader> make_letter_reader(std::function<void(const Extent&, char*)> copy) {
    return std::make_unique<LetterReader>(std::move(copy));
}

}  // namespace nucsift
