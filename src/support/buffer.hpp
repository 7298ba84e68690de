#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstring>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

namespace nucsift {

static_assert(std::endian::native == std::endian::little, "packed bases and binary formats assume little-endian words");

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
            const size_t capacity = std::max(count, capacity_ + capacity_ / 4);
            const size_t bytes = capacity * sizeof(T) + slack_bytes;
            std::unique_ptr<T, Release> grown(static_cast<T*>(::operator new(bytes, alignment)));
            std::memset(static_cast<void*>(grown.get()), 0, bytes);
            if (items_) std::copy_n(items_.get(), capacity_, grown.get());
            items_ = std::move(grown);
            capacity_ = capacity;
        }
        return items_.get();
    }

    T* data() { return items_.get(); }
    const T* data() const { return items_.get(); }

private:
    static constexpr std::align_val_t alignment{64};
    struct Release {
        void operator()(T* items) const { ::operator delete(items, alignment); }
    };

    std::unique_ptr<T, Release> items_;
    size_t capacity_ = 0;
};

template <class T>
T load_unaligned(const void* address) {
    T value;
    std::memcpy(&value, address, sizeof value);
    return value;
}

/// a - b, or 0 where that would be negative.
template <class T>
constexpr T minus_or_zero(T a, std::type_identity_t<T> b) {
    return a > b ? a - b : 0;
}

template <class T>
constexpr T divide_up(T a, std::type_identity_t<T> b) {
    return (a + b - 1) / b;
}

}  // namespace nucsift
