#pragma once

#include <optional>
#include <string>
#include <vector>

#include "files/bytes/text.hpp"
#include "files/tables/network.hpp"
#include "request.hpp"

namespace collinf::cli {

/// Reads the network, and finds what the options say of its edges. Edges count from 0.
class EdgeData {
 public:
  explicit EdgeData(const Request& request) : request_(request) {}

  /// Once, and before the rest.
  Network read();

  /// A column or attribute beside the one that the network was read with, which takes another
  /// reading.
  [[nodiscard]] Network with_figures(const std::string& option, const std::string& source,
                                     const Network& network) const;

  /// `source` is a column that marks them, or a file of pairs or of this tool's output. A pair
  /// stands for all its parallel edges if it `takes_all`, and else for the next.
  [[nodiscard]] std::vector<Vertex> listed(const std::string& option, const std::string& source,
                                           const Network& network, bool takes_all) const;

 private:
  const Request& request_;
  std::optional<Text> text_;  // Only while it may be needed again.
  std::size_t edge_count_ = 0;
};

std::vector<detail::Edge> edges_of(const Network& network);

}  // namespace collinf::cli
