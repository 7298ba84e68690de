#include "output/two_bit_writer.hpp"

#include "input/two_bit.hpp"
#include "motif/alphabet.hpp"
#include "output/record_list.hpp"
#include "support/binary.hpp"
#include "support/spool.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

void move_all(Spool& from, Spool& to) {
    from.read_pieces([&](std::string_view piece) { to.append(piece); });
    from.clear();
}

/// The runs of a record's positions that have some property.
class BlockList {
public:
    void note(uint32_t position, bool has_property) {
        if (has_property == is_inside_) return;
        is_inside_ = has_property;
        if (has_property) {
            starts_.append_item(start_ = position);
        } else {
            sizes_.append_item(position - start_);
        }
    }

    void finish_into(uint32_t length, Spool& body) {
        note(length, false);
        body.append_item(static_cast<uint32_t>(starts_.size() / sizeof(uint32_t)));
        move_all(starts_, body);
        move_all(sizes_, body);
    }

private:
    Spool starts_;
    Spool sizes_;
    uint32_t start_ = 0;
    bool is_inside_ = false;
};

class TwoBitWriter final : public Sink {
public:
    explicit TwoBitWriter(const Destination& to) : file_(to.file), records_(to.path, "2bit", UINT32_MAX) {}

    SinkNeeds needs() const override { return {.letters = true}; }

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        for (const BatchRecord& record : batch.records) {
            records_.note(batch, record);
            if (record.name.size > UINT8_MAX) {
                throw Error(file_.name() + ": 2bit takes names of at most 255 characters; shorten " +
                            quote(batch[record.name]));
            }
            add_letters(batch[record.letters]);
            if (record.ends) finish_record();
        }
    }

    void finish() override {
        uint64_t index_size = 16;
        for (const StoredRecord& record : records_.all()) index_size += 1 + record.name.size() + 4;
        const bool has_long_offsets = index_size + body_.size() > UINT32_MAX;
        if (has_long_offsets) index_size += 4 * offsets_.size();
        std::string index;
        append_binary(index, two_bit_magic, has_long_offsets ? 1U : 0U, static_cast<uint32_t>(offsets_.size()), 0U);
        for (size_t i = 0; i < offsets_.size(); ++i) {
            const std::string& name = records_.all()[i].name;
            index += static_cast<char>(name.size()) + name;
            append_binary(index, index_size + offsets_[i]);
            if (!has_long_offsets) index.resize(index.size() - 4);
        }
        file_.write(index);
        body_.copy_to(file_);
    }

private:
    void add_letters(std::string_view letters) {
        constexpr std::array<uint8_t, any_base + 1> code_by_set = {0, 2, 1, 0, 3};  // T, like N, is 0.
        std::string packed;
        packed.reserve(letters.size() / 4 + 1);
        for (const char letter : letters) {
            const BaseSet set = base_set_of(letter);
            unknown_.note(length_, set == 0 || !is_single_base(set));
            masked_.note(length_, is_lower(letter));
            pending_ = static_cast<uint8_t>(pending_ << 2 | code_by_set[set]);
            if (++length_ % 4 == 0) packed += static_cast<char>(pending_);
        }
        bases_.append(packed);
    }

    void finish_record() {
        if (length_ % 4 != 0) bases_.append_item(static_cast<uint8_t>(pending_ << (8 - 2 * (length_ % 4))));
        offsets_.push_back(body_.size());
        body_.append_item(length_);
        unknown_.finish_into(length_, body_);
        masked_.finish_into(length_, body_);
        body_.append_item(uint32_t{0});
        move_all(bases_, body_);
        length_ = 0;
    }

    File& file_;
    RecordList records_;
    std::vector<uint64_t> offsets_;
    Spool body_;

    uint32_t length_ = 0;
    uint8_t pending_ = 0;
    Spool bases_;
    BlockList unknown_;
    BlockList masked_;
};

}  // namespace

SinkPtr make_two_bit_writer(const Destination& to) {
    return std::make_unique<TwoBitWriter>(to);
}

}  // namespace nucsift
