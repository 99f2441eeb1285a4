#include "collinf/detail/methods/ci_bp/ci_bp.ipp"
