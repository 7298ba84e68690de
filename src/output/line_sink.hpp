#pragma once

#include "output/text_target.hpp"

namespace nucsift {

/// A sink whose render() makes its lines.
class LineSink : public Sink {
public:
    LineSink(std::unique_ptr<TextTarget> target, bool needs_matched)
        : target_(std::move(target)), needs_matched_(needs_matched) {}

    SinkNeeds needs() const override {
        SinkNeeds needs = target_->needs();
        needs.matched = needs_matched_;
        return needs;
    }
    void write(const RowBatch& batch, std::string_view bytes) override { target_->write(batch, bytes); }
    void finish() override { target_->finish(); }

private:
    std::unique_ptr<TextTarget> target_;
    bool needs_matched_;
};

}  // namespace nucsift
