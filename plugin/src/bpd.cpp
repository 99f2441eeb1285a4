#include "collinf/detail/methods/bpd.ipp"
