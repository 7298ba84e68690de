// A block cannot be parsed without the parser's state at its start, which only its predecessor knows. So each thread
// guesses the state at a place early in its block and parses the body, from there on, in parallel. In order, it then
// parses the short head with the true state. If that arrives at the guessed state, the body stands; if not, the block
// is parsed again. A guess thus affects speed, never the result.

#include "input/text_source.hpp"

#include <utility>

#include "input/fasta_parser.hpp"
#include "input/fastq_parser.hpp"
#include "input/protein_check.hpp"
#include "input/record_linker.hpp"
#include "support/fault.hpp"

namespace nucsift {
namespace {

template <class Parser>
class TextSource final : public ChunkSource {
public:
    TextSource(SequenceText text, const ChunkShape& shape, uint64_t bases_before)
        : bytes_(std::move(text.bytes)),
          shape_(shape),
          fresh_(byte_scans(shape.simd)),
          parser_(fresh_),
          linker_(shape, bases_before, text.headerless_name),
          bases_before_(bases_before) {
        parser_.lines = text.lines_skipped;
    }

    std::unique_ptr<ChunkLoader> make_loader() override { return std::make_unique<Loader>(*this); }
    uint64_t bases() const override { return linker_.bases_seen() - bases_before_; }

private:
    class Loader final : public ChunkLoader {
    public:
        explicit Loader(TextSource& source) : source_(source), guessed_(source.fresh_), after_body_(source.fresh_) {}

        /// One empty block follows the input, to close the last record.
        bool claim() override {
            if (source_.ended_) return false;
            is_last_ = source_.ended_ = !source_.bytes_.claim(block_, source_.shape_.size);
            if (is_last_) block_.size = 0;
            return true;
        }

        void prepare() override {
            text_ = block_.fill();
            head_size_ = guessed_.guess(text_);
            after_body_ = guessed_;
            // Leaving room for the head in front costs nothing: the body has that many fewer letters.
            body_.reset(text_.size() - head_size_, source_.linker_.longest_carry() + head_size_);
            try {
                after_body_.parse(text_.substr(head_size_), body_);
                body_parsed_ = true;
            } catch (const InputFault&) {
                body_parsed_ = false;  // Either the guess or the file is wrong; parsing in order tells which.
            }
        }

        void link(Chunk& chunk) override {
            Parser& parser = source_.parser_;
            head_.reset(head_size_);
            parser.parse(text_.substr(0, head_size_), head_);
            if (body_parsed_ && parser.agrees_with(guessed_)) {
                after_body_.lines += parser.lines;
                std::swap(parser, after_body_);
            } else {
                body_.reset(text_.size() - head_size_, source_.linker_.longest_carry() + head_size_);
                parser.parse(text_.substr(head_size_), body_);
            }
            if (is_last_) parser.finish(body_);
            source_.linker_.link(head_, body_, is_last_, chunk);
        }

        void load(Chunk& chunk) override {
            chunk.text.pack(chunk.letters, source_.shape_.skip_masked, source_.shape_.simd);
            refuse_protein(chunk);
        }

    private:
        TextSource& source_;
        RawBlock block_;
        std::string_view text_;
        bool is_last_ = false;
        size_t head_size_ = 0;
        Parser guessed_;
        Parser after_body_;
        bool body_parsed_ = false;
        ParsedText head_;
        ParsedText body_;
    };

    ByteReader bytes_;
    ChunkShape shape_;
    const Parser fresh_;
    Parser parser_;
    RecordLinker linker_;
    uint64_t bases_before_;
    bool ended_ = false;
};

}  // namespace

std::unique_ptr<ChunkSource> make_text_source(SequenceText text, const ChunkShape& shape, uint64_t bases_before) {
    if (text.is_fastq) return std::make_unique<TextSource<FastqParser>>(std::move(text), shape, bases_before);
    return std::make_unique<TextSource<FastaParser>>(std::move(text), shape, bases_before);
}

}  // namespace nucsift
