#!/usr/bin/env bash
# records.sh VERB RECORDS STUDY BUILD [PROGRAM]
# A study's record, kept in RECORDS, is its STUDY.tex, STUDY.tab and STUDY-*.tab,
# and the data of its figures, STUDY-*.dat.
#   run    runs it; if it finds its public data absent, takes the record instead
#   keep   records the last run
#   check  holds the record to the last run, if that had the data
#   full   runs it at full size, and records that as STUDY-full, with STUDY*.dat
set -euo pipefail
shopt -s nullglob
verb=$1 records=$2 study=$3 build=$4
results=$build/results
readonly NO_DATA=77

stop() { echo "$*" >&2 && exit 1; }
replayed() { grep -q "$study/recorded}{1}" "$results/$study.tex"; }
files_in() { for path in "$1/$study"{.te[x],.ta[b],-*.tab} "$2/$study"-*.dat; do basename "$path"; done; }
recorded() { files_in "$records" "$records"; }
written() { files_in "$results" "$build/figures"; }
place_of() { if [[ $1 = *.dat ]]; then echo "$build/figures/$1"; else echo "$results/$1"; fi; }
fresh() { sed "\|{$study/recorded}|d" "$(place_of "$1")"; }

case $verb in
run)
    status=0
    for file in $(files_in "$results" "$results"); do rm "$results/$file"; done
    [ ! -e "$records/$study.tex" ] || rm -f "$build/figures/$study"-*.dat
    "$5" "$build" || status=$?
    [ $status = 0 ] || [ $status = $NO_DATA ] || exit $status
    if [ $status = $NO_DATA ]; then
        [ -e "$records/$study.tex" ] || stop "$study has neither its data nor a record"
        for file in $(recorded); do cp "$records/$file" "$(place_of "$file")"; done
    fi
    printf '\\defval{%s/recorded}{%d}\n' "$study" $((status == NO_DATA)) >>"$results/$study.tex"
    ;;
keep)
    ! replayed || stop "$study cannot be recorded without its data"
    mkdir -p "$records"
    for file in $(recorded); do rm "$records/$file"; done
    for file in $(written); do fresh "$file" >"$records/$file"; done
    ;;
check)
    ! replayed || { echo "skipped: the record of $study, whose data are absent" && exit; }
    [ "$(recorded)" = "$(written)" ] ||
        stop "$study does not write the files that are on record: run 'make record'"
    for file in $(written); do
        fresh "$file" | gawk -f "$(dirname "$0")/agree.awk" "$records/$file" -
    done
    ;;
full)
    rm -rf "$results" "$build/figures"
    mkdir -p "$results" "$build/figures" "$records"
    "$5" "$build" full
    rm -f "$records/$study-full"*
    for path in "$results/$study"*.{tex,tab} "$build/figures/$study"*.dat; do
        sed "s|defval{$study/|defval{$study-full/|" "$path" >"$records/$study-full${path##*/"$study"}"
    done
    ;;
*) stop "records.sh: no verb $verb" ;;
esac
