#include "collinf/detail/methods/ci_p/ci_p.ipp"
