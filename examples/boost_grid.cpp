// Where to put firebreaks on a 20 x 20 grid, so that no fire reaches more than 100 cells.
#include <boost/graph/grid_graph.hpp>
#include <collinf/boost_graph.hpp>
#include <iostream>

int main() {
  const boost::grid_graph<2> grid(boost::array<std::size_t, 2>{{20, 20}});
  const auto result = collinf::dismantle(grid, {.max_component = 100});

  std::vector<std::string> map(20, std::string(20, '.'));
  for (const auto cell : result.vertices) map[cell[1]][cell[0]] = '#';
  for (const std::string& row : map) std::cout << row << '\n';
  std::cout << result.vertices.size() << " firebreaks\n";
}
