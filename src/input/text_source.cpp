// A block cannot be parsed without the parser's state at its start, which only its predecessor knows. So each thread
// guesses the state at a place early in its block and parses the body, from there on, in parallel. In order, it then
// parses the short head with the true state. If that arrives at the guessed state, the body stands; if not, the block
// is parsed again. A guess thus affects speed, never the result.

#include "input/text_source.hpp"

#include <algorithm>
#include <utility>

#include "input/fasta_parser.hpp"
#include "input/fastq_parser.hpp"
#include "input/protein_check.hpp"
#include "support/fault.hpp"

namespace nucsift {
namespace {

/// Cuts parsed letters into segments, and carries the end of an unfinished record over to the next chunk.
class RecordLinker {
public:
    RecordLinker(const ChunkShape& shape, uint64_t bases_before, const std::optional<std::string>& headerless_name)
        : context_before_(shape.context_before),
          context_after_(std::max(shape.context_after, protein_check_letters)),
          is_open_(headerless_name.has_value()),
          records_(is_open_ ? 1 : 0),
          name_(headerless_name.value_or("")) {
        open_.bases_before = bases_before;
    }

    size_t longest_carry() const { return size_t{context_before_} + context_after_; }
    uint64_t bases_seen() const { return open_.bases_before; }

    /// The chunk's letters are the carried ones, the head's and the body's, joined in the body's headroom.
    void link(ParsedText& head, ParsedText& body, bool is_last, Chunk& chunk) {
        char* first = body.letters() - head.size - carry_.size();
        std::copy_n(head.letters(), head.size, std::copy(carry_.begin(), carry_.end(), first));
        chunk.letters = {first, carry_.size() + head.size + body.size};
        chunk.segments.clear();
        chunk.names = name_;
        open_.name_at = open_.begin = 0;
        open_.name_size = static_cast<uint32_t>(name_.size());

        start_records(head, carry_.size(), chunk);
        start_records(body, carry_.size() + head.size, chunk);
        if (is_last) {
            close_record(chunk.letters.size(), chunk);
        } else if (is_open_) {
            carry_over(chunk);
        }
    }

private:
    void start_records(const ParsedText& parsed, size_t offset, Chunk& chunk) {
        const auto names_at = static_cast<uint32_t>(chunk.names.size());
        chunk.names += parsed.names;
        for (const ParsedText::RecordStart& start : parsed.starts) {
            close_record(offset + start.at, chunk);
            is_open_ = true;
            ++records_;
            open_.name_at = names_at + start.name_at;
            open_.name_size = start.name_size;
            open_.begin = static_cast<uint32_t>(offset + start.at);
            open_.origin = 0;
            open_.owned.from = 0;
            if (start.name_size == 0) {
                open_.name_at = static_cast<uint32_t>(chunk.names.size());
                chunk.names += fmt::format("unnamed_{}", records_);
                open_.name_size = static_cast<uint32_t>(chunk.names.size()) - open_.name_at;
            }
        }
    }

    uint64_t length_at(size_t end) const { return open_.origin + (end - open_.begin); }

    void close_record(size_t end, Chunk& chunk) {
        if (!is_open_) return;
        Segment& segment = chunk.segments.emplace_back(open_);
        segment.end = static_cast<uint32_t>(end);
        segment.owned.to = segment.record_length = length_at(end);
        segment.ends_record = true;
        open_.bases_before += segment.record_length;
    }

    void carry_over(Chunk& chunk) {
        open_.end = static_cast<uint32_t>(chunk.letters.size());
        open_.owned.to = std::max(open_.owned.from, minus_or_zero(length_at(open_.end), context_after_));
        chunk.segments.push_back(open_);

        const uint64_t carried_from = minus_or_zero(open_.owned.to, context_before_);
        carry_ = chunk.letters.substr(open_.text_position(carried_from));
        name_ = chunk.name(open_);
        open_.origin = static_cast<int64_t>(carried_from);
        open_.owned.from = open_.owned.to;
    }

    uint32_t context_before_;
    uint32_t context_after_;
    bool is_open_;
    uint64_t records_;
    Segment open_;
    std::string name_;
    std::string carry_;
};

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
