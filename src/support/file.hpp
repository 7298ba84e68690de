#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <string>
#include <string_view>

#include <functional>
#include "nucsift/error.hpp"

namespace nucsift {

/// The reader of our output went away. Not a fault: the run just ends.
class ClosedPipe : public Error {
public:
    ClosedPipe() : Error("the output pipe was closed") {}
};

/// Throws an Error of the form "name: cannot <action>: <errno's text>".
[[noreturn]] void throw_system_error(const std::string& name, std::string_view action);

/// An owned descriptor. Every operation completes or throws an Error that names the file.
class File {
public:
    File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
    File(File&& other) noexcept;
    File& operator=(File&& other) noexcept;
    ~File();

    /// Opens for reading; "-" is standard input.
    static File open(const std::string& path);
    /// A file in $TMPDIR that has no name, so nothing is left however the run ends.
    static File scratch();

    /// Reads `size` bytes, or fewer at the end of the file.
    size_t read(char* to, size_t size);
    /// Reads exactly `size` bytes. Thread-safe.
    void read_at(uint64_t offset, char* to, size_t size) const;
    /// Gives `use` the bytes from `from` to before `to`, a piece at a time.
    void read_pieces(uint64_t from, uint64_t to, const std::function<void(std::string_view)>& use) const;
    void write(std::string_view bytes);
    void copy_to(File& output) const;
    /// Network file systems report failed writes only here.
    void close();

    struct stat status() const;
    uint64_t size() const { return static_cast<uint64_t>(status().st_size); }
    int descriptor() const { return descriptor_; }
    const std::string& name() const { return name_; }
    /// For htslib and libBigWig, which write only to files that they open by name. They get a scratch file that is then
    /// copied, so that the real output is atomic, may be a pipe, and has every write checked.
    std::string reopen_path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

private:
    int descriptor_;
    std::string name_;
};

/// Whether `path` can be read twice and out of order.
bool is_regular_file(const std::string& path);

/// A path's last part without the extensions of compression; "stdin" for "-".
std::string uncompressed_name(const std::string& path);

}  // namespace nucsift
