#include "collinf/impl/spreaders.ipp"
