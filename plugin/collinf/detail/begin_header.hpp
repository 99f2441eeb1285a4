// <windows.h> defines min and max as macros, so the public headers hide them meanwhile. Each
// includes this first and `end_header.hpp` last, so neither has an include guard.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max

#if defined(_MSC_VER)
#pragma warning(push)
#pragma warning(disable : 4324 4996)  // Padding that was asked for, and std::getenv.
#endif
