#include "collinf/impl/compare.ipp"
#include "collinf/impl/baselines.ipp"
