#!/bin/sh
# check-log.sh LOG PDF: fails on what a reader would notice.
set -eu
if grep -aE -A2 '^Overfull \\hbox|(Reference|Citation).*undefined|multiply.defined|undefined references|Missing character|Float too large' "$1" >&2; then
    echo "the book has the faults above: see $1" >&2
    exit 1
fi
if pdffonts "$2" | grep 'Type 3' >&2; then
    echo "the book has bitmap fonts" >&2
    exit 1
fi
