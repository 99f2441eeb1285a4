#include "collinf/impl/curve.ipp"
#include "collinf/impl/summary.ipp"
