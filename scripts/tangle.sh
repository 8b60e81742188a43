#!/bin/sh
# tangle.sh write|compare DIR CHAPTER...
# Tangles into a scratch folder, then updates DIR or says how it differs.
set -eu
mode=$1 target=$2
shift 2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
scripts=$(dirname "$0")

check_book() {
    gawk -f "$scripts/chunks.awk" roots="$scratch/roots" errors="$scratch/errors" "$@" >&2
}

gawk 1 "$@" >"$scratch/book.nw"
noroots "$scratch/book.nw" 2>"$scratch/errors" | sed 's/^<<//; s/>>$//' >"$scratch/roots"
check_book "$@"

(
    mkdir "$scratch/src"
    cd "$scratch/src"
    sed -n 's|/.*||p' ../roots | sort -u | xargs -r mkdir
    noweb -t ../book.nw 2>../errors || [ -s ../errors ] || echo "noweb failed" >../errors
    # It indents nested chunks with tabs.
    find . -type f -exec sed -i ':a; s/^\( *\)\t/\1        /; ta' {} +
)
[ ! -s "$scratch/errors" ] || check_book "$@"

if [ "$mode" = compare ]; then
    diff -ru "$target" "$scratch/src" && exit 0
    echo "$target differs from the book: edit the book, then 'make tangle'" >&2
    exit 1
fi

"$scripts/keep-edits.sh" "$target" "$scratch/src" "$@"
while read -r file; do
    cmp -s "$scratch/src/$file" "$target/$file" ||
        install -D -m 644 "$scratch/src/$file" "$target/$file"
done <"$scratch/roots"
find "$target" -type f | while read -r file; do
    [ -f "$scratch/src/${file#"$target"/}" ] || rm "$file"
done
