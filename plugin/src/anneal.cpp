#include "collinf/detail/stages/annealing/anneal.ipp"
