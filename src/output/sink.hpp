#pragma once

#include <memory>

#include "output/row_batch.hpp"

namespace nucsift {

/// What a sink needs in its batches beside rows. Each costs time, so it is left out unless asked for.
struct SinkNeeds {
    bool matched = false;
    bool all_records = false;  ///< Records without rows too, and so every record's length.
    bool letters = false;      ///< Every base of the input. Implies all_records.
    bool composition = false;

    void operator|=(const SinkNeeds& other) {
        matched |= other.matched;
        all_records |= other.all_records || other.letters;
        letters |= other.letters;
        composition |= other.composition;
    }
};

/// Where rows go. What a sink writes must not depend on how the rows are cut into batches.
class Sink {
public:
    virtual ~Sink() = default;
    virtual SinkNeeds needs() const { return {}; }
    /// Work that can be done out of order, on any thread: appends to `bytes`.
    virtual void render(const RowBatch& /*batch*/, std::string& /*bytes*/) const {}
    /// Takes the batches in order, one at a time, each with what render() made of it.
    virtual void write(const RowBatch& batch, std::string_view bytes) = 0;
    /// Called once, after a complete run.
    virtual void finish() {}
};

using SinkPtr = std::unique_ptr<Sink>;

}  // namespace nucsift
