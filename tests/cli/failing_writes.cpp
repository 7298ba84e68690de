// Preloaded into nucsift by test_failure.py. FAIL_WRITE=N fills the disk at the Nth write to a file, and FAIL_CLOSE=N
// fails the Nth close of an output. The file that FAIL_MARK names is created when that happens.

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>

namespace {

bool is_written_file(int descriptor) {
    struct stat status {};
    return ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
           (::fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
}

bool is_due(const char* variable, std::atomic<long>& calls) {
    const char* number = std::getenv(variable);
    if (number == nullptr || ++calls != std::atol(number)) return false;
    if (const char* mark = std::getenv("FAIL_MARK")) ::mkdir(mark, 0700);
    return true;
}

}  // namespace

extern "C" ssize_t write(int descriptor, const void* bytes, size_t size) {
    static const auto real = reinterpret_cast<decltype(&write)>(::dlsym(RTLD_NEXT, "write"));
    static std::atomic<long> calls = 0;
    if (!is_written_file(descriptor)) return real(descriptor, bytes, size);
    if (!is_due("FAIL_WRITE", calls))
        return real(descriptor, bytes, size > 1000 ? size / 2 : size);  // Short writes too.
    errno = ENOSPC;
    return -1;
}

extern "C" int close(int descriptor) {
    static const auto real = reinterpret_cast<decltype(&close)>(::dlsym(RTLD_NEXT, "close"));
    static std::atomic<long> calls = 0;
    const bool fails = is_written_file(descriptor) && is_due("FAIL_CLOSE", calls);
    const int result = real(descriptor);
    if (!fails) return result;
    errno = EDQUOT;
    return -1;
}
