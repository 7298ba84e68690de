#pragma once

#include <variant>

#include "input/record_store.hpp"
#include "input/text_source.hpp"
#include "support/fault.hpp"

namespace nucsift {

/// Sequences that come as a stream of text, or that can be read in any order.
using Sequences = std::variant<std::unique_ptr<RecordStore>, SequenceText>;

/// Opens a file of any supported format and compression, recognised by content. "-" is standard input.
Sequences open_sequences(const std::string& path, const Warn& warn, ByteCounter* counter = nullptr);

/// The same for bytes from anywhere. `path` names them in warnings, and names a record that has no header.
Sequences read_sequences(ByteReader bytes, const std::string& path, const Warn& warn);

}  // namespace nucsift
