#pragma once

#include "collinf/dismantle.hpp"
#include "src/methods/check_options.hpp"
#include "src/methods/defaults.hpp"

namespace support {

/// For tests of the methods themselves, which must not move with the defaults and often give one
/// set of options to each method in turn. Unless they say otherwise it is `ci` at radius 2 with
/// reinsertion by size, and what the method would ignore is left out.
inline collinf::Options spelled_out(collinf::Options options) {
  options.method = options.method.value_or(collinf::Method::ci);
  options.radius = options.radius.value_or(2);
  options.reinsertion = options.reinsertion.value_or(collinf::Reinsertion::size);
  collinf::detail::for_each_method_option(*options.method, options,
                                          [](auto, auto& field, bool is_heeded, auto) {
                                            if (!is_heeded) field.reset();
                                          });
  return options;
}

template <class G>
collinf::Result run_method(const G& graph, const collinf::Options& options = {}) {
  return collinf::dismantle(graph, spelled_out(options));
}

inline collinf::detail::Settings settings_of(const collinf::Options& options) {
  return collinf::detail::settings_for(collinf::detail::Question::dismantling, {},
                                       spelled_out(options));
}

}  // namespace support
