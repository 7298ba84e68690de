#include <htslib/hts_log.h>

#include <cstdio>

#include "cli/commands.hpp"
#include "cli/signal_guard.hpp"
#include "motif/enzymes.hpp"

namespace {

using namespace nucsift;

void list_enzymes() {
    std::string table = "#enzyme\tsite\n";
    for (const Enzyme& enzyme : enzymes()) table += fmt::format("{}\t{}\n", enzyme.name, enzyme.site);
    OutputFiles files;
    files.create("-").write(table);
    files.publish();
}

int fail(const char* message, int status) {
    std::fprintf(stderr, "nucsift: %s\n", message);
    return status;
}

}  // namespace

int main(int argc, char** argv) {
    // As errors, a closed pipe and a file size limit unwind the stack, which removes the temporary files.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    hts_set_log_level(HTS_LOG_OFF);
    try {
        const auto arguments = cli::parse_arguments(argc, argv);
        if (!arguments) return 0;
        switch (arguments->command) {
            case cli::Arguments::Command::scan: cli::run_scan(*arguments); break;
            case cli::Arguments::Command::merge: cli::run_merge(*arguments); break;
            case cli::Arguments::Command::enzymes: list_enzymes(); break;
        }
        return 0;
    } catch (const ClosedPipe&) {
        cli::die_by(SIGPIPE);
    } catch (const UsageError& error) {
        return fail(error.what(), 2);
    } catch (const std::bad_alloc&) {
        return fail("out of memory; give the job more, or search fewer motifs at a time", 1);
    } catch (const std::exception& error) {
        return fail(error.what(), 1);
    }
}
