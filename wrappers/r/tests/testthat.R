library(testthat)
library(barsplines)

# With CI set, a missing program fails the tests instead of skipping them.
if (bars_available() || nzchar(Sys.getenv("CI"))) test_check("barsplines")
