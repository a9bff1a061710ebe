#!/usr/bin/env bash
# How many clauses can be met at once? A binary search, which asks the solver one yes-or-no question at a time.
# The arguments are files of facts for ../encodings/maxsat.lp.
#
# Run:    examples/oracles/maxsat.sh examples/encodings/clauses.lp examples/encodings/more-clauses.lp
# Result: prints "5 of 7"
set -eu
# shellcheck source=examples/oracles/oracle.bash
source "$(dirname "$0")/oracle.bash"

ask "$@" - <<<'#show. #show N : N = #count { C : has(C, _, _) }.'
clauses=$answer

low=0 high=$clauses
while ((low < high)); do
    middle=$(((low + high + 1) / 2))
    if ask "$encodings/maxsat.lp" "$@" -c "k=$middle"; then low=$middle; else high=$((middle - 1)); fi
done
echo "$low of $clauses"
