#include "collinf/impl/dismantle.ipp"
#include "collinf/detail/methods/check_options.ipp"
