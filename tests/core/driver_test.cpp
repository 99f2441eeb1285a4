// The loop of best, on operators whose gains are scripted, and the parts of its search for area.
#include <map>

#include "core/common.hpp"
#include "src/methods/best/area/windows.hpp"
#include "src/methods/best/driver.hpp"

namespace support {
namespace {

namespace detail = collinf::detail;
using detail::Role;

struct Number {
  [[nodiscard]] double value() const { return left; }
  [[nodiscard]] std::size_t removals() const { return size; }
  [[nodiscard]] bool is_solved() const { return left == 0; }

  std::size_t size = 1'000'000;
  double left = 1;
  std::string log{};
  double effort = 0;
};

/// Takes a share off the value in each of its first so many turns.
auto gaining(char letter, double share, std::size_t turns = 1000) {
  return [=](Number& number, const detail::Turn& turn) {
    if (turn.number < turns) number.left *= 1 - share;
    number.log += letter;
    number.effort += turn.quota.effort;
  };
}

std::map<std::string_view, detail::Account> run(Number& number,
                                                const detail::Operators<Number>& table,
                                                const detail::Quota& quota = {1}) {
  detail::Monitor monitor({});
  detail::Random random(1);
  std::map<std::string_view, detail::Account> accounts;
  for (const detail::Account& account : detail::drive(number, table, {quota, random, monitor})) {
    accounts[account.name] = account;
  }
  return accounts;
}

// A sixteenth is exact in binary, so the turns can be counted.
constexpr double sixteenth = 1.0 / 16;

TEST_CASE("each operator gets its share, and the rest goes to the one that gains", "[quick]") {
  Number number;
  auto accounts =
      run(number, {{"closing", gaining('z', 0), Role::closing, sixteenth},
                   {"idle", gaining('i', 0), Role::scaled, 2 * sixteenth, sixteenth},
                   {"useful", gaining('u', 0.01), Role::repeated, sixteenth, sixteenth},
                   {"absent", gaining('x', 0.5), Role::scaled, sixteenth, sixteenth, false},
                   {"opening", gaining('a', 0.5), Role::opening}});
  CHECK(number.log == "aii" + std::string(13, 'u') + "z");
  CHECK(number.effort == 1);
  CHECK(accounts["useful"].wins == 13);
  CHECK(accounts["useful"].work == 13 * sixteenth);
  CHECK(accounts["useful"].gain == Approx(0.13));
  CHECK(accounts["idle"].turns == 2);
  CHECK(accounts["idle"].wins == 0);
}

TEST_CASE("an operator that has stopped gaining gives way to one that has not", "[quick]") {
  Number number;
  auto accounts =
      run(number, {{"once", gaining('o', 0.02, 1), Role::repeated, sixteenth, sixteenth},
                   {"steady", gaining('s', 0.005), Role::repeated, sixteenth, sixteenth}});
  CHECK(number.log.starts_with("oso"));
  CHECK(accounts["steady"].turns > 2 * accounts["once"].turns);
}

TEST_CASE("the search ends early when no operator gains, unless its set is small", "[quick]") {
  const detail::Operators<Number> table{
      {"first", gaining('f', 0), Role::scaled, sixteenth, sixteenth},
      {"second", gaining('s', 1e-5), Role::repeated, sixteenth, sixteenth},
      {"closing", gaining('z', 0), Role::closing}};
  Number large;
  run(large, table);
  CHECK(large.log == "fsz");
  Number small{.size = 100};
  run(small, table);
  CHECK(small.effort == 1);
  CHECK(std::ranges::count(small.log, 'f') == 8);
}

TEST_CASE("the search ends when it is solved, and drops an operator that is pointless", "[quick]") {
  Number solved;
  run(solved, {{"exact", gaining('e', 1), Role::opening},
               {"other", gaining('o', 0), Role::scaled, sixteenth, sixteenth},
               {"closing", gaining('z', 0), Role::closing}});
  CHECK(solved.log == "e");
  Number number;
  run(number,
      {{"pointless", gaining('p', 0.1), Role::scaled, 0.5, sixteenth, true, [] { return true; }},
       {"other", gaining('o', 0.01), Role::scaled, sixteenth, sixteenth}});
  CHECK(number.log == "p" + std::string(15, 'o'));
}

TEST_CASE("more effort makes some turns longer, and others more", "[quick]") {
  for (const Role role : {Role::scaled, Role::repeated}) {
    Number number;
    run(number, {{"only", gaining('o', 0.01), role, sixteenth, sixteenth}}, {4});
    CHECK(number.effort == 4);
    CHECK(number.log.size() == (role == Role::scaled ? 16 : 64));
  }
}

TEST_CASE("turns that grow stop at the operator's share, and then at the quota", "[quick]") {
  Number number;
  std::vector<double> lengths;
  const auto search = [&](Number& own, const detail::Turn& turn) {
    own.left /= 2;
    lengths.push_back(turn.quota.effort / sixteenth);
  };
  run(number, {{"doubling", search, Role::scaled, 6 * sixteenth, sixteenth, true, {}, 2}});
  CHECK(lengths == std::vector<double>{1, 2, 3, 8, 2});
}

TEST_CASE("a time limit skips an opening that it has no time for, but effort does not", "[quick]") {
  const detail::Operators<Number> table{{"slow", gaining('s', 0), Role::opening, 0, 0.5},
                                        {"quick", gaining('q', 0), Role::opening}};
  Number timed;
  run(timed, table, {0.1, 2, detail::Clock::now() + std::chrono::hours(1)});
  CHECK(timed.log == "q");
  Number counted;
  run(counted, table, {0.1});
  CHECK(counted.log == "sq");
}

/// Checks each figure of the curve, and returns the sum of those before each removal.
std::size_t checked_sum(const Edges& graph, const detail::Removals& answer, Vertex cap) {
  REQUIRE(answer.largest.size() == answer.order.size() + 1);
  for (std::size_t i = 0; i <= answer.order.size(); ++i) {
    REQUIRE(answer.largest[i] == largest_without(graph, first(answer.order, i)));
    REQUIRE((answer.largest[i] <= cap) == (i == answer.order.size()));
  }
  return std::accumulate(answer.largest.begin(), answer.largest.end() - 1, std::size_t{0});
}

TEST_CASE("sorting an order by size raises no point of its curve, and crossover beats both") {
  int improved = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Edges edges = side_by_side(assorted(seed, 25), random_graph(20, 3, seed));
    const collinf::Graph graph = edges;
    detail::Monitor monitor({});
    const detail::Settings options;
    const detail::Problem problem{graph, detail::unit_costs(), options, 1 + seed % 4, monitor};
    Random random(seed);
    std::vector<detail::Removals> answers;
    std::size_t least = SIZE_MAX;
    for (int parent = 0; parent < 2; ++parent) {
      const Vertices order = random_order(edges, random);
      const auto& sorted = answers.emplace_back(detail::largest_first(problem, order, monitor));
      least = std::min(least, checked_sum(edges, sorted, problem.cap));
      for (std::size_t i = 0; i < sorted.order.size(); ++i) {
        REQUIRE(sorted.largest[i] <= largest_without(edges, first(order, i)));
      }
    }
    const std::size_t crossed = checked_sum(
        edges, detail::cross_answers(problem, answers[0], answers[1], monitor), problem.cap);
    REQUIRE(crossed <= least);
    improved += static_cast<int>(crossed < least);
  }
  CHECK(improved > 15);
}

TEST_CASE("with many picks, the pairs objective leaves no more pairs than the other") {
  int improved = 0;
  for (unsigned seed = 0; seed < 2; ++seed) {
    CAPTURE(seed);
    const Edges edges = geometric(800, 12, seed);
    Options options{.method = Method::best, .count = 100, .effort = 0.01};
    const std::int64_t by_largest = pairs_without(edges, run_method(edges, options).vertices);
    options.objective = collinf::Objective::pairs;
    const std::int64_t by_pairs = pairs_without(edges, run_method(edges, options).vertices);
    CHECK(by_pairs <= by_largest);
    improved += static_cast<int>(by_pairs < by_largest);
  }
  CHECK(improved > 0);
}

TEST_CASE("reinsertion after a head is that of the graph without the head") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Edges edges = assorted(seed, 40);
    const collinf::Graph graph = edges;
    detail::Monitor monitor({});
    const detail::Settings options;
    const Vertex cap = 1 + seed % 5;
    Random random(seed);
    const Vertices all = random_order(edges, random);
    Vertices order = first(all, all.size() / 4);
    plain::Graph rest(edges);
    rest.remove_all(order);
    Vertices expected = order;
    const Vertices others(all.begin() + std::ssize(order), all.end());
    for (const Vertex id : plain::reinserted(rest, others, cap, false)) expected.push_back(id);
    const Vertex left = detail::extend({graph, detail::unit_costs(), options, 1, monitor}, order,
                                       all, cap, monitor);
    REQUIRE(order == expected);
    REQUIRE(left == largest_without(edges, order));
  }
}

}  // namespace
}  // namespace support
