#pragma once

#include <string>
#include <vector>

#include "bench/bench.hpp"
#include "collinf/collinf.hpp"

namespace bench {

/// A row of vaccinations.tsv or spreaders.tsv, with its network.
struct ContagionCase {
  explicit ContagionCase(Network table_row);

  [[nodiscard]] collinf::Contagion model() const { return {graph, options}; }
  [[nodiscard]] std::int64_t count() const { return std::stoll(row.columns.at("count")); }
  /// Such as "enron, out, cascade".
  [[nodiscard]] std::string title() const;
  /// Writes the network as network.txt, and returns the tool's arguments for it and the model.
  [[nodiscard]] std::string tool_arguments(const support::Scratch& scratch) const;

  Network row;
  support::Edges graph;
  std::vector<double> weights;
  collinf::ContagionOptions options;
  collinf::Start start;
};

/// The mean cases on runs that no search saw, to about this share.
double unseen_cases(const collinf::Contagion& model, const collinf::Start& start,
                    const support::Vertices& doses, double error);

/// The `vertex` column of the tool's output.
support::Vertices vertices_in(const std::string& table);

}  // namespace bench
