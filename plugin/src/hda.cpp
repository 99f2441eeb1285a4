#include "collinf/detail/methods/hda.ipp"
