#include "collinf/detail/stages/answer.ipp"
#include "collinf/detail/stages/finish.ipp"
