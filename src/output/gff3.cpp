#include <fmt/core.h>

#include "output/columns.hpp"
#include "output/formats.hpp"
#include "output/line_sink.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

bool may_stand_in_seqid(char c) {
    return is_letter(c) || is_digit(c) || is_one_of(c, ".:^*$@!+_?-|");
}

bool may_stand_in_attribute(char c) {
    return !is_control(c) && !is_one_of(c, ";=&,%");
}

void append_escaped(std::string& out, std::string_view text, bool (*may_stand)(char)) {
    for (const char c : text) {
        if (may_stand(c)) {
            out += c;
        } else {
            out += fmt::format("%{:02X}", static_cast<uint8_t>(c));
        }
    }
}

class Gff3Sink final : public LineSink {
public:
    Gff3Sink(const FormatSetup& setup, std::vector<ExtraColumn> extras)
        : LineSink(make_text_target(setup.to, "##gff-version 3\n", Coordinates::gff), !extras.empty()),
          motifs_(setup.motifs),
          extras_(std::move(extras)) {}

    void render(const RowBatch& batch, std::string& out) const override {
        std::string first_columns;
        for (const BatchRecord& record : batch.records) {
            first_columns.clear();
            append_escaped(first_columns, batch[record.name], may_stand_in_seqid);
            first_columns += "\tnucsift\tnucleotide_motif\t";
            for (const Row& row : batch.rows_of(record)) {
                out += first_columns;
                append_number(out, row.start + 1);
                out += '\t';
                append_number(out, row.end());
                out += '\t';
                append_number(out, motifs_.bed_score(row.motif, row.value));
                out.append({'\t', row.strand}).append("\t.\t");
                append_attributes(out, row, batch[row.matched]);
                out += '\n';
            }
        }
    }

private:
    void append_attributes(std::string& out, const Row& row, std::string_view matched) const {
        out += "Name=";
        append_escaped(out, motifs_[row.motif].name, may_stand_in_attribute);
        std::string value;
        for (const ExtraColumn& column : extras_) {
            if (!column.applies_to(motifs_[row.motif])) continue;
            value.clear();
            column.append(value, motifs_, row, matched);
            out.append(";").append(column.name).append("=");
            append_escaped(out, value, may_stand_in_attribute);
        }
    }

    const MotifSet& motifs_;
    std::vector<ExtraColumn> extras_;
};

}  // namespace

SinkPtr make_gff3(const FormatSetup& setup) {
    return std::make_unique<Gff3Sink>(setup, informative_columns(setup.motifs));
}

}  // namespace nucsift
