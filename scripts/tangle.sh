#!/bin/sh
# tangle.sh write|compare DIR CHAPTER...
# Tangles into a scratch folder, then updates DIR or says how it differs.
set -eu
mode=$1 target=$2
shift 2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cat "$@" >"$scratch/book.nw"
noroots "$scratch/book.nw" | sed 's/^<<//; s/>>$//' >"$scratch/roots"

# A mistyped continuation is a chunk that nothing uses: a root but no file.
if grep -Ev '^([a-z]+/)?[a-z_0-9]+\.[ch]$' "$scratch/roots" >&2; then
    echo "tangle: the chunks above are never used" >&2
    exit 1
fi

(
    mkdir "$scratch/src"
    cd "$scratch/src"
    sed -n 's|/.*||p' ../roots | sort -u | xargs -r mkdir
    noweb -t ../book.nw 2>../errors || echo "noweb failed" >>../errors
    # It indents nested chunks with tabs.
    find . -type f -exec sed -i ':a; s/^\( *\)\t/\1        /; ta' {} +
)
if [ -s "$scratch/errors" ]; then
    cat "$scratch/errors" >&2
    exit 1
fi

if [ "$mode" = compare ]; then
    diff -ru "$target" "$scratch/src" && exit 0
    echo "$target differs from the book: edit the book, then 'make tangle'" >&2
    exit 1
fi

while read -r file; do
    cmp -s "$scratch/src/$file" "$target/$file" ||
        install -D -m 644 "$scratch/src/$file" "$target/$file"
done <"$scratch/roots"
find "$target" -type f | while read -r file; do
    [ -f "$scratch/src/${file#"$target"/}" ] || rm "$file"
done
