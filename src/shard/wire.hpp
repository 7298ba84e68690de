#pragma once

#include <array>
#include <bit>
#include <string>
#include <type_traits>
#include <vector>

#include "support/binary.hpp"
#include "support/buffer.hpp"
#include "support/fault.hpp"

/// The sidecar's encoding: integers as LEB128, doubles as their 8 bytes, strings and lists after their length. Encoder
/// and Decoder take the same calls, so one function describes a structure to both.
namespace nucsift::wire {

[[noreturn]] inline void throw_damaged() {
    throw InputFault("the sidecar is damaged or cut short; run this shard again");
}

template <class Value>
constexpr bool is_number = std::is_integral_v<Value> || std::is_enum_v<Value>;

class Encoder {
public:
    explicit Encoder(std::string& bytes) : bytes_(bytes) {}

    template <class... Values>
    void operator()(const Values&... values) {
        if constexpr ((is_number<Values> && ...)) {
            put_numbers(static_cast<uint64_t>(values)...);
        } else {
            (put(values), ...);
        }
    }

    template <class Item, class Describe>
    void list(const std::vector<Item>& items, Describe&& describe) {
        put(items.size());
        for (const Item& item : items) describe(item);
    }

private:
    /// In one append, since a row is several numbers and a shard has millions.
    template <class... Numbers>
    void put_numbers(Numbers... numbers) {
        std::array<char, 10 * sizeof...(numbers)> coded;
        size_t size = 0;
        for (uint64_t rest : {numbers...}) {
            for (; rest >= 0x80; rest >>= 7) coded[size++] = static_cast<char>(rest | 0x80);
            coded[size++] = static_cast<char>(rest);
        }
        bytes_.append(coded.data(), size);
    }

    template <class Value>
    void put(const Value& value) {
        if constexpr (std::is_floating_point_v<Value>) {
            append_binary(bytes_, value);
        } else if constexpr (is_number<Value>) {
            put_numbers(static_cast<uint64_t>(value));
        } else if constexpr (std::is_convertible_v<Value, std::string_view>) {
            put(value.size());
            bytes_ += value;
        } else {
            for (const auto& item : value) put(item);
        }
    }

    std::string& bytes_;
};

class Decoder {
public:
    explicit Decoder(std::string_view bytes) : rest_(bytes) {}

    template <class... Values>
    void operator()(Values&... values) {
        (get(values), ...);
    }

    template <class Item, class Describe>
    void list(std::vector<Item>& items, Describe&& describe) {
        items.clear();
        for (uint64_t count = number(); count > 0; --count) describe(items.emplace_back());
    }

    uint64_t number() {
        uint64_t value = 0;
        for (unsigned shift = 0; shift < 64; shift += 7) {
            const auto byte = static_cast<uint8_t>(take(1)[0]);
            value |= uint64_t{byte & 0x7FU} << shift;
            if (byte < 0x80) return value;
        }
        throw_damaged();
    }

private:
    std::string_view take(uint64_t size) {
        if (size > rest_.size()) throw_damaged();
        const std::string_view taken = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return taken;
    }

    template <class Value>
    void get(Value& value) {
        if constexpr (std::is_floating_point_v<Value>) {
            value = load_unaligned<Value>(take(sizeof value).data());
        } else if constexpr (is_number<Value>) {
            value = static_cast<Value>(number());
        } else if constexpr (std::is_convertible_v<Value, std::string_view>) {
            value = take(number());
        } else {
            for (auto& item : value) get(item);
        }
    }

    std::string_view rest_;
};

}  // namespace nucsift::wire
