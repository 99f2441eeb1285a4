// Prints the answers of the methods that use floating point, to compare two builds.
#include <collinf/collinf.hpp>
#include <cstdint>
#include <functional>
#include <iostream>

namespace {

/// A sparse graph whose edges look random, by whole-number arithmetic alone.
struct Scrambled {
  std::uint64_t size = 3000;

  [[nodiscard]] std::size_t vertex_count() const { return size; }

  void for_each_edge(const std::function<void(std::uint64_t, std::uint64_t)>& visit) const {
    for (std::uint64_t i = 0; i < 2 * size; ++i) visit(i % size, i * i * i % 1'000'003 % size);
  }
};

}  // namespace

int main() {
  using collinf::Method;
  for (const Method method :
       {Method::ci_p, Method::ci_bp, Method::bpd, Method::separator, Method::best}) {
    collinf::Options options{.method = method, .costs = collinf::degree_costs};
    if (method == Method::best) options.effort = 0.1;
    for (const auto vertex : collinf::dismantle(Scrambled{}, options).vertices) {
      std::cout << vertex << '\n';
    }
  }
  std::cout << std::hexfloat << collinf::propagation(Scrambled{}).eigenvalue << '\n';
}
