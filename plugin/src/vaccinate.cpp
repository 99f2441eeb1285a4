#include "collinf/impl/vaccinate.ipp"
