#include "input/seekable_text.hpp"

#include "input/bgzf.hpp"
#include "support/fault.hpp"

namespace nucsift {
namespace {

[[noreturn]] void throw_misfit() {
    throw InputFault("the .gzi index does not fit the file; rebuild it with `samtools faidx`, or remove it");
}

}  // namespace

SeekableText::SeekableText(File file, std::string_view gzi) : file_(std::move(file)), size_(file_.size()) {
    if (gzi.empty()) return;
    if (gzi.size() % 16 != 8 || load_unaligned<uint64_t>(gzi.data()) != gzi.size() / 16) throw_misfit();
    blocks_.push_back({0, 0});
    for (size_t at = 8; at < gzi.size(); at += 16) {
        const auto block = load_unaligned<Block>(gzi.data() + at);
        if (block.file_offset <= blocks_.back().file_offset || block.file_offset >= size_ ||
            block.content_offset - blocks_.back().content_offset > bgzf_largest_block) {
            throw_misfit();
        }
        blocks_.push_back(block);
    }
    add_last_blocks();
    size_ = blocks_.back().content_offset;
}

/// The index lists where blocks start; the size of the content comes from walking to the end marker.
void SeekableText::add_last_blocks() {
    size_t content_size = 1;
    std::string bytes;
    while (blocks_.back().file_offset < size_) {
        const Block last = blocks_.back();
        bytes.resize(std::min<uint64_t>(bgzf_largest_block, size_ - last.file_offset));
        file_.read_at(last.file_offset, bytes.data(), bytes.size());
        const size_t block_size = bgzf_block_size(bytes);
        if (block_size == 0 || block_size > bytes.size()) throw_misfit();
        content_size = bgzf_content_size(std::string_view(bytes).substr(0, block_size));
        blocks_.push_back({last.file_offset + block_size, last.content_offset + content_size});
    }
    if (content_size != 0) throw_missing_bgzf_end();
}

std::string_view SeekableText::read(uint64_t offset, size_t count, Cache& cache) const {
    if (offset > size_ || count > size_ - offset) throw InputFault("the index points past the end of the file");
    if (cache.size == 0 || offset < cache.offset || offset + count > cache.offset + cache.size) {
        cache.size = 0;
        char* to = cache.bytes.ensure(count);
        blocks_.empty() ? file_.read_at(offset, to, count) : inflate(offset, count, to, cache);
        cache.offset = offset;
        cache.size = count;
    }
    return {cache.bytes.data() + (offset - cache.offset), count};
}

void SeekableText::inflate(uint64_t offset, size_t count, char* to, Cache& cache) const {
    for (size_t done = 0; done < count;) {
        const auto next = std::upper_bound(blocks_.begin(), blocks_.end(), offset + done,
                                           [](uint64_t at, const Block& block) { return at < block.content_offset; });
        const auto index = static_cast<size_t>(next - blocks_.begin()) - 1;
        const Block& block = blocks_[index];
        if (cache.block != index) {
            cache.compressed.resize(std::min<uint64_t>(bgzf_largest_block, next->file_offset - block.file_offset));
            file_.read_at(block.file_offset, cache.compressed.data(), cache.compressed.size());
            const size_t block_size = bgzf_block_size(cache.compressed);
            if (block_size == 0 || block_size > cache.compressed.size()) throw_misfit();
            cache.compressed.resize(block_size);
            cache.inflated.resize(next->content_offset - block.content_offset);
            if (bgzf_content_size(cache.compressed) != cache.inflated.size()) throw_misfit();
            inflate_bgzf_block(cache.compressed, cache.inflated.data());
            cache.block = index;
        }
        done += cache.inflated.copy(to + done, count - done, offset + done - block.content_offset);
    }
}

}  // namespace nucsift
