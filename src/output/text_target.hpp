#pragma once

#include "output/output_files.hpp"
#include "output/sink.hpp"

namespace nucsift {

/// Where a sink writes, and with what means.
struct Destination {
    OutputFiles& files;
    File& file;
    std::string path;
    unsigned threads = 1;
};

/// How tabix finds a line's place, if it can.
enum class Coordinates { none, bed, gff };

/// Takes the lines of a text format, and stores them plainly or compressed.
class TextTarget {
public:
    virtual ~TextTarget() = default;
    virtual SinkNeeds needs() const { return {}; }
    /// `lines` are whole, and say what they have to say of `batch`.
    virtual void write(const RowBatch& batch, std::string_view lines) = 0;
    virtual void finish() {}
};

/// Whether a file's name asks for BGZF.
bool is_gzip_name(const std::string& path);

/// By the destination's name: plain text, or BGZF with an index beside it.
std::unique_ptr<TextTarget> make_text_target(const Destination& to, std::string header, Coordinates coordinates);

}  // namespace nucsift
