# shellcheck shell=bash disable=SC2034
# The oracle that maxsat.sh and qbf.sh share.

encodings=$(dirname "${BASH_SOURCE[0]}")/../encodings
# shellcheck source=scripts/lib/locate.sh
source "$encodings/../../scripts/lib/locate.sh"
need grounder solver

# Takes the grounder's arguments. Succeeds if there is an answer set, and leaves its atoms in $answer.
# Anything but a verdict ends the script, so that an error is never taken for a "no".
ask() {
    local status=0
    answer=$(grounder -W none "$@" | solver -V0) || status=$?
    answer=${answer%%$'\n'*}
    case $status in
        10 | 30) return 0 ;;
        20) return 1 ;;
        *) exit "$status" ;;
    esac
}
