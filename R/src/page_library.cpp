// All of adapters/page, as one unit.
#include "unfused.h"

#include "page/chances.cpp"
#include "page/document.cpp"
#include "page/drawing.cpp"
#include "page/layout/layout.cpp"
#include "page/page.cpp"
#include "page/sentences.cpp"
