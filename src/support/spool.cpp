#include "support/spool.hpp"
#include "support/arithmetic.hpp"

namespace nucsift {

void Spool::append(std::string_view bytes) {
    latest_ += bytes;
    if (latest_.size() <= memory_bytes_) return;
    if (!file_) file_ = File::scratch();
    file_->write(latest_);
    file_bytes_ += latest_.size();
    latest_.clear();
}

void Spool::read_at(uint64_t offset, char* to, size_t size) const {
    const size_t from_file = std::min<uint64_t>(size, minus_or_zero(file_bytes_, offset));
    if (from_file > 0) file_->read_at(offset, to, from_file);
    if (from_file < size) latest_.copy(to + from_file, size - from_file, offset + from_file - file_bytes_);
}

void Spool::clear() {
    file_.reset();
    file_bytes_ = 0;
    latest_.clear();
}

void Spool::read_pieces(const std::function<void(std::string_view)>& use) const {
    if (file_) file_->read_pieces(0, file_bytes_, use);
    use(latest_);
}

}  // namespace nucsift
