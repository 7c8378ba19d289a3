#!/bin/sh
# Automake's test driver for cmocka programs: the summary of `make check` counts cases, not
# programs. Automake's TAP driver will not do, since cmocka 1.1.5 writes a skip as "not ok".
set -u

while [ "$1" != -- ]; do
    case $1 in
    --test-name) name=$2 ;;
    --log-file) log=$2 ;;
    --trs-file) results=$2 ;;
    esac
    shift 2
done
shift

CMOCKA_MESSAGE_OUTPUT=stdout "$@" >"$log" 2>&1
status=$?

# cmocka repeats its verdicts at the end, so only the first after each RUN counts. A crash or a
# sanitizer's report shows in the exit status alone.
awk -v name="$name" -v status="$status" -v results="$results" '
    function record(verdict, what) {
        print ":test-result: " verdict " " what >results
        count[verdict]++
        if (verdict != "PASS")
            print verdict ": " name " " what
        running = ""
    }
    /\[ RUN +\] / { running = $NF }
    running != "" && /\[ +OK \] / { record("PASS", running) }
    running != "" && /\[ +SKIPPED \] / { record("SKIP", running) }
    running != "" && /\[ +FAILED +\] / { record("FAIL", running) }
    END {
        if (!count["FAIL"] && (status != 0 || running != "" || !(count["PASS"] + count["SKIP"])))
            record("FAIL", running " (exit status " status ")")
        failed = count["FAIL"] ? "yes" : "no"
        print ":global-test-result: " (count["FAIL"] ? "FAIL" : "PASS") >results
        print ":recheck: " failed "\n:copy-in-global-log: " failed >results
        if (!count["FAIL"] && count["PASS"])
            print "PASS: " name " (" count["PASS"] ")"
    }' "$log"
