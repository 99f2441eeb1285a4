#pragma once

#include <regex>
#include <set>
#include <string>
#include <utility>

#include "files/errors.hpp"
#include "files/formats/read_network.hpp"
#include "support/catch.hpp"
#include "support/process.hpp"

namespace support {

using collinf::files::Format;
using collinf::files::Network;
using collinf::files::ReadOptions;

/// Options as the tool takes them, such as "--columns 2,1 --weight none".
inline ReadOptions given(const std::string& line) {
  ReadOptions options;
  const std::regex option(R"(--([a-z-]+)(?:[ =]'?(?!--)([^ ']+))?)");
  for (std::sregex_iterator found(line.begin(), line.end(), option), end; found != end; ++found) {
    const std::string name = (*found)[1] == "min-weight" ? "min_weight" : (*found)[1].str();
    const std::string value = (*found)[2];
    const auto words = collinf::files::tables::names_in(value, name == "split" ? ' ' : ',');
    options.set(name, {words.begin(), words.end()});
  }
  return options;
}

inline Network read_bytes(const std::string& bytes, const ReadOptions& options = {}) {
  const Scratch scratch;
  scratch.write("file", bytes);
  return read_network(collinf::files::load_text(scratch.path("file"), options.encoding), options);
}

/// The vertices in index order and then the edges, as in "a,b,c: a-b b-c".
inline std::string describe(const Network& network) {
  std::string text;
  for (collinf::Vertex vertex = 0; vertex < network.vertex_count(); ++vertex) {
    text += (vertex == 0 ? "" : ",") + network.names.name(vertex);
  }
  std::multiset<std::pair<collinf::Vertex, collinf::Vertex>> edges;
  network.for_each_edge([&](auto from, auto to) { edges.insert(std::minmax(from, to)); });
  text += ':';
  for (const auto& [from, to] : edges)
    text += ' ' + network.names.name(from) + '-' + network.names.name(to);
  return text;
}

inline std::string reading_of(const std::string& bytes, const ReadOptions& options = {}) {
  return describe(read_bytes(bytes, options));
}

inline const std::string samples = COLLINF_TESTS "/cli/";

}  // namespace support
