#!/bin/sh
# keep-edits.sh DIR FRESH CHAPTER...
# Before FRESH, a new tangle, replaces DIR: copies each file of DIR that no
# tangle wrote here, and says so if it was edited by hand.
set -eu
target=$1 fresh=$2
shift 2
# Beside DIR and not in the build, so that it outlives `make clean`.
memory=$(dirname "$target")/.tangle
record=$memory/written
mkdir -p "$target" "$memory"
echo '*' >"$memory/.gitignore"

sums() { (cd "$1" && find . -type f -exec sha256sum {} +); }

# What the book now gives, and what it has given before.
accounted_for() {
    sums "$fresh"
    [ ! -f "$record" ] || cat "$record"
}

# A checkout, merge or stash writes only what git has stored.
git_has() { git cat-file -e "$(git hash-object "$1")"; }

# Git stores an edit too, once it is added. It shows if the book has not changed.
changed_after_the_book() {
    path=$1
    shift
    last=$(git log -1 --format=%H -- "$@") && [ -n "$last" ] &&
        git diff --quiet "$last" -- "$@" && [ -z "$(git ls-files -u -- "$path")" ] &&
        ! git diff --quiet "$last" -- "$path"
}

# With neither git nor a record, only the times can tell.
newer_than_the_rest() {
    sums "$target" | grep -Fxf "$fresh.known" | cut -d/ -f2- | while read -r other; do
        [ -n "$(find "$1" -newer "$target/$other")" ] || exit 1
    done
}

is_edited() {
    if [ -n "$(git ls-files -- "$target" 2>/dev/null)" ]; then
        ! git_has "$1" || changed_after_the_book "$@"
    else
        [ -f "$record" ] || newer_than_the_rest "$1"
    fi
} 2>/dev/null

accounted_for | sort -u >"$fresh.known"
sums "$target" | grep -Fvxf "$fresh.known" | cut -d/ -f2- | while read -r file; do
    if is_edited "$target/$file" "$@"; then
        mkdir -p "$memory/edits"
        : "${kept:=$(mktemp -d "$memory/edits/$(date +%Y%m%d-%H%M%S)-XXX")}"
        install -D -m 644 "$target/$file" "$kept/$file"
        echo "tangle: $target/$file was edited by hand, and the book overrules it." \
            "Your copy is ${kept#./}/$file: make the change in the book." >&2
    else
        install -D -m 644 "$target/$file" "$memory/replaced/$file"
    fi
done
mv "$fresh.known" "$record"
