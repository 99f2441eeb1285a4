#include "collinf/impl/simulate.ipp"
