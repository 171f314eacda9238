"""The benchmark; see doc/benchmark.md."""
