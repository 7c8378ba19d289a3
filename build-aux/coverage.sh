#!/bin/sh
# Runs the tests in ./coverage with gcov, and fails below 90% of the lines outside src/tui.
# Usage: coverage.sh SOURCE_DIR
set -eu

source_dir=$(cd "$1" && pwd)
command -v gcovr >/dev/null || {
    echo "gcovr is missing: install the Debian package gcovr" >&2
    exit 1
}
mkdir -p coverage
cd coverage
find . -name '*.gcda' -delete
"$source_dir/configure" --quiet CFLAGS='-O1 -g --coverage -fprofile-update=atomic'
rm -f ./*conftest*
make -s -j"$(nproc)" check
# gcov can count a negative number of returns from a call, which gcovr cannot parse. Only the
# counts of lines are used here.
gcovr --gcov-ignore-parse-errors --root "$source_dir" --filter "$source_dir/src/" \
    --exclude "$source_dir/src/tui/" --fail-under-line 90 .
