#include "input/utf16.hpp"

#include "support/fault.hpp"
#include "support/utf8.hpp"

namespace nucsift {
namespace {

class Utf16Source final : public ByteSource {
public:
    Utf16Source(ByteReader input, std::endian order) : input_(std::move(input)), order_(order) {}

    bool claim(RawBlock& block, size_t size) override {
        text_.clear();
        while (text_.size() < size && !input_.at_end()) {
            uint32_t code_point = next_unit();
            if (code_point >= 0xD800 && code_point < 0xE000) {
                const uint32_t second = next_unit();
                if (code_point >= 0xDC00 || (second & 0xFC00) != 0xDC00) throw InputFault("the UTF-16 text is corrupt");
                code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (second & 0x3FF));
            }
            append_utf8(text_, code_point);
        }
        block.assign(text_);
        return !text_.empty();
    }

private:
    uint32_t next_unit() {
        const std::string_view bytes = input_.peek(2);
        if (bytes.size() < 2) throw InputFault("the UTF-16 text is cut short");
        input_.consume(2);
        const auto unit = load_unaligned<uint16_t>(bytes.data());
        return order_ == std::endian::native ? unit : __builtin_bswap16(unit);
    }

    ByteReader input_;
    std::endian order_;
    std::string text_;
};

}  // namespace

std::optional<std::endian> utf16_byte_order(std::string_view head) {
    if (head.starts_with("\xFF\xFE")) return std::endian::little;
    if (head.starts_with("\xFE\xFF")) return std::endian::big;
    head = head.substr(0, 8);
    if (head.size() < 4) return std::nullopt;
    const size_t zero_parity = head[0] == '\0' ? 0 : 1;
    for (size_t i = 0; i < head.size(); ++i) {
        if ((head[i] == '\0') != (i % 2 == zero_parity)) return std::nullopt;
    }
    return zero_parity == 0 ? std::endian::big : std::endian::little;
}

std::unique_ptr<ByteSource> utf16_as_utf8(ByteReader input, std::endian order) {
    return std::make_unique<Utf16Source>(std::move(input), order);
}

}  // namespace nucsift
