# shellcheck shell=bash
# Bash completion for paretop. Commands, options and their choices are read from --help.

# Prints "--name value-or-- help..." with each option on one line.
_paretop_options() {
    "$@" --help 2>/dev/null | awk '
        /^ +(-., )?--/ && index($0, "--") < 8 { sub(/^ +(-., )?/, ""); printf "\n%s", $0; next }
        /^                    / { sub(/^ +/, ""); printf " %s", $0 }'
}

_paretop() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local program=("$1") commands words
    commands=$("$1" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p')
    if ((COMP_CWORD > 1)) && grep -qxF -e "${COMP_WORDS[1]}" <<<"$commands"; then
        program+=("${COMP_WORDS[1]}")
    fi

    # Bash makes three words of --method=uniform.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if [[ $current == -* ]]; then
        words=$(_paretop_options "${program[@]}" | grep -o '^--[a-z0-9-]*')
    elif [[ $previous == --* ]]; then
        words=$(_paretop_options "${program[@]}" | grep -e "^$previous=" | sed 's/ (default.*//' |
            grep -oE ': [a-z0-9-]+(, [a-z0-9-]+)+$' | tr -d ':,')
    elif ((COMP_CWORD == 1)); then
        mapfile -t COMPREPLY < <(compgen -W "$commands" -- "$current"; compgen -f -- "$current")
        compopt -o filenames 2>/dev/null
        return
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$current")
}

complete -o default -F _paretop paretop
