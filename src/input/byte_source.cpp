#include "input/byte_source.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <utility>

namespace nucsift {
namespace {

class FileSource final : public ByteSource {
public:
    FileSource(File file, ByteCounter* counter) : file_(std::move(file)), counter_(counter) {
        const struct stat status = file_.status();
        const off_t position = ::lseek(file_.descriptor(), 0, SEEK_CUR);
        seekable_ = S_ISREG(status.st_mode) && status.st_size > 0 && position >= 0;
        if (seekable_) {
            offset_ = static_cast<uint64_t>(position);
            end_ = static_cast<uint64_t>(status.st_size);
        } else if (S_ISFIFO(status.st_mode)) {
            ::fcntl(file_.descriptor(), F_SETPIPE_SZ, 1 << 20);  // Fewer context switches, where it is allowed.
        }
    }

    bool claim(RawBlock& block, size_t size) override {
        if (seekable_) {
            block.size = std::min<uint64_t>(size, minus_or_zero(end_, offset_));
            block.file_offset = std::exchange(offset_, offset_ + block.size);
            block.unfilled_by = block.size > 0 ? this : nullptr;
        } else {
            block.size = ended_ ? 0 : file_.read(block.resize(size), size);
            ended_ = block.size < size;
        }
        if (counter_ != nullptr) *counter_ += block.size;
        return block.size > 0;
    }

    void fill(RawBlock& block) const override {
        file_.read_at(block.file_offset, block.resize(block.size), block.size);
    }

private:
    File file_;
    ByteCounter* counter_;
    bool seekable_ = false;
    bool ended_ = false;
    uint64_t offset_ = 0;
    uint64_t end_ = 0;
};

class MemorySource final : public ByteSource {
public:
    explicit MemorySource(std::string_view bytes) : rest_(bytes) {}

    bool claim(RawBlock& block, size_t size) override {
        block.assign(rest_.substr(0, size));
        rest_.remove_prefix(block.size);
        return block.size > 0;
    }

private:
    std::string_view rest_;
};

}  // namespace

std::string_view RawBlock::fill() {
    if (const ByteSource* source = std::exchange(unfilled_by, nullptr)) source->fill(*this);
    return {bytes.ensure(size), size};
}

std::string_view ByteReader::peek(size_t count) {
    constexpr size_t read_size = size_t{64} << 10;
    while (ahead_.size() - consumed_ < count && !exhausted_) {
        ahead_.erase(0, std::exchange(consumed_, 0));
        exhausted_ = !source_->claim(block_, read_size);
        if (!exhausted_) ahead_ += block_.fill();
    }
    return std::string_view(ahead_).substr(consumed_);
}

bool ByteReader::claim(RawBlock& block, size_t size) {
    if (consumed_ < ahead_.size()) {
        block.assign(std::string_view(ahead_).substr(consumed_, size));
        consumed_ += block.size;
        return true;
    }
    exhausted_ = exhausted_ || !source_->claim(block, size);
    return !exhausted_;
}

ByteReader read_file(File file, ByteCounter* counter) {
    return ByteReader(std::make_unique<FileSource>(std::move(file), counter));
}

ByteReader read_memory(std::string_view bytes) {
    return ByteReader(std::make_unique<MemorySource>(bytes));
}

}  // namespace nucsift
