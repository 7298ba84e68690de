#include "helpers.hpp"
#include "motif/enzymes.hpp"
#include "motif/motif_file.hpp"
#include "motif/pattern.hpp"

namespace nucsift::test {
namespace {

std::vector<MotifSpec> read(const std::string& text, std::string* warnings = nullptr) {
    return read_motifs(read_memory(text), "dir/list.txt", [warnings](const std::string& warning) {
        if (warnings != nullptr) *warnings += warning;
    });
}

std::string listed(const std::vector<MotifSpec>& motifs) {
    std::string text;
    for (const MotifSpec& motif : motifs) text += (text.empty() ? "" : " ") + motif.name() + "=" + motif.pattern;
    return text;
}

/// Each matrix as its name, its sites and its counts.
std::string matrices_in(const std::string& text) {
    std::string result;
    for (const MotifSpec& motif : read(text)) {
        result += motif.name() + ":";
        for (const MatrixColumn& column : motif.matrix) {
            for (const double probability : column.probabilities)
                result += fmt::format(" {:.3g}", probability * column.sites);
            result += ";";
        }
    }
    return result;
}

std::string refusal(const std::string& text) {
    return error_of([&] { read(text); });
}

}  // namespace

TEST_SUITE_BEGIN("motif");

TEST_CASE("patterns expand to the words that they stand for") {
    CHECK(expand_pattern("ACGTURYSWKMBDHVN") ==
          std::vector<Word>{{1, 2, 4, 8, 8, 5, 10, 6, 9, 12, 3, 14, 13, 11, 7, 15}});
    CHECK(expand_pattern("[AT](2)-{A}-C(0,1)") == std::vector<Word>{{9, 9, 14}, {9, 9, 14, 2}});
    CHECK(expand_pattern("AN(1,100)N(1,100)C").size() == 199);
}

TEST_CASE("faulty and oversized patterns are refused with the cause") {
    const auto fault = [](const std::string& pattern) { return error_of([&] { expand_pattern(pattern); }); };
    CHECK_CONTAINS(fault("GAXC"), "'X' is not an IUPAC");
    CHECK_CONTAINS(fault(""), "empty");
    CHECK_CONTAINS(fault("N(0,3)"), "can be empty");
    CHECK_CONTAINS(fault("A[CG"), "never closed");
    CHECK_CONTAINS(fault("A{N}"), "allows no base");
    CHECK_CONTAINS(fault("AN(5,3)"), "is no repeat");
    CHECK_CONTAINS(fault("A(99999999999)"), "limit of 100,000 letters");
    CHECK_CONTAINS(fault(std::string(100'001, 'A')), "limit of 100,000 letters");
    CHECK_CONTAINS(fault("AN(1,99)CN(1,99)G"), "narrow the ranges");
    CHECK_CONTAINS(error_of([] { MotifSet(specs_of({"ACG"}), {{.mismatches = 3}}); }), "fewer than its 3 letters");
    CHECK_CONTAINS(error_of([] { MotifSet(specs_of({"ACGN(1,2)T"}), {{.edits = 1}}); }), "variable repeats");
    CHECK_CONTAINS(error_of([] { MotifSet(specs_of({"ACG"}), {{.pam = "NXG"}}); }), "PAM 'NXG'");
}

TEST_CASE("pasted oligos are cleaned") {
    for (const char* pasted :
         {"gattaca", "5'-GAT TAC A-3'", "5\u2019 GATTACA 3\u2019", "5\u2032\u2013GATTACA\u20133\u2032", "G^ATTACA",
          "GAT/TACA", "G*A*TTACA", "3'-ACATTAG-5'"}) {
        CHECK(clean_pattern(pasted) == "GATTACA");
    }
    // A modification code is no part of the sequence, even if its letters could be.
    CHECK(!pattern_fault(clean_pattern("GAT/idT/ACA")).empty());
}

TEST_CASE("commas outside parentheses separate -p motifs") {
    CHECK(listed(parse_pattern_list("my site=gaattc,CAN(3,5)T, ac")) == "my_site=GAATTC CAN(3,5)T=CAN(3,5)T AC=AC");
}

TEST_CASE("tables give the same motifs however they are saved") {
    for (const char* text :
         {"p1\tGATTACA\np2\tCCGG\n", "GATTACA p1\r\nCCGG   p2", "p1,GATTACA,55.1\rp2,ccgg,60\r",
          "p1|GATTACA\np2|CCGG\n",
          "Order of 3 May\n\n\"Name\";\"Sequence (5'-3')\";\"Tm\"\n\"p1\";\"GAT TAC "
          "A\";\"55,1\"\n;;\n\"p2\";\"CCGG\";\"60\"\n",
          "Well,Sequence,Oligo name,Notes\nA1,GATTACA,p1,\"two\nlines, \"\"quoted\"\"\"\nA2,CCGG,p2,\n",
          "#name\tseq\np1\tGATTACA\n# old\tTTTTT\np2\tCCGG\n", "p1 5'-GAT TAC A-3'\np2 5'-CCGG-3' HPLC\n",
          "p1 GAT TAC A\np2 CCG G\n", "1,p1,GATTACA,R\n2,p2,CCGG,R\n", ",p1,GATTACA\n,p2,CCGG\n",
          "name,seq\np1,GATTACA\nname,seq\np2,CCGG\n", "sep=;\np1;GATTACA\np2;\u00A0CCGG\n",
          "Primers\n>p1 first\nGATT\nACA\n\n>p2\n1 ccgg\n"}) {
        CAPTURE(text);
        CHECK(listed(read(text)) == "p1=GATTACA p2=CCGG");
    }
}

TEST_CASE("the name is first where both columns could be motifs and no header decides") {
    CHECK(listed(read("CAT GATTACA\nTATA TATAAA\n")) == "CAT=GATTACA TATA=TATAAA");
    CHECK(listed(read("GATTACA,CAT\n")) == "GATTACA=CAT");
    CHECK(listed(read("sequence,name\nGATTACA,CAT\n")) == "CAT=GATTACA");
    CHECK(listed(read("GATTACA,CAT\nCCGG,p2\n")) == "CAT=GATTACA p2=CCGG");
}

TEST_CASE("rows that look like headers or comments are kept if they are data") {
    CHECK(listed(read("site,CG\nmotif,RGCY\n")) == "site=CG motif=RGCY");
    CHECK(listed(read("#1,GATTACA\n#2,CCGG\n")) == "#1=GATTACA #2=CCGG");
    CHECK(listed(read("fwd primer,CAN(3,5)TG\nGATTACA\n")) == "fwd_primer=CAN(3,5)TG GATTACA=GATTACA");
    CHECK(listed(read("p1 GATTACAGGC R\n")) == "p1=GATTACAGGC");
    CHECK(listed(read("Sequence,Tm\nGATTACA,55\n")) == "GATTACA=GATTACA");
    CHECK(listed(read("DNA\nGATTACA\nCAN(3,5)TG\nGAT TAC A\n")) ==
          "GATTACA=GATTACA CAN(3,5)TG=CAN(3,5)TG GATTACA=GATTACA");
}

TEST_CASE("a header alone is no motif, and a date is no name") {
    CHECK_CONTAINS(refusal("name,sequence,Tm\n"), "holds no motif");
    CHECK(listed(read("sequence,ordered\nGATTACA,2024-01-02\n")) == "GATTACA=GATTACA");
}

TEST_CASE("a name in a legacy code page is converted with a warning") {
    std::string warnings;
    CHECK(listed(read("caf\xE9,GATTACA\n", &warnings)) == "caf\u00E9=GATTACA");
    CHECK_CONTAINS(warnings, "not UTF-8");
}

TEST_CASE("no row is dropped silently") {
    CHECK_CONTAINS(refusal("p1,GATTACA\np2,GATJACA\n"), "list.txt: line 2: 'GATJACA' is no motif: 'J'");
    CHECK_CONTAINS(refusal("A,GATJACA\nB,GATTACA\n"), "line 1: 'GATJACA'");
    CHECK_CONTAINS(refusal("name,seq\np1,\np2,GATTACA\n"), "line 2: the row 'p1' has no motif");
    CHECK_CONTAINS(refusal(">p1\n>p2\nACGT\n"), "line 1: motif 'p1': it is empty");
    CHECK_CONTAINS(refusal("# nothing\n"), "holds no motif");
    std::string warnings;
    CHECK(listed(read("Our pairs\np1,GATTACA,CCGGTTAA\n", &warnings)) == "p1=GATTACA");
    CHECK_CONTAINS(warnings, "column 3 holds DNA too");
    CHECK_CONTAINS(warnings, "line 1: skipped 'Our pairs'");
}

TEST_CASE("every matrix format gives the same counts") {
    const std::string counts = ": 10 5 5 0; 0 0 20 0; 1 2 3 14;";
    const std::string shares = "0.5 0.25 0.25 0\n0 0 1 0\n0.05 0.1 0.15 0.7\n";
    CHECK(matrices_in(">M1\tAbc 2\nA [10 0 1]\nC [5 0 2]\nG [5 20 3]\nT [0 0 14]\n") == "M1_Abc_2" + counts);
    CHECK(matrices_in("t: 0 0 14\r\n\r\ng: 5 20 3\r\nc: 5 0 2\r\na: 10 0 1") == "list" + counts);
    CHECK(matrices_in("10 0 1\n5 0 2\n5 20 3\n0 0 14\n\n10 0 1\n5 0 2\n5 20 3\n0 0 14\n") ==
          "list_1" + counts + "list_2" + counts);
    CHECK(matrices_in(shares) == "list" + counts);
    CHECK(matrices_in("T;G;C;A\n0;0,25;0,25;0,5\n0;1;0;0\n0,7;0,15;0,1;0,05\n") == "list" + counts);
    CHECK(matrices_in(">AGT\tAbc/Homer\t6.05\t-1e3\n" + shares) == "AGT_Abc/Homer" + counts);
    CHECK(matrices_in("TF\tT1\nTF "
                      "Name\tAbc\nGene\tG1\nMotif\tM1\nPos\tA\tC\tG\tT\n1\t0.5\t0.25\t0.25\t0\n2\t0\t0\t1\t0\n3\t0."
                      "05\t0.1\t0.15\t0.7\n") == "M1_Abc" + counts);
    CHECK(matrices_in("AC  M1\nXX\nID  Abc\nP0 A C G T\n01 10 5 5 0 V\n02 0 0 20 0 G\n03 1 2 3 14 T\nXX\n//\n") ==
          "M1_Abc" + counts);
    CHECK(matrices_in("MEME version 4\nMOTIF M1 Abc\nlog-odds matrix: w= 1\n-9 1 1 1\nletter-probability matrix: "
                      "alength= 4 w= 3\n" +
                      shares) == "M1_Abc" + counts);
    CHECK(matrices_in("MEME version 3\nMOTIF  1\twidth = 1\nletter-probability matrix: nsites= 2.5\n1 0 0 0\n") ==
          "1: 2.5 0 0 0;");
}

TEST_CASE("a square table is read by its sums, or refused as ambiguous") {
    const std::string counts = "list: 9 1 0 0; 8 1 1 0; 7 1 1 1; 0 0 0 10;";
    CHECK(matrices_in("9 1 0 0\n8 1 1 0\n7 1 1 1\n0 0 0 10\n") == counts);
    CHECK(matrices_in("9 8 7 0\n1 1 1 0\n0 1 1 0\n0 0 1 10\n") == counts);
    CHECK_CONTAINS(refusal("0 9 0 0\n0 0 9 0\n0 0 0 9\n9 0 0 0\n"), "ambiguous");
}

TEST_CASE("broken matrices are refused with the cause") {
    CHECK_CONTAINS(refusal(">m\n1.2 -0.3 0.1 -2\n0.1 0.1 0.1 0.1\n"), "signed weights");
    CHECK_CONTAINS(refusal(">m\nA 1 2 3 4 5\nC 1 2 3 4 5\nG 1 2 3 4\n"),
                   "line 4: this row of the matrix has 4 numbers");
    CHECK_CONTAINS(refusal(">m\nA 1 2 3 4 5\nC 1 2 3 4 5\nG 1 2 3 4 5\n"), "one row for each of A, C, G and T");
    CHECK_CONTAINS(refusal("1 2 3 4\n1 2 x 4\n1 2 3 4\n"), "line 2");
    CHECK_CONTAINS(refusal("MOTIF m\nletter-probability matrix: w= 2\n1 0 0 0\n"), "states 2 rows, but has 1");
    CHECK_CONTAINS(refusal("MOTIF m\nletter-probability matrix: alength= 20\n"), "protein");
    CHECK_CONTAINS(refusal("MEME version 4\nMOTIF m\nlog-odds matrix:\n1 -1 1 1\n"), "signed weights");
    CHECK_CONTAINS(refusal("PO A C G T\n01 1 2 3 4\n03 1 2 3 4\n"), "row 2 of the matrix is missing");
}

TEST_CASE("enzymes are found in any case, and a slip gets the nearest names") {
    CHECK(enzymes().size() >= 150);
    CHECK(listed({enzyme_motif("ecori"), enzyme_motif("BsaI-HF")}) == "EcoRI=GAATTC BsaI=GGTCTC");
    CHECK_CONTAINS(error_of([] { enzyme_motif("Hind3"); }), "the nearest are HindIII");
}

TEST_CASE("a bare matrix is named after its file, however that is compressed") {
    for (const std::string path : {"a/MA1.2.pfm", "MA1.2.pfm.gz", "MA1.2.pfm.xz", "MA1.2.ZST"}) {
        const auto motifs = read_motifs(read_memory("A 1 0\nC 0 1\nG 0 0\nT 0 0\n"), path, [](const std::string&) {});
        CHECK(motifs.at(0).name() == "MA1.2");
    }
}

TEST_SUITE_END();

}  // namespace nucsift::test
