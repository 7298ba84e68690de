#include "input/bgzf.hpp"

#include <libdeflate.h>

#include "input/decompress.hpp"
#include "support/fault.hpp"

namespace nucsift {
namespace {

constexpr size_t trailer_size = 8;

[[noreturn]] void throw_corrupt() {
    throw InputFault("the BGZF data is corrupt; fetch or copy the file again");
}

class BgzfSource final : public ByteSource {
public:
    explicit BgzfSource(ByteReader input) : input_(std::move(input)) {}

    bool claim(RawBlock& block, size_t size) override {
        if (gzip_) return gzip_->claim(block, size);
        block.compressed.clear();
        block.size = 0;
        while (block.size < size && block.compressed.size() < size) {
            const size_t block_size = bgzf_block_size(input_.peek(bgzf_header_size));
            if (block_size == 0) break;
            const std::string_view member = input_.peek(block_size).substr(0, block_size);
            if (member.size() < block_size)
                throw InputFault("the BGZF data is cut short; fetch or copy the file again");
            const size_t content_size = bgzf_content_size(member);
            at_marker_ = content_size == 0;
            block.size += content_size;
            block.compressed += member;
            input_.consume(block_size);
        }
        if (!block.compressed.empty()) {
            block.unfilled_by = this;
            return true;
        }
        if (!at_marker_ && !input_.peek(2).starts_with(gzip_magic)) throw_missing_bgzf_end();
        gzip_ = decompress_gzip(std::move(input_));  // `cat` may have added ordinary members.
        return gzip_->claim(block, size);
    }

    void fill(RawBlock& block) const override {
        char* to = block.resize(block.size);
        for (std::string_view rest = block.compressed; !rest.empty();) {
            const std::string_view member = rest.substr(0, bgzf_block_size(rest));
            inflate_bgzf_block(member, to);
            to += bgzf_content_size(member);
            rest.remove_prefix(member.size());
        }
    }

private:
    ByteReader input_;
    std::unique_ptr<ByteSource> gzip_;
    bool at_marker_ = false;
};

}  // namespace

size_t bgzf_block_size(std::string_view bytes) {
    if (bytes.size() < bgzf_header_size || bytes.substr(0, 4) != bgzf_end_marker.substr(0, 4) ||
        bytes.substr(10, 6) != bgzf_end_marker.substr(10, 6)) {
        return 0;
    }
    const size_t size = size_t{load_unaligned<uint16_t>(bytes.data() + 16)} + 1;
    if (size < bgzf_header_size + trailer_size) throw_corrupt();
    return size;
}

size_t bgzf_content_size(std::string_view block) {
    const size_t size = load_unaligned<uint32_t>(block.data() + block.size() - 4);
    if (size > bgzf_largest_block) throw_corrupt();
    return size;
}

void inflate_bgzf_block(std::string_view block, char* to) {
    thread_local const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!inflater) throw std::bad_alloc();
    size_t used = 0;
    const libdeflate_result result = libdeflate_gzip_decompress_ex(inflater.get(), block.data(), block.size(), to,
                                                                   bgzf_content_size(block), &used, nullptr);
    if (result != LIBDEFLATE_SUCCESS || used != block.size()) throw_corrupt();
}

void throw_missing_bgzf_end() {
    throw InputFault("the BGZF data is cut short (it lacks the end marker); fetch or copy the file again");
}

std::unique_ptr<ByteSource> decompress_bgzf(ByteReader input) {
    return std::make_unique<BgzfSource>(std::move(input));
}

}  // namespace nucsift
