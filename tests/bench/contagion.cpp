#include "bench/contagion.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "files/bytes/text.hpp"

namespace bench {

ContagionCase::ContagionCase(Network table_row) : row(std::move(table_row)) {
  std::istringstream text(std::string(collinf::files::load_text(row.file, "").view()));
  for (std::string line; std::getline(text, line);) {
    std::istringstream fields(line);
    support::Vertex from = 0;
    support::Vertex to = 0;
    if (!(fields >> from >> to)) continue;
    graph.pairs.emplace_back(from, to);
    graph.size = std::max({graph.size, from + 1, to + 1});
    if (double weight = 0; fields >> weight) weights.push_back(weight);
  }
  const auto& columns = row.columns;
  options.mode = collinf::from_name<collinf::Mode>(columns.at("mode"));
  if (columns.at("beta") != "-") options.beta = row.number("beta");
  if (columns.at("exposure") == "weight") options.exposure = weights;
  if (columns.at("transmission") == "weight") options.transmission = weights;
  if (columns.at("transmission") == "cascade") options.transmission = collinf::cascade_transmission;
  if (!columns.contains("sources") || columns.at("sources") == "-") return;
  std::istringstream ids(columns.at("sources"));
  support::Vertices& sources = start.sources.emplace();
  for (std::string id; std::getline(ids, id, ',');)
    sources.push_back(static_cast<support::Vertex>(std::stoul(id)));
}

std::string ContagionCase::title() const {
  const std::string& transmission = row.columns.at("transmission");
  return row.name() + ", " +
         (options.beta               ? row.columns.at("beta")
          : transmission == "weight" ? "measured"
                                     : transmission);
}

std::string ContagionCase::tool_arguments(const support::Scratch& scratch) const {
  scratch.write("network.txt", std::string(collinf::files::load_text(row.file, "").view()));
  std::string arguments = "network.txt --quiet";
  for (const std::string option : {"mode", "beta", "exposure", "transmission", "count"}) {
    if (row.columns.at(option) != "-")
      arguments.append(" --" + option + " ").append(row.columns.at(option));
  }
  if (!start.sources) return arguments;
  std::string ids = row.columns.at("sources");
  std::replace(ids.begin(), ids.end(), ',', '\n');
  scratch.write("sources.txt", ids);
  return arguments + " --sources sources.txt";
}

double unseen_cases(const collinf::Contagion& model, const collinf::Start& start,
                    const support::Vertices& doses, double error) {
  constexpr std::uint64_t unseen = 12345;
  constexpr double most_runs = 2e7;
  const collinf::Simulation pilot = simulate(model, start, doses, {}, unseen);
  const double excess = pilot.standard_error / (error * pilot.expected_size);
  const double runs =
      std::min(static_cast<double>(pilot.sizes.size()) * excess * excess, most_runs);
  return excess > 1 ? simulate(model, start, doses, std::llround(runs), unseen).expected_size
                    : pilot.expected_size;
}

support::Vertices vertices_in(const std::string& table) {
  std::istringstream lines(table.substr(table.find('\n') + 1));
  support::Vertices vertices;
  for (std::string line; std::getline(lines, line);) {
    vertices.push_back(static_cast<support::Vertex>(std::stoul(line.substr(line.find('\t')))));
  }
  return vertices;
}

void million_contagions() {
  const support::Scratch scratch;
  const support::RandomGraph arcs{1'000'000, 20};
  write_edges(arcs, scratch.path("arcs.txt"));
  // The tails of arcs have 11 arcs out on average, so 1,000 doses cannot ring 100 of them.
  std::string ids;
  int listed = 0;
  arcs.for_each_edge([&](support::Vertex from, support::Vertex /*to*/) {
    if (listed++ < 100) ids += std::to_string(from) + '\n';
  });
  scratch.write("sources.txt", ids);
  print_header({"Command", "s", "MB"});
  for (const std::string command :
       {"spreaders --count 100 --beta 0.05", "spreaders --count 100 --transmission cascade",
        "spreaders --count 100 --beta 0.11", "spreaders --count 100 --beta 0.3",
        "vaccinate --count 1000 --time-limit 60 --beta 0.3 --sources sources.txt"}) {
    const support::Outcome run =
        median_run(scratch, support::tool + command + " arcs.txt --mode out", 1);
    print_row({"`" + command + "`", fixed(run.seconds, 1), fixed(run.peak_bytes / 1e6, 0)});
  }
}

}  // namespace bench
