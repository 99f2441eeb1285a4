#include "collinf/impl/contagion.ipp"
