#include "input/line_reader.hpp"

#include "support/fault.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace nucsift {

std::optional<std::string_view> LineReader::next() {
    for (size_t wanted = 2;;) {
        const std::string_view ahead = input_.peek(wanted);
        if (ahead.empty()) return std::nullopt;
        std::string_view rest = ahead;
        const std::string_view line = take_line(rest);
        if (line.size() > limits::line_bytes) {
            throw InputFault(number_ + 1, fmt::format("the line is longer than the limit of {} bytes",
                                                      with_commas(limits::line_bytes)));
        }
        // With nothing after it, the line or its CRLF may go on in the next block.
        if (!rest.empty() || ahead.size() < wanted) {
            input_.consume(ahead.size() - rest.size());
            ++number_;
            return line;
        }
        wanted = 2 * ahead.size();
    }
}

}  // namespace nucsift
