#include "collinf/impl/curve.ipp"
