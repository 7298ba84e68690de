#include "output/text_target.hpp"

#include "output/bgzf_target.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// Holds the header back until there is a row or an end, so that a run that fails at once prints nothing.
class PlainTarget final : public TextTarget {
public:
    PlainTarget(File& file, std::string header) : file_(file), header_(std::move(header)) {}

    void write(const RowBatch& /*batch*/, std::string_view lines) override {
        if (lines.empty()) return;
        finish();
        file_.write(lines);
    }

    void finish() override {
        file_.write(header_);
        header_.clear();
    }

private:
    File& file_;
    std::string header_;
};

}  // namespace

bool is_gzip_name(const std::string& path) {
    return to_upper(path).ends_with(".GZ") || to_upper(path).ends_with(".BGZ");
}

std::unique_ptr<TextTarget> make_text_target(const Destination& to, std::string header, Coordinates coordinates) {
    if (is_gzip_name(to.path)) return make_bgzf_target(to, header, coordinates);
    return std::make_unique<PlainTarget>(to.file, std::move(header));
}

}  // namespace nucsift
