// Prints the EcoRI and BamHI sites of a string, and then those of the files named.

#include <iostream>
#include <nucsift/scanner.hpp>

int main(int argc, char** argv) {
    const auto print = [](const nucsift::Hit& hit) {
        std::cout << hit.record << ' ' << hit.start << ' ' << hit.end << ' ' << hit.motif << '\n';
    };
    try {
        const nucsift::Scanner scanner({{"EcoRI", "GAATTC"}, {"BamHI", "GGATCC"}});
        scanner.scan_sequence("linker", "TTGAATTCGGATCCAA", print);
        for (int i = 1; i < argc; ++i) scanner.scan_file(argv[i], print);
    } catch (const nucsift::Error& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
