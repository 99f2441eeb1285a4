#include "collinf/detail/graph/compact.ipp"
#include "collinf/detail/support/cores.ipp"
