#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nucsift {

/// A place in RowBatch::text.
struct TextSpan {
    uint32_t at = 0;
    uint32_t size = 0;
};

/// One line of output: 0-based, half-open and on the forward strand. A hit across the origin of a circle is two rows.
struct Row {
    uint64_t start;
    uint32_t size;
    uint32_t motif;
    int32_t value;     ///< The distance of a string, or the integer score of a matrix.
    TextSpan matched;  ///< The whole hit's text, in upper case and the motif's direction, if a sink needs it.

    char strand;        ///< '+', '-' or '.'.
    bool is_remainder;  ///< The part after the origin, which is not counted as a hit.

    uint64_t end() const { return start + size; }
};

/// A record that is not empty, or a stretch of it. The entry after one that does not end is of the same record.
struct BatchRecord {
    TextSpan name;
    uint32_t rows_begin = 0;
    uint32_t rows_end = 0;
    bool ends = false;
    uint64_t length = 0;    ///< Known when it ends.
    TextSpan letters = {};  ///< The stretch's bases, if a sink needs them.
};

/// The bases searched, and how many of them were A, C, G and T.
struct Coverage {
    uint64_t bases = 0;
    std::array<uint64_t, 4> composition{};

    void operator+=(const Coverage& other) {
        bases += other.bases;
        for (size_t base = 0; base < 4; ++base) composition[base] += other.composition[base];
    }
};

/// Consecutive rows of the output, with everything that sinks need to write them.
struct RowBatch {
    /// A batch is passed on once its rows would take about this many bytes, in memory and as text.
    static constexpr size_t full_bytes = size_t{2} << 20;

    std::vector<BatchRecord> records;
    std::vector<Row> rows;
    std::string text;
    Coverage coverage;
    std::vector<std::string> rendered;  ///< By sink.

    std::string_view operator[](TextSpan span) const { return {text.data() + span.at, span.size}; }
    std::span<const Row> rows_of(const BatchRecord& record) const {
        return std::span(rows).subspan(record.rows_begin, record.rows_end - record.rows_begin);
    }

    TextSpan keep(std::string_view piece) {
        text += piece;
        return {static_cast<uint32_t>(text.size() - piece.size()), static_cast<uint32_t>(piece.size())};
    }
    BatchRecord& start_record(std::string_view name) {
        const auto next_row = static_cast<uint32_t>(rows.size());
        return records.emplace_back(BatchRecord{keep(name), next_row, next_row});
    }
    /// Adds a row to the last record. Inlined and assigned, since copying a row that was just built in memory stalls.
    [[gnu::always_inline]] void add(const Row& row) {
        rows.emplace_back() = row;
        ++records.back().rows_end;
    }
    void clear() {
        records.clear();
        rows.clear();
        text.clear();
        coverage = {};
    }
};

}  // namespace nucsift
