# shellcheck shell=bash
# Sourced by the shell scripts: `need grounder solver` puts those binaries first on PATH.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# Takes them from $STABLEPIPE_BIN, or builds them in a checkout, or takes them from a release archive or PATH.
need() {
    # Built without the grounder, the solver gets other features of their shared crates, and would be built twice.
    local name packages=(--package grounder)
    if [[ -n ${STABLEPIPE_BIN:-} ]]; then
        PATH=$(cd "$STABLEPIPE_BIN" && pwd):$PATH
    elif [[ -f $root/Cargo.toml ]] && command -v cargo >/dev/null; then
        local built=${CARGO_TARGET_DIR:-$root/target}/release
        for name in "$@"; do
            packages+=(--package "$name")
            [[ -x $built/$name ]] || echo "Building $name. This happens once and takes a minute or two." >&2
        done
        cargo build --release --quiet --manifest-path "$root/Cargo.toml" "${packages[@]}" </dev/null >&2 || exit
        PATH=$built:$PATH
    elif [[ -d $root/bin ]]; then
        PATH=$root/bin:$PATH
    fi
    for name in "$@"; do
        if ! command -v "$name" >/dev/null; then
            echo "error: cannot find $name. Install Rust (https://rustup.rs), or set STABLEPIPE_BIN to its folder." >&2
            exit 69
        fi
    done
}
