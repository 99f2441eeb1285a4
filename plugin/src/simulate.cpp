#include "collinf/impl/simulate.ipp"
#include "collinf/detail/contagion/simulator.ipp"
