#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "support/file.hpp"

namespace nucsift {

/// Bytes kept for later, in bounded memory: all but the latest go to a scratch file.
class Spool {
public:
    explicit Spool(size_t memory_bytes = size_t{1} << 20) : memory_bytes_(memory_bytes) {}

    void append(std::string_view bytes);
    template <class T>
    void append_item(const T& item) {
        append({reinterpret_cast<const char*>(&item), sizeof item});
    }

    uint64_t size() const { return file_bytes_ + latest_.size(); }
    /// Thread-safe while nothing is appended.
    void read_at(uint64_t offset, char* to, size_t size) const;
    void clear();

    /// Reads everything back as items of type T, and gives `use` a vector of up to `count` at a time.
    template <class T, class Use>
    void read_back(size_t count, Use&& use) const {
        std::vector<T> items;
        for (uint64_t offset = 0; offset < size(); offset += items.size() * sizeof(T)) {
            items.resize(std::min<uint64_t>(count, (size() - offset) / sizeof(T)));
            read_at(offset, reinterpret_cast<char*>(items.data()), items.size() * sizeof(T));
            use(items);
        }
    }
    void read_pieces(const std::function<void(std::string_view)>& use) const;
    void copy_to(File& file) const {
        read_pieces([&](std::string_view piece) { file.write(piece); });
    }

private:
    size_t memory_bytes_;
    std::optional<File> file_;
    uint64_t file_bytes_ = 0;
    std::string latest_;
};

}  // namespace nucsift
