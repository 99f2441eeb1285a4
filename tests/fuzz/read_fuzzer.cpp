// A libFuzzer target for the project's own readers. See docs/architecture.md.
#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "errors.hpp"
#include "read/markup.hpp"
#include "read/matrix_market.hpp"
#include "read/network.hpp"
#include "read/rows.hpp"
#include "read/vertex_list.hpp"
#include "read/words.hpp"

namespace {

using namespace collinf::cli;

ReadOptions options_from(std::uint8_t choice) {
  switch (choice % 8) {
    case 0:
      return {.format = Format::adjlist};
    case 1:
      return {.header = true, .columns = {"3", "1"}};
    case 2:
      return {.header = false, .separator = ',', .comments = ""};
    case 3:
      return {.columns = {"a", "b"}};
    default:
      return {};
  }
}

/// A true claim of many vertices is no bug, but it would use up the fuzzer's time.
bool claims_many_vertices(const Text& text) {
  if (!has_matrix_market_banner(text) && !is_bare_matrix_market(text)) return false;
  Rows rows(text, {});
  return rows.next() && as_count(rows.fields().front()).value_or(0) > 10'000;
}

void read(Text& text, const ReadOptions& options) {
  decode(text, "");
  // igraph fuzzes its own parsers.
  if (markup_format(text.view()) || claims_many_vertices(text)) return;
  const Network network = read_network(text, options);
  network.for_each_edge([&](collinf::Vertex from, collinf::Vertex to) {
    for (const collinf::Vertex end : {from, to}) {
      if (end >= network.vertex_count() || network.names.find(network.names.name(end)) != end)
        std::abort();
    }
  });
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  Text text{"input", {data + 1, data + size}, {}};
  try {
    if (data[0] % 8 == 4) {
      decode(text, "");
      read_vertex_list(text, {IntegerNames::from_one_to(99)});
    } else {
      read(text, options_from(data[0]));
    }
  } catch (const FileError&) {
    return 0;
  }
  return 0;
}
