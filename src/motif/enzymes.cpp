#include "motif/enzymes.hpp"

#include <fmt/format.h>

#include "nucsift/error.hpp"
#include "support/nearest_names.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

// clang-format off
constexpr Enzyme table[] = {
    {"AarI", "CACCTGC"}, {"AatII", "GACGTC"}, {"Acc65I", "GGTACC"}, {"AccI", "GTMKAC"}, {"AciI", "CCGC"},
    {"AclI", "AACGTT"}, {"AcuI", "CTGAAG"}, {"AfeI", "AGCGCT"}, {"AflII", "CTTAAG"}, {"AflIII", "ACRYGT"},
    {"AgeI", "ACCGGT"}, {"AhdI", "GACNNNNNGTC"}, {"AleI", "CACNNNNGTG"}, {"AluI", "AGCT"}, {"AlwI", "GGATC"},
    {"AlwNI", "CAGNNNCTG"}, {"ApaI", "GGGCCC"}, {"ApaLI", "GTGCAC"}, {"ApeKI", "GCWGC"}, {"ApoI", "RAATTY"},
    {"AscI", "GGCGCGCC"}, {"AseI", "ATTAAT"}, {"AsiSI", "GCGATCGC"}, {"AvaI", "CYCGRG"}, {"AvaII", "GGWCC"},
    {"AvrII", "CCTAGG"}, {"BaeGI", "GKGCMC"}, {"BamHI", "GGATCC"}, {"BanI", "GGYRCC"}, {"BanII", "GRGCYC"},
    {"BbsI", "GAAGAC"}, {"BbvCI", "CCTCAGC"}, {"BbvI", "GCAGC"}, {"BccI", "CCATC"}, {"BceAI", "ACGGC"},
    {"BcgI", "CGANNNNNNTGC"}, {"BciVI", "GTATCC"}, {"BclI", "TGATCA"}, {"BfaI", "CTAG"}, {"BfuAI", "ACCTGC"},
    {"BglI", "GCCNNNNNGGC"}, {"BglII", "AGATCT"}, {"BlpI", "GCTNAGC"}, {"BmgBI", "CACGTC"}, {"BmrI", "ACTGGG"},
    {"BmtI", "GCTAGC"}, {"BpiI", "GAAGAC"}, {"BpmI", "CTGGAG"}, {"Bpu10I", "CCTNAGC"}, {"BpuEI", "CTTGAG"},
    {"BsaAI", "YACGTR"}, {"BsaBI", "GATNNNNATC"}, {"BsaHI", "GRCGYC"}, {"BsaI", "GGTCTC"}, {"BsaJI", "CCNNGG"},
    {"BsaWI", "WCCGGW"}, {"BsaXI", "ACNNNNNCTCC"}, {"BseRI", "GAGGAG"}, {"BseYI", "CCCAGC"}, {"BsgI", "GTGCAG"},
    {"BsiEI", "CGRYCG"}, {"BsiHKAI", "GWGCWC"}, {"BsiWI", "CGTACG"}, {"BslI", "CCNNNNNNNGG"}, {"BsmAI", "GTCTC"},
    {"BsmBI", "CGTCTC"}, {"BsmFI", "GGGAC"}, {"BsmI", "GAATGC"}, {"BsoBI", "CYCGRG"}, {"Bsp1286I", "GDGCHC"},
    {"BspDI", "ATCGAT"}, {"BspEI", "TCCGGA"}, {"BspHI", "TCATGA"}, {"BspMI", "ACCTGC"}, {"BspQI", "GCTCTTC"},
    {"BsrBI", "CCGCTC"}, {"BsrDI", "GCAATG"}, {"BsrFI", "RCCGGY"}, {"BsrGI", "TGTACA"}, {"BsrI", "ACTGG"},
    {"BssHII", "GCGCGC"}, {"BssSI", "CACGAG"}, {"BstAPI", "GCANNNNNTGC"}, {"BstBI", "TTCGAA"}, {"BstEII", "GGTNACC"},
    {"BstNI", "CCWGG"}, {"BstUI", "CGCG"}, {"BstXI", "CCANNNNNNTGG"}, {"BstYI", "RGATCY"}, {"BstZ17I", "GTATAC"},
    {"Bsu36I", "CCTNAGG"}, {"BtgI", "CCRYGG"}, {"BtgZI", "GCGATG"}, {"BtsCI", "GGATG"}, {"BtsI", "GCAGTG"},
    {"Cac8I", "GCNNGC"}, {"ClaI", "ATCGAT"}, {"Csp6I", "GTAC"}, {"CviAII", "CATG"}, {"CviQI", "GTAC"},
    {"DdeI", "CTNAG"}, {"DpnI", "GATC"}, {"DpnII", "GATC"}, {"DraI", "TTTAAA"}, {"DraIII", "CACNNNGTG"},
    {"DrdI", "GACNNNNNNGTC"}, {"EaeI", "YGGCCR"}, {"EagI", "CGGCCG"}, {"EarI", "CTCTTC"}, {"EciI", "GGCGGA"},
    {"Eco31I", "GGTCTC"}, {"Eco53kI", "GAGCTC"}, {"EcoNI", "CCTNNNNNAGG"}, {"EcoO109I", "RGGNCCY"},
    {"EcoRI", "GAATTC"}, {"EcoRII", "CCWGG"}, {"EcoRV", "GATATC"}, {"EcoT22I", "ATGCAT"}, {"Esp3I", "CGTCTC"},
    {"FatI", "CATG"}, {"FauI", "CCCGC"}, {"Fnu4HI", "GCNGC"}, {"FokI", "GGATG"}, {"FseI", "GGCCGGCC"},
    {"FspI", "TGCGCA"}, {"HaeII", "RGCGCY"}, {"HaeIII", "GGCC"}, {"HgaI", "GACGC"}, {"HhaI", "GCGC"},
    {"HincII", "GTYRAC"}, {"HindIII", "AAGCTT"}, {"HinfI", "GANTC"}, {"HinP1I", "GCGC"}, {"HpaI", "GTTAAC"},
    {"HpaII", "CCGG"}, {"HphI", "GGTGA"}, {"Hpy166II", "GTNNAC"}, {"Hpy188I", "TCNGA"}, {"Hpy188III", "TCNNGA"},
    {"Hpy99I", "CGWCG"}, {"HpyAV", "CCTTC"}, {"HpyCH4III", "ACNGT"}, {"HpyCH4IV", "ACGT"}, {"HpyCH4V", "TGCA"},
    {"KasI", "GGCGCC"}, {"KpnI", "GGTACC"}, {"MboI", "GATC"}, {"MboII", "GAAGA"}, {"MfeI", "CAATTG"},
    {"MluCI", "AATT"}, {"MluI", "ACGCGT"}, {"MlyI", "GAGTC"}, {"MmeI", "TCCRAC"}, {"MnlI", "CCTC"},
    {"MscI", "TGGCCA"}, {"MseI", "TTAA"}, {"MslI", "CAYNNNNRTG"}, {"MspA1I", "CMGCKG"}, {"MspI", "CCGG"},
    {"MwoI", "GCNNNNNNNGC"}, {"NaeI", "GCCGGC"}, {"NarI", "GGCGCC"}, {"NciI", "CCSGG"}, {"NcoI", "CCATGG"},
    {"NdeI", "CATATG"}, {"NgoMIV", "GCCGGC"}, {"NheI", "GCTAGC"}, {"NlaIII", "CATG"}, {"NlaIV", "GGNNCC"},
    {"NotI", "GCGGCCGC"}, {"NruI", "TCGCGA"}, {"NsiI", "ATGCAT"}, {"NspI", "RCATGY"}, {"PacI", "TTAATTAA"},
    {"PaeR7I", "CTCGAG"}, {"PaqCI", "CACCTGC"}, {"PciI", "ACATGT"}, {"PflFI", "GACNNNGTC"}, {"PflMI", "CCANNNNNTGG"},
    {"PleI", "GAGTC"}, {"PluTI", "GGCGCC"}, {"PmeI", "GTTTAAAC"}, {"PmlI", "CACGTG"}, {"PpuMI", "RGGWCCY"},
    {"PshAI", "GACNNNNGTC"}, {"PsiI", "TTATAA"}, {"PspGI", "CCWGG"}, {"PspOMI", "GGGCCC"}, {"PspXI", "VCTCGAGB"},
    {"PstI", "CTGCAG"}, {"PvuI", "CGATCG"}, {"PvuII", "CAGCTG"}, {"RsaI", "GTAC"}, {"RsrII", "CGGWCCG"},
    {"SacI", "GAGCTC"}, {"SacII", "CCGCGG"}, {"SalI", "GTCGAC"}, {"SapI", "GCTCTTC"}, {"Sau3AI", "GATC"},
    {"Sau96I", "GGNCC"}, {"SbfI", "CCTGCAGG"}, {"ScaI", "AGTACT"}, {"ScrFI", "CCNGG"}, {"SexAI", "ACCWGGT"},
    {"SfaNI", "GCATC"}, {"SfcI", "CTRYAG"}, {"SfiI", "GGCCNNNNNGGCC"}, {"SfoI", "GGCGCC"}, {"SgrAI", "CRCCGGYG"},
    {"SmaI", "CCCGGG"}, {"SmlI", "CTYRAG"}, {"SnaBI", "TACGTA"}, {"SpeI", "ACTAGT"}, {"SphI", "GCATGC"},
    {"SrfI", "GCCCGGGC"}, {"SspI", "AATATT"}, {"StuI", "AGGCCT"}, {"StyI", "CCWWGG"}, {"SwaI", "ATTTAAAT"},
    {"TaqI", "TCGA"}, {"TfiI", "GAWTC"}, {"TseI", "GCWGC"}, {"Tsp45I", "GTSAC"}, {"TspMI", "CCCGGG"},
    {"Tth111I", "GACNNNGTC"}, {"XbaI", "TCTAGA"}, {"XcmI", "CCANNNNNNNNNTGG"}, {"XhoI", "CTCGAG"}, {"XmaI", "CCCGGG"},
    {"XmnI", "GAANNNNTTC"}, {"ZraI", "GACGTC"},
};
// clang-format on

}  // namespace

std::span<const Enzyme> enzymes() {
    return table;
}

MotifSpec enzyme_motif(std::string_view name) {
    const std::string wanted = to_upper(trim(name));
    std::vector<std::string> known;
    for (const Enzyme& enzyme : table) {
        // "-HF" marks an engineered form with the same site.
        const std::string upper = to_upper(enzyme.name);
        if (wanted == upper || wanted == upper + "-HF") return {std::string(enzyme.name), std::string(enzyme.site)};
        known.emplace_back(enzyme.name);
    }
    std::string with_numerals;  // "EcoR1" and "Hind3" are the usual slips.
    for (const char c : wanted)
        with_numerals += c >= '1' && c <= '3' ? std::string(static_cast<size_t>(c - '0'), 'I') : std::string(1, c);
    const bool ends_in_digit = !wanted.empty() && is_digit(wanted.back());
    throw UsageError(
        fmt::format("unknown enzyme {}; the nearest are {}. `nucsift enzymes` lists all, and -p takes any site",
                    quote(name), fmt::join(nearest_names(ends_in_digit ? with_numerals : wanted, known, 3), ", ")));
}

}  // namespace nucsift
