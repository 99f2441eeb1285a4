#include "collinf/detail/methods/separator/separator.ipp"
