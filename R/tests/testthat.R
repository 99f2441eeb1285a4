library(testthat)
library(collinf)

test_check("collinf")
