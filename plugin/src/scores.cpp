#include "collinf/impl/scores.ipp"
#include "collinf/impl/nonbacktracking.ipp"
