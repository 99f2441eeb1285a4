#pragma once

#include <igraph.h>

#include <array>
#include <cstddef>
#include <cstdio>
#include <limits>
#include <memory>
#include <new>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "collinf/control.hpp"
#include "collinf/detail/item_error.hpp"
#include "collinf/graph.hpp"
#include "collinf/igraph.h"
#include "common/fields.hpp"

// Translates types, hooks and errors between igraph (0.10 and 1.0) and the core.

namespace collinf::detail {

/// In a report, for a figure that does not apply.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

struct IgraphEdges {
  const igraph_t* graph;

  [[nodiscard]] std::size_t vertex_count() const {
    return static_cast<std::size_t>(igraph_vcount(graph));
  }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    const igraph_integer_t count = igraph_ecount(graph);
    for (igraph_integer_t edge = 0; edge < count; ++edge) {
      visit(IGRAPH_FROM(graph, edge), IGRAPH_TO(graph, edge));
    }
  }
};

class InvalidVertex : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

inline Control igraph_hooks() {
  const auto progress = [](std::string_view stage, double done) {
    const std::string message = "Collective influence: " + std::string(stage);
    if (igraph_progress(message.c_str(), 100 * done, nullptr) != IGRAPH_SUCCESS) throw Cancelled();
  };
  const auto cancelled = [] {
#if IGRAPH_VERSION_MAJOR >= 1
    return igraph_allow_interruption();
#else
    return igraph_allow_interruption(nullptr) != IGRAPH_SUCCESS;
#endif
  };
  return {.progress = progress, .cancelled = cancelled};
}

inline void require(const char* argument, const void* pointer) {
  if (pointer == nullptr) refuse(argument, "initialised", "NULL");
}

inline Graph compact(const igraph_t* graph, const Control& control) {
  require("graph", graph);
  return {IgraphEdges{graph}, control};
}

/// Calls igraph with the caller's error handler set aside, for that may jump over destructors.
template <class Call>
igraph_error_t quietly(const Call& call) {
  igraph_error_handler_t* handler = igraph_set_error_handler(igraph_error_handler_ignore);
  const igraph_error_t status = call();
  igraph_set_error_handler(handler);
  if (status == IGRAPH_ENOMEM) throw std::bad_alloc();
  return status;
}

inline std::vector<Vertex> to_vertices(const char* argument, const igraph_vector_int_t* ids,
                                       Vertex vertex_count) {
  require(argument, ids);
  std::vector<Vertex> vertices;
  try {
    for (igraph_integer_t i = 0; i < igraph_vector_int_size(ids); ++i) {
      vertices.push_back(checked_vertex(argument, VECTOR(*ids)[i], vertex_count));
    }
  } catch (const std::invalid_argument& error) {
    throw InvalidVertex(error.what());
  }
  return vertices;
}

inline std::vector<Vertex> to_vertices(const char* argument, const igraph_t* source,
                                       igraph_vs_t selector) {
  const auto vertex_count = static_cast<Vertex>(igraph_vcount(source));
  igraph_vector_int_t ids;
  quietly([&] { return igraph_vector_int_init(&ids, 0); });
  const std::unique_ptr<igraph_vector_int_t, void (*)(igraph_vector_int_t*)> owner(
      &ids, igraph_vector_int_destroy);
  if (quietly([&] { return igraph_vs_as_vector(source, selector, &ids); }) != IGRAPH_SUCCESS) {
    throw InvalidVertex(std::string(argument) +
                        " must select vertices that are 0 or more and below " +
                        std::to_string(vertex_count));
  }
  return to_vertices(argument, &ids, vertex_count);
}

/// A result, and the caller's vector for it, which may be null.
template <class Target, class Value>
struct Output {
  Target* target;
  const std::vector<Value>& values;

  void reserve() const {
    if (target == nullptr) return;
    if constexpr (std::is_same_v<Target, igraph_vector_t>) {
      quietly([&] { return igraph_vector_reserve(target, std::ssize(values)); });
    } else {
      quietly([&] { return igraph_vector_int_reserve(target, std::ssize(values)); });
    }
  }

  void fill() const {
    if (target == nullptr) return;
    if constexpr (std::is_same_v<Target, igraph_vector_t>) {
      igraph_vector_resize(target, std::ssize(values));
    } else {
      igraph_vector_int_resize(target, std::ssize(values));
    }
    using Element = std::remove_reference_t<decltype(VECTOR(*target)[0])>;
    for (std::size_t i = 0; i < values.size(); ++i) {
      VECTOR(*target)[i] = static_cast<Element>(values[i]);
    }
  }
};

template <class Target, class Value>
Output(Target*, const std::vector<Value>&) -> Output<Target, Value>;

/// Fills all the vectors or, if memory runs out, none.
template <class... Outputs>
void deliver(const Outputs&... outputs) {
  (outputs.reserve(), ...);
  (outputs.fill(), ...);
}

/// The fields of a result that the caller asks for by name. It is an output as a whole.
class NamedOutputs {
 public:
  template <class Result>
  NamedOutputs(const ci_field_t* wanted, const Result& result) {
    for (; wanted != nullptr && wanted->name != nullptr; ++wanted) {
      require(wanted->name, wanted->values);
      std::string names;
      const std::size_t before = fields_.size();
      const auto offer = [&]<class Field>(std::string_view name, const Field& field) {
        if constexpr (common::Numbers<Field>) {
          names.append(names.empty() ? "one of " : ", ").append(name);
          if (name == wanted->name)
            fields_.emplace_back(wanted->values, std::vector<double>(field.begin(), field.end()));
        }
      };
      common::for_each_field(result, offer);
      if constexpr (requires { result.damage; }) offer("unsupplied", result.damage.unsupplied);
      if constexpr (requires { result.course; }) common::for_each_field(result.course, offer);
      if (fields_.size() == before) refuse("the name of a field", names, wanted->name);
    }
  }

  void reserve() const {
    for (const auto& [target, values] : fields_) Output{target, values}.reserve();
  }
  void fill() const {
    for (const auto& [target, values] : fields_) Output{target, values}.fill();
  }

 private:
  std::vector<std::pair<igraph_vector_t*, std::vector<double>>> fields_;
};

template <class Value>
void set_if_wanted(Value* target, const Value& value) {
  if (target != nullptr) *target = value;
}

/// As much as fits, and a closing zero.
inline void copy_text(const std::string& text, std::span<char> target) {
  std::snprintf(target.data(), target.size(), "%s", text.c_str());
}

/// Runs `body` and turns what it throws into igraph's error. The error is raised only after every
/// destructor has run, because the handler may abort or jump.
template <class Body>
igraph_error_t guarded(const Body& body) {
  std::array<char, 512> reason{};
  igraph_error_t code = IGRAPH_SUCCESS;
  const auto keep = [&](igraph_error_t error, const char* text) {
    code = error;
    std::snprintf(reason.data(), reason.size(), "%s.", text);
  };
  try {
    body();
    return IGRAPH_SUCCESS;
  } catch (const Cancelled&) {
    return IGRAPH_INTERRUPTED;
  } catch (const InvalidVertex& error) {
    keep(IGRAPH_EINVVID, error.what());
  } catch (const std::invalid_argument& error) {
    keep(IGRAPH_EINVAL, error.what());
  } catch (const std::length_error& error) {
    keep(IGRAPH_EOVERFLOW, error.what());
  } catch (const NotConverged& error) {
    keep(IGRAPH_DIVERGED, error.what());
  } catch (const std::bad_alloc&) {
    keep(IGRAPH_ENOMEM, "Not enough memory for collective influence");
  } catch (const std::exception& error) {
    keep(IGRAPH_FAILURE, error.what());
  } catch (...) {
    keep(IGRAPH_FAILURE, "A handler threw an unknown exception");
  }
  IGRAPH_ERROR(reason.data(), code);
}

}  // namespace collinf::detail
