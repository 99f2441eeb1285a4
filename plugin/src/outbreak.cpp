#include "collinf/impl/outbreak.ipp"
