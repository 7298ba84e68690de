# Bash completion for nucsift. The options come from the program's own help.

_nucsift() {
    local program=$1 current=$2 previous=$3 words
    if ((COMP_CWORD == 1)); then
        words="scan merge enzymes --help --version"
    else
        case $previous in
        --format) words="bed tsv gff3 bigbed bedgraph bigwig" ;;
        --algorithm) words="auto bitplane horspool boyer-moore rabin-karp kmp automaton naive" ;;
        --simd) words="auto avx512 avx2 scalar" ;;
        --strand) words="both + -" ;;
        --palindromes) words="once both" ;;
        --enzyme) words=$("$program" enzymes 2>/dev/null | awk '!/^#/ { print $1 }') ;;
        *)
            [[ $current == -* ]] || return 0 # Bash then completes file names.
            words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | awk '/^  -/ { gsub(",", " ", $1); print $1 }')
            ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _nucsift nucsift
