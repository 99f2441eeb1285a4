#include "collinf/detail/methods/ci/ci.ipp"
