#!/bin/sh
# suite.sh TAP PROGRAM: runs one suite and keeps what it says. A crash, a
# sanitizer's report or a silent suite counts as a failed test.
set -u
mkdir -p "$(dirname "$1")"
echo "test    $2"
unset MAKEFLAGS MAKELEVEL MFLAGS
CMOCKA_MESSAGE_OUTPUT=TAP OMP_WAIT_POLICY=passive "$2" >"$1" 2>&1 </dev/null
status=$?
if ! grep -q '^not ok' "$1"; then
    if [ $status -ne 0 ] || ! grep -q '^ok' "$1"; then
        echo "not ok - $2 ended with status $status" >>"$1"
    fi
fi
