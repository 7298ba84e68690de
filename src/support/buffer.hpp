#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>
#include "support/arithmetic.hpp"
#include "support/binary.hpp"

namespace nucsift {

/// Cache-aligned memory that is reused from block to block. It never shrinks, and vector code may read or write up to
/// `slack_bytes` past what was asked for.
template <class T>
class Buffer {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    static constexpr size_t slack_bytes = 256;

    /// Makes room for `count` items. Keeps the contents; new memory is zero.
    T* ensure(size_t count) {
        if (!items_ || count > capacity_) {
            // Blocks differ a little in size, and growing again would cost a page fault for every page.
            const size_t capacity = std::max(count + std::min<size_t>(count / 16, 8192), capacity_ + capacity_ / 4);
            std::unique_ptr<T, Release> grown(allocate(capacity * sizeof(T) + slack_bytes));
            if (items_) std::copy_n(items_.get(), capacity_, grown.get());
            items_ = std::move(grown);
            capacity_ = capacity;
        }
        return items_.get();
    }

    T& operator[](size_t index) { return data()[index]; }
    const T& operator[](size_t index) const { return data()[index]; }
    T* data() { return items_.get(); }
    const T* data() const { return items_.get(); }

private:
    struct Release {
        void operator()(T* items) const { std::free(items); }
    };

    /// A large table is read at random, so it asks for huge pages: with small ones, most reads also miss the TLB.
    static T* allocate(size_t bytes) {
        constexpr size_t huge_page = size_t{2} << 20;
        const bool is_large = bytes >= huge_page;
        const size_t alignment = is_large ? huge_page : 64;
        void* memory = std::aligned_alloc(alignment, (bytes + alignment - 1) / alignment * alignment);
        if (memory == nullptr) throw std::bad_alloc();
        if (is_large) ::madvise(memory, bytes, MADV_HUGEPAGE);
        return static_cast<T*>(std::memset(memory, 0, bytes));
    }

    std::unique_ptr<T, Release> items_;
    size_t capacity_ = 0;
};

}  // namespace nucsift
