// Catch2 2 only; version 3 brings a main of its own.
#define CATCH_CONFIG_MAIN
#include "support/catch.hpp"
