#!/bin/sh
# check-book.sh SOURCE VOLUME...: fails on what a reader would notice in
# VOLUME.pdf, and lists all of it.
set -eu
source=$1
shift
faults='^Overfull \\hbox|(Reference|reference|Citation).*undefined|multiply.defined|undefined references|Missing character|Float too large'
status=0
for volume in "$@"; do
    ! grep -aHE -A2 "$faults" "$volume.log" >&2 || status=1
    ! pdffonts "$volume.pdf" | grep 'Type 3' >&2 || status=1
done
for volume in "$@"; do pdftotext -raw "$volume.pdf" -; done |
    gawk -f "$(dirname "$0")/pasted.awk" - "$source" || status=1
pages=$(pdfinfo "$1.pdf" | sed -n 's/^Pages: *//p')
[ "$pages" -lt 170 ] || { echo "$1.pdf has $pages pages, and must stay under 170" >&2 && status=1; }
[ $status = 0 ] || echo "the book has the faults above" >&2
exit $status
