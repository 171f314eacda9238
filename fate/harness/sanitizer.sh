# shellcheck shell=bash
# Run-time options of the sanitizers. Sourced by the suites that may open libx265.

export LSAN_OPTIONS="suppressions='$PWD/fate/harness/leaks.txt':print_suppressions=0:${LSAN_OPTIONS:-}"
