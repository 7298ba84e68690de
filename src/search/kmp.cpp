#include "search/kmp.hpp"

namespace nucsift {
namespace {

class Kmp final : public Kernel {
public:
    explicit Kmp(Probes probes) : probes_(std::move(probes)) {
        for (const Probe& probe : probes_) borders_.push_back(prefix_function(probe.letters));
    }

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        for (size_t i = 0; i < probes_.size(); ++i) {
            const Probe& probe = probes_[i];
            const BaseSet* letters = probe.letters.data();
            const uint32_t* borders = borders_[i].data();
            const uint32_t size = probe.size();
            const uint32_t end = std::min(text.size(), window.to + size - 1);
            uint32_t matched = 0;
            for (uint32_t position = window.from; position < end; ++position) {
                const unsigned letter = 1U << text.base_at(position);
                while (matched > 0 && letters[matched] != letter) matched = borders[matched - 1];
                if (letters[matched] == letter) ++matched;
                if (matched == size) {
                    workspace.add(position + 1 - size, size, probe.id);
                    matched = borders[size - 1];
                }
            }
        }
    }

private:
    Probes probes_;
    std::vector<std::vector<uint32_t>> borders_;
};

}  // namespace

std::vector<uint32_t> prefix_function(WordView word) {
    std::vector<uint32_t> borders(word.size());
    uint32_t border = 0;
    for (size_t i = 1; i < word.size(); ++i) {
        while (border > 0 && word[i] != word[border]) border = borders[border - 1];
        if (word[i] == word[border]) ++border;
        borders[i] = border;
    }
    return borders;
}

KernelPtr make_kmp(Probes probes) {
    return std::make_unique<Kmp>(std::move(probes));
}

}  // namespace nucsift
