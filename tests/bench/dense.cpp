// Whole processes on graphs as dense as friendship networks, beside another build of the tool.
#include <cmath>

#include "bench/bench.hpp"
#include "support/families.hpp"

namespace bench {
namespace {

using support::Edges;
using support::Vertex;

/// Chung and Lu's model, with degrees from a power law of exponent 2.8.
Edges power_law(Vertex size, Vertex mean_degree) {
  constexpr double exponent = 2.8;
  support::Random random(1);
  const auto end = [&] {
    return static_cast<Vertex>(size * std::pow(random.uniform(), (exponent - 1) / (exponent - 2)));
  };
  Edges graph{size};
  for (std::size_t i = 0; i < std::size_t{size} * mean_degree / 2; ++i) {
    const Vertex from = end();
    graph.pairs.emplace_back(from, end());
  }
  return support::relabelled(std::move(graph), random);
}

Edges dense_graph(const std::string& name) {
  if (name == "Power law, 100,000") return power_law(100'000, 50);
  if (name == "Power law, 400,000") return power_law(400'000, 50);
  if (name == "Small world, 100,000") return support::small_world(100'000, 0.1, 1, 25);
  return support::random_graph(40'000, 100);
}

}  // namespace

void dense(const std::string& program) {
  const Words commands{"influencers edges --radius 2 --reinsertion size", "scores edges",
                       "influencers edges --count 10 --radius 2 --reinsertion none"};
  std::vector<Mean> speeds(commands.size());
  print_header({"Graph", "`ci`, s", "Times faster", "`scores`, s", "Times faster", "Top ten, s",
                "Times faster", "Peak memory"});
  for (const std::string name :
       {"Power law, 100,000", "Power law, 400,000", "Small world, 100,000", "Random, 40,000"}) {
    const support::Scratch scratch;
    write_edges(dense_graph(name), scratch.path("edges"));
    Words row{name};
    double memory = 0;
    for (std::size_t i = 0; i < commands.size(); ++i) {
      const auto digest = [](support::Outcome& outcome) {
        // Of the first two columns, which every build has.
        std::size_t hash = 0;
        for (int column = 0; const char letter : outcome.out) {
          column = letter == '\n' ? 0 : column + static_cast<int>(letter == '\t');
          if (column < 2) hash = 31 * hash + static_cast<unsigned char>(letter);
        }
        outcome.out = std::to_string(hash);
        outcome.out.shrink_to_fit();
      };
      const int runs = i == 2 ? 1 : 3;
      const support::Outcome theirs =
          median_run(scratch, "'" + program + "' " + commands[i], runs, digest);
      const support::Outcome ours = median_run(scratch, support::tool + commands[i], 3, digest);
      if (ours.out != theirs.out) throw std::runtime_error("the two builds differ on " + name);
      speeds[i].add(std::log(theirs.seconds / ours.seconds));
      memory = std::max(memory, ours.peak_bytes / theirs.peak_bytes);
      row.insert(row.end(), {fixed(ours.seconds, 2), fixed(theirs.seconds / ours.seconds, 1)});
    }
    row.push_back(gap(memory));
    print_row(row);
  }
  Words row{"Geometric mean"};
  for (const Mean& speed : speeds) row.insert(row.end(), {"", fixed(std::exp(speed.value()), 1)});
  row.emplace_back();
  print_row(row);

  const support::Scratch scratch;
  write_edges(support::RandomGraph{10'000, 2000}, scratch.path("edges"));
  const std::string limited = "influencers edges --method best --time-limit 5";
  print_header({"`best` with a limit of 5 s", "The other build, s", "This one, s"});
  print_row({"Random, 10,000, with 9 million edges",
             fixed(run_tool(scratch, limited, 1, "'" + program + "' ").seconds, 1),
             fixed(run_tool(scratch, limited, 1).seconds, 1)});
}

}  // namespace bench
