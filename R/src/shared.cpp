// What R shares with the other hosts.
#include "common/common.cpp"
#include "page/whole_page.cpp"
