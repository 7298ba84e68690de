#include "support/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include <algorithm>
#include <array>
#include <filesystem>
#include "support/fault.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// Whether a failed call should be made again. Waits first if the descriptor is non-blocking.
bool should_retry(int descriptor, short event) {
    if (errno != EAGAIN) return errno == EINTR;
    pollfd waiting{descriptor, event, 0};
    ::poll(&waiting, 1, -1);
    return true;
}

}  // namespace

void throw_system_error(const std::string& name, std::string_view action) {
    throw Error(fmt::format("{}: cannot {}: {}", name, action, std::generic_category().message(errno)));
}

File::File(File&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

File& File::operator=(File&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    std::swap(name_, other.name_);
    return *this;
}

File::~File() {
    if (descriptor_ >= 0) ::close(descriptor_);
}

File File::open(const std::string& path) {
    const int descriptor = path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) throw_system_error(input_label(path), "open");
    File file(descriptor, input_label(path));
    if (S_ISDIR(file.status().st_mode)) throw Error(file.name() + ": is a directory; name the files in it");
    return file;
}

File File::scratch() {
    const char* setting = std::getenv("TMPDIR");
    const std::string directory = setting != nullptr && *setting != '\0' ? setting : "/tmp";
    const std::string name = fmt::format("scratch file in {} (TMPDIR chooses the place)", directory);
    int descriptor = ::open(directory.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    if (descriptor < 0) {  // Network file systems lack O_TMPFILE.
        std::string path = directory + "/nucsift.XXXXXX";
        descriptor = ::mkostemp(path.data(), O_CLOEXEC);
        if (descriptor < 0) throw_system_error(name, "create");
        ::unlink(path.c_str());
    }
    return {descriptor, name};
}

size_t File::read(char* to, size_t size) {
    size_t done = 0;
    while (done < size) {
        const ssize_t count = ::read(descriptor_, to + done, size - done);
        if (count == 0) break;
        if (count > 0) {
            done += static_cast<size_t>(count);
        } else if (!should_retry(descriptor_, POLLIN)) {
            throw_system_error(name_, "read");
        }
    }
    return done;
}

void File::read_at(uint64_t offset, char* to, size_t size) const {
    for (size_t done = 0; done < size;) {
        const ssize_t count = ::pread(descriptor_, to + done, size - done, static_cast<off_t>(offset + done));
        if (count == 0) throw Error(name_ + ": the file became shorter while it was being read");
        if (count > 0) {
            done += static_cast<size_t>(count);
        } else if (errno != EINTR) {
            throw_system_error(name_, "read");
        }
    }
}

void File::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(static_cast<size_t>(count));
        } else if (errno == EPIPE) {
            throw ClosedPipe();
        } else if (!should_retry(descriptor_, POLLOUT)) {
            throw_system_error(name_, "write");
        }
    }
}

void File::read_pieces(uint64_t from, uint64_t to, const std::function<void(std::string_view)>& use) const {
    for (std::string piece; from < to; from += piece.size()) {
        piece.resize(std::min<uint64_t>(to - from, size_t{64} << 10));
        read_at(from, piece.data(), piece.size());
        use(piece);
    }
}

void File::copy_to(File& output) const {
    read_pieces(0, size(), [&](std::string_view piece) { output.write(piece); });
}

void File::close() {
    if (descriptor_ >= 0 && ::close(std::exchange(descriptor_, -1)) != 0) throw_system_error(name_, "finish writing");
}

struct stat File::status() const {
    struct stat result {};
    if (::fstat(descriptor_, &result) != 0) throw_system_error(name_, "examine");
    return result;
}

bool is_regular_file(const std::string& path) {
    struct stat status {};
    return path != "-" && ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

std::string uncompressed_name(const std::string& path) {
    constexpr std::array extensions = {".GZ", ".BGZ", ".ZST", ".XZ", ".BZ2"};
    std::filesystem::path name = std::filesystem::path(path == "-" ? "stdin" : path).filename();
    while (std::count(extensions.begin(), extensions.end(), to_upper(name.extension().string())) > 0)
        name = name.stem();
    return name.string();
}

}  // namespace nucsift
