#!/bin/sh
# Shows the suites that failed and the tests that were skipped, then the totals.
set -u
for tap in "$@"; do
    if grep '^not ok' "$tap" | grep -qv '# SKIP'; then
        echo "--- $tap"
        grep -v '^ok' "$tap"
    fi
done
awk '/^(not )?ok .*# SKIP/ { skipped++; sub(/.*# SKIP/, "skipped:"); print; next }
     /^ok/ { passed++ }
     /^not ok/ { failed++ }
     END {
         printf "%d passed, %d failed%s\n", passed, failed,
             skipped ? ", " skipped " skipped" : ""
         exit failed > 0 || passed == 0
     }' "$@"
