#!/usr/bin/env bash
# 2-QBF: are there values for some variables that make a formula true whatever the others are?
# One program proposes values, and a second looks for a counterexample. A refuted proposal is never made again.
# The arguments are a file for ../encodings/boolean-sat.lp, and the variables to find values for.
#
# Run:    examples/oracles/qbf.sh examples/encodings/formula.lp a c
# Result: prints "true with a=1 c=1"
# Run:    examples/oracles/qbf.sh examples/encodings/formula.lp a
# Result: prints "false"
set -eu
# shellcheck source=examples/oracles/oracle.bash
source "$(dirname "$0")/oracle.bash"

program=("$encodings/boolean-sat.lp" "${1:?name a file with a formula}")
shift

refuted=
while ask "${program[@]}" - <<<"$refuted"; do
    proposal='#true' values=
    for variable in "$@"; do
        if [[ " $answer " == *" true($variable) "* ]]; then
            proposal+=", true($variable)" values+=" $variable=1"
        else
            proposal+=", not true($variable)" values+=" $variable=0"
        fi
    done
    if ! ask "${program[@]}" -c wanted=no - <<<"agrees :- $proposal. :- not agrees."; then
        echo "true${values:+ with}$values"
        exit
    fi
    refuted+=":- $proposal. "
done
echo false
