// Undoes `begin_header.hpp`.
#if defined(_MSC_VER)
#pragma warning(pop)
#endif

#pragma pop_macro("max")
#pragma pop_macro("min")
