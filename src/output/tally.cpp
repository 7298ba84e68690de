#include "output/tally.hpp"

#include "output/columns.hpp"

namespace nucsift {
namespace {

class CountTable final : public Sink {
public:
    CountTable(const MotifSet& motifs, const Tally& tally, const Destination& to)
        : motifs_(motifs), tally_(tally), target_(make_text_target(to, "#motif\thits\n", Coordinates::none)) {}

    void write(const RowBatch& /*batch*/, std::string_view /*bytes*/) override {}

    void finish() override {
        std::string lines;
        for (size_t motif = 0; motif < motifs_.size(); ++motif) {
            lines.append(motifs_[motif].name).push_back('\t');
            append_number(lines, tally_.counts()[motif].total());
            lines += '\n';
        }
        target_->write({}, lines);
        target_->finish();
    }

private:
    const MotifSet& motifs_;
    const Tally& tally_;
    std::unique_ptr<TextTarget> target_;
};

}  // namespace

SinkPtr make_count_table(const MotifSet& motifs, const Tally& tally, const Destination& to) {
    return std::make_unique<CountTable>(motifs, tally, to);
}

}  // namespace nucsift
