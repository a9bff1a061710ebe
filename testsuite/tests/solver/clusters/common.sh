# shellcheck shell=bash
# Sourced by the scripts beside it: a temporary folder, and servers that end with the script.

PATH=$PATH:/usr/sbin
folder=$(mktemp -d)
servers=()

clean_up() {
    local server
    for server in "${servers[@]}"; do
        kill "$server" 2>/dev/null || true
        wait "$server" || true
    done
    rm -rf "$folder"
}
trap clean_up EXIT

# The latest server is the first to be stopped.
serve() {
    "$@" </dev/null >>"$folder/log" 2>&1 &
    servers=("$!" "${servers[@]}")
}

# Repeats a command until it succeeds. A server that has ended, or a minute without success, is a failure.
await() {
    local server deadline=$((SECONDS + 60))
    until "$@" </dev/null >>"$folder/log" 2>&1; do
        for server in "${servers[@]}"; do
            kill -0 "$server" 2>/dev/null || deadline=0
        done
        if ((SECONDS >= deadline)); then
            printf 'error: gave up waiting for: %s\n' "$*" | cat "$folder/log" - >&2
            exit 69
        fi
        sleep 0.2
    done
}

free_port() {
    perl -MIO::Socket::INET -e 'print IO::Socket::INET->new(LocalAddr => "127.0.0.1", Listen => 1)->sockport'
}
