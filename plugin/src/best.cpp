#include "collinf/detail/methods/best/best.ipp"
