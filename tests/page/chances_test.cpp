// The shades of a page, against exact probabilities.
#include "page/chances.hpp"

#include <numeric>

#include "support/catch.hpp"
#include "support/plain_contagion.hpp"

namespace support {
namespace {

namespace page = collinf::detail::page;

const Edges village{7, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {3, 4}, {4, 5}, {5, 6}, {1, 5}, {6, 0}}};
const std::vector<double> contact{0.9, 0.5, 0.3, 0.7, 0.6, 0.8, 0.4, 0.2, 0.5};
const Vertices order{3, 5, 1};

Vertices head(std::size_t count) { return {order.data(), order.data() + count}; }

// Each has over 200,000 runs, and so a standard error of at most 0.0011.
void check_close(const std::vector<double>& found, const std::vector<double>& exact) {
  for (std::size_t vertex = 0; vertex < exact.size(); ++vertex)
    CHECK(found.at(vertex) == Approx(exact[vertex]).margin(0.005));
}

TEST_CASE("the chances after each dose and each source are the exact ones", "[long]") {
  const collinf::ContagionOptions options{.transmission = contact,
                                          .mode = GENERATE(collinf::Mode::all, collinf::Mode::out),
                                          .efficacy = GENERATE(1.0, 0.6)};
  const collinf::Contagion model(village, options);
  const plain::SmallContagion exact(village, options);
  for (const collinf::Start& start : {collinf::Start{}, collinf::Start{.sources = Vertices{0}},
                                      collinf::Start{.prevalence = 0.2}}) {
    const page::StepChances found = page::chances_along_doses(model, start, order, 1, {});
    REQUIRE(found.steps == Vertices{0, 1, 2, 3});
    for (const Vertex step : found.steps)
      check_close(found.by_step[step], exact.probabilities(start, head(step)));
  }
  const page::StepChances found = page::chances_along_sources(model, order, 1, {.threads = 2});
  for (std::size_t step = 0; step <= order.size(); ++step)
    check_close(found.by_step.at(step), exact.probabilities({.sources = head(step)}, {}));
  CHECK(page::chances_along_sources(model, order, 1, {.threads = 1}).by_step == found.by_step);
}

TEST_CASE("a long order is measured at some of its steps, and rightly at each") {
  // Along a one-way chain that always transmits, who is reached is certain.
  constexpr Vertex size = 1000;
  Edges chain{size, {}};
  for (Vertex vertex = 1; vertex < size; ++vertex) chain.pairs.emplace_back(vertex - 1, vertex);
  const collinf::Contagion model(chain, {.beta = 1, .mode = collinf::Mode::out});
  Vertices from_the_end(size - 1);
  std::iota(from_the_end.rbegin(), from_the_end.rend(), 1);
  const auto doses =
      page::chances_along_doses(model, {.sources = Vertices{0}}, from_the_end, 1, {});
  const auto sources = page::chances_along_sources(model, from_the_end, 1, {});
  REQUIRE(doses.steps.size() < size);
  REQUIRE(doses.steps.back() == size - 1);
  for (std::size_t i = 0; i < doses.steps.size(); ++i) {
    std::vector<double> ill(size - doses.steps[i], 1);
    std::vector<double> reached(ill.size(), 0);
    ill.resize(size, 0);
    reached.resize(size, 1);
    CHECK((doses.by_step[i] == ill && sources.by_step.at(i) == reached));
  }
}

}  // namespace
}  // namespace support
