// Epidemics in time, beside closed forms and a plain simulator that tosses for every contact.
#include <cmath>
#include <map>

#include "core/common.hpp"
#include "src/contagion/time/exponential.hpp"
#include "src/contagion/time/peak.hpp"

namespace support {
namespace {

using collinf::Contagion;
using collinf::ContagionOptions;
using collinf::Course;
using collinf::Mode;
using collinf::no_period;
using collinf::simulate;
using collinf::Simulation;
using collinf::Start;

struct ContactRecord {
  Edges edges;
  std::vector<double> times;
  std::vector<double> exposures;
};

/// Contacts along a graph's edges, at whole times from 0 to `length`, so that many coincide.
ContactRecord record_on(const Edges& graph, std::size_t contacts, unsigned length,
                        std::uint64_t seed) {
  Random random(seed);
  ContactRecord record{{graph.size}, {}, {}};
  for (std::size_t i = 0; i < contacts; ++i) {
    record.edges.pairs.push_back(graph.pairs[random.below(graph.pairs.size())]);
    record.times.push_back(i == 0 ? 0 : i == 1 ? length : random.below(length + 1));
    record.exposures.push_back(random.below(4));
  }
  return record;
}

/// Goes through the contacts in their order, period after period, until nobody is ill.
class PlainReplay {
 public:
  PlainReplay(const ContactRecord& record, const ContagionOptions& options)
      : record_(record), options_(options), order_(record.times.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::sort(order_.begin(), order_.end(),
              [&](auto a, auto b) { return record.times[a] < record.times[b]; });
  }

  /// The cases and the peak of one outbreak, from vertex 0 or a random one.
  std::pair<double, double> run(bool is_known, Vertex immunized) {
    const double period = options_.period.value_or(no_period);
    const double cycle = period == no_period ? record_.times[order_.back()] : period;
    const double start = is_known ? -1e-9 : random_.uniform() * cycle;
    illnesses_.clear();
    last_ = 0;
    immunized_ = immunized;
    infect(is_known ? 0 : random_.below(record_.edges.size), start);
    const double horizon = start + options_.horizon.value_or(HUGE_VAL) + 2e-9;
    for (double shift = 0; shift <= std::min(last_, horizon); shift += period) {
      for (const std::size_t row : order_) {
        if (shift + record_.times[row] <= horizon) meet(row, shift + record_.times[row]);
      }
    }
    double peak = 0;
    for (const auto& one : illnesses_) {
      const auto is_ill_then = [&](const auto& other) {
        return other.second.first <= one.second.first &&
               one.second.first < other.second.second - 1e-8;
      };
      peak = std::max(peak, static_cast<double>(
                                std::count_if(illnesses_.begin(), illnesses_.end(), is_ill_then)));
    }
    return {illnesses_.size(), peak};
  }

 private:
  void infect(Vertex vertex, double time) {
    if (vertex == immunized_ || illnesses_.contains(vertex)) return;
    const double onset = time + options_.latent.value_or(0);
    const double length = options_.infectious.value_or(-std::log(1 - random_.uniform()) /
                                                       options_.recovery.value_or(1));
    illnesses_[vertex] = {onset, onset + length};
    last_ = std::max(last_, onset + length);
  }

  void meet(std::size_t row, double time) {
    const auto [from, to] = record_.edges.pairs[row];
    const double exposure = options_.exposure.values ? record_.exposures[row] : 1;
    const auto pass = [&](Vertex tail, Vertex head) {
      const auto ill = illnesses_.find(tail);
      if (ill != illnesses_.end() && ill->second.first < time && time <= ill->second.second &&
          random_.uniform() >= std::pow(1 - options_.beta.value_or(0), exposure))
        infect(head, time);
    };
    if (options_.mode != Mode::in) pass(from, to);
    if (options_.mode != Mode::out) pass(to, from);
  }

  const ContactRecord& record_;
  const ContagionOptions& options_;
  std::vector<std::size_t> order_;
  Random random_{7};
  std::map<Vertex, std::pair<double, double>> illnesses_;  // Each one's onset and end.
  double last_ = 0;
  Vertex immunized_ = 0;
};

TEST_CASE("contacts in time give the cases and the peak of a plain replay") {
  constexpr int runs = 2000;
  for (unsigned seed = 0; seed < 32; ++seed) {
    CAPTURE(seed);
    // Long streams are searched in another way.
    const unsigned crowding = seed < 24 ? 1 : 8;
    const ContactRecord record =
        record_on(random_graph(12, 4, seed), std::size_t{70} * crowding, 9, seed);
    // A high beta gives each neighbour a stream, and a low one gives each vertex one.
    ContagionOptions options{
        .beta = (seed % 2 == 0 ? 0.6 : 0.06) / crowding,
        .mode = std::array{Mode::all, Mode::out, Mode::all, Mode::in, Mode::all}[seed % 5],
        .time = {record.times},
        .latent = seed % 3,
        .period = seed % 8 < 2 ? no_period : 10 + seed % 4};
    if (seed % 3 == 1) options.exposure = record.exposures;
    (seed % 4 < 2 ? options.infectious : options.recovery) = seed % 4 < 2 ? 4.0 + seed % 11 : 0.1;
    if (seed % 7 == 3) options.horizon = 8;
    const bool is_known = seed % 6 < 3;
    PlainReplay replay(record, options);
    std::array<double, 4> sums{};
    for (int run = 0; run < runs; ++run) {
      const auto [cases, peak] = replay.run(is_known, 5);
      sums = {sums[0] + cases, sums[1] + cases * cases, sums[2] + peak, sums[3] + peak * peak};
    }
    const auto near_mean = [&](double sum, double squares) {
      return within(
          4.5 * std::sqrt(squares / runs - std::pow(sum / runs, 2) + 0.01) / std::sqrt(runs),
          sum / runs);
    };
    const Start start = is_known ? Start{.sources = Vertices{0}} : Start();
    const Simulation found =
        simulate(Contagion(record.edges, options), start, Vertices{5}, 10 * runs);
    CHECK(found.expected_size == near_mean(sums[0], sums[1]));
    CHECK(found.course.peak == near_mean(sums[2], sums[3]));
  }
}

TEST_CASE("an infection follows contacts only in their order", "[quick]") {
  const auto cases = [](std::vector<double> times, ContagionOptions options) {
    options.beta = 1;
    options.time = {std::move(times)};
    return simulate(Contagion(Edges{4, {{0, 1}, {1, 2}, {2, 3}}}, options),
                    {.sources = Vertices{0}}, {}, 3)
        .expected_size;
  };
  CHECK(cases({1, 2, 3}, {.infectious = 1, .period = no_period}) == 4);
  CHECK(cases({1, 3, 2}, {.infectious = 9, .period = no_period}) == 3);
  CHECK(cases({1, 1, 2}, {.infectious = 9, .period = no_period}) == 2);
  CHECK(cases({1, 3, 2}, {.infectious = 9, .period = 5}) == 4);
  CHECK(cases({1, 3, 2}, {.infectious = 9, .period = 5, .horizon = 5.9}) == 3);
  CHECK(cases({1, 3, 2}, {.infectious = 9, .period = 5, .horizon = 6}) == 4);
  CHECK(cases({3, 2, 1}, {.recovery = 0, .latent = 100, .period = 7}) == 4);
  CHECK(cases({0.1, 0.1 + 0.2, 0.5}, {.infectious = 0.2, .period = no_period}) == 4);
}

TEST_CASE("rates give the closed forms of small chains") {
  constexpr int runs = 60'000;
  const Start first{.sources = Vertices{0}};
  const Edges pair{2, {{0, 1}}};
  CHECK(simulate(Contagion(pair, {.rate = 0.5, .infectious = 2}), first, {}, runs).probability[1] ==
        within(0.01, 1 - std::exp(-1)));
  CHECK(
      simulate(
          Contagion(pair, {.exposure = {3}, .rate = 0.5, .recovery = 0, .latent = 1, .horizon = 2}),
          first, {}, runs)
          .probability[1] == within(0.01, 1 - std::exp(-1.5)));

  // One illness serves both arcs, so each number of infections has a third. Independent arcs would
  // give a quarter, a half and a quarter.
  const Simulation fork =
      simulate(Contagion(Edges{3, {{0, 1}, {0, 2}}}, {.rate = 1, .recovery = 1}), first, {}, runs);
  for (const Vertex size : {1U, 2U, 3U})
    CHECK(static_cast<double>(std::count(fork.sizes.begin(), fork.sizes.end(), size)) / runs ==
          within(0.01, 1.0 / 3));

  // The second is infected by time t with probability (1 - exp(-2t)) / 2, and then both are ill.
  const Course course =
      simulate(Contagion(pair, {.rate = 1, .recovery = 1}), first, {}, runs).course;
  CHECK(course.peak == within(0.01, 1.5));
  for (std::size_t i = 0; i < course.time.size(); ++i) {
    const double t = course.time[i];
    REQUIRE(course.susceptible.mean[i] == within(0.01, (1 + std::exp(-2 * t)) / 2));
    REQUIRE(course.infectious.mean[i] == within(0.015, 2 * std::exp(-t) - std::exp(-2 * t)));
  }
}

TEST_CASE("exponential draws have their distribution, far into the tail") {
  const collinf::detail::Exponential exponential;
  collinf::detail::Random random(1);
  std::vector<double> draws(1'000'000);
  for (double& draw : draws) draw = exponential.draw(random);
  for (const double x : {0.003, 0.03, 0.1, 0.5, 1.0, 2.0, 4.0, 7.0, 8.0, 10.0}) {
    const auto above = std::ranges::count_if(draws, [&](double draw) { return draw > x; });
    const double chance = std::exp(-x);
    CHECK(above == Approx(1e6 * chance).margin(4e3 * std::sqrt(chance * (1 - chance))));
  }
}

TEST_CASE("the peak is the most illnesses that overlap, at its first time") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    collinf::detail::PeakFinder finder;
    std::map<double, int> changes;
    // With a coarse clock, many events coincide.
    const auto some_time = [&] {
      return static_cast<double>(random.below(seed % 2 == 0 ? 9 : 9000));
    };
    for (unsigned i = 0; i <= 2 * seed * seed; ++i) {
      const double onset = finder.onsets.emplace_back(some_time() + some_time());
      ++changes[onset];
      if (seed % 5 != 0) --changes[finder.ends.emplace_back(onset + 0.5 + some_time())];
    }
    std::pair<Vertex, double> expected{0, 0};
    for (Vertex infectious = 0; const auto& [time, change] : changes) {
      infectious += static_cast<Vertex>(change);
      if (infectious > expected.first) expected = {infectious, time};
    }
    REQUIRE(finder.find() == expected);
  }
}

TEST_CASE("a course accounts for everyone, and ends at the expected size", "[threads]") {
  const SevenCores cores;
  const Contagion model(random_graph(300, 5), {.rate = 0.6, .recovery = 1, .latent = 0.5});
  const Simulation found = simulate(model, {}, Vertices{3, 4}, 500, 1, {}, {.large = 0.1});
  const Course& course = found.course;
  CHECK(found.large_size == 30);
  CHECK(course.large_peak > course.peak);
  CHECK(course.recovered.mean.back() == Approx(found.expected_size));
  for (std::size_t i = 0; i < course.time.size(); ++i) {
    REQUIRE(course.susceptible.mean[i] + course.latent.mean[i] + course.infectious.mean[i] +
                course.recovered.mean[i] ==
            Approx(298));
    REQUIRE(course.infectious.low[i] <= course.infectious.high[i]);
    REQUIRE(course.infectious.mean[i] <= course.peak);
  }
  const Course alone =
      simulate(model, {}, Vertices{3, 4}, 500, 1, {.threads = 1}, {.large = 0.1}).course;
  CHECK((alone.infectious.mean == course.infectious.mean && alone.peak_times == course.peak_times));
}

TEST_CASE("a model with no time has its course and its horizon by generation") {
  const Edges line = lattice(1, 9);
  const Start middle{.sources = Vertices{2}};
  CHECK(simulate(Contagion(line, 1), middle).course.time.empty());
  const Course course = simulate(Contagion(line, 1), middle, {}, 2, 0, {}, {.course = true}).course;
  CHECK(course.infectious.mean == std::vector<double>{1, 2, 2, 1, 1, 1, 1, 0});
  CHECK((course.peak == 2 && course.peak_time == 1 && course.unit == "generations"));
  CHECK(simulate(Contagion(line, {.beta = 1, .horizon = 3}), middle).expected_size == 6);
  CHECK(
      simulate(Contagion(line, {.beta = 1, .remove = collinf::Remove::edges, .horizon = 3}), middle)
          .expected_size == 6);
  const Contagion club(karate_club(), 0.3);
  CHECK(simulate(club, middle, {}, 300, 4, {}, {.course = true}).sizes ==
        simulate(club, middle, {}, 300, 4).sizes);
}

/// Vertex 0 has six leaves, which it meets at once. Vertex 7 heads a path of twenty, in its order.
ContactRecord star_and_path() {
  ContactRecord record{{27}, {}, {}};
  for (Vertex to = 1; to < 27; ++to) {
    if (to == 7) continue;
    record.edges.pairs.emplace_back(to < 7 ? 0 : to - 1, to);
    record.times.push_back(to < 7 ? 0 : to - 8);
  }
  return record;
}

TEST_CASE("the horizon counts in the choice of sources and doses") {
  const ContactRecord record = star_and_path();
  for (const auto& [horizon, source, reach] :
       {std::tuple(2.0, 0U, 7.0), std::tuple(50.0, 7U, 20.0)}) {
    const ContagionOptions timed{.beta = 1,
                                 .mode = Mode::out,
                                 .time = {record.times},
                                 .infectious = 3,
                                 .period = no_period,
                                 .horizon = horizon};
    for (const ContagionOptions& options :
         {timed, ContagionOptions{.beta = 1, .mode = Mode::out, .horizon = horizon}}) {
      CAPTURE(horizon, options.period.has_value());
      const collinf::Spreaders best =
          collinf::spreaders(Contagion(record.edges, options), {.count = 1});
      CHECK(best.vertices == Vertices{source});
      CHECK(best.reach.back() == reach);
      // From the source 27, a dose saves the star or the path.
      Edges joined = record.edges;
      joined.pairs.insert(joined.pairs.end(), {{joined.size, 0}, {joined.size, 7}});
      ++joined.size;
      ContagionOptions longer = options;
      if (longer.time.values) longer.time.values->resize(joined.pairs.size(), -1);
      CHECK(collinf::vaccinate(Contagion(joined, longer), {.sources = Vertices{27}}, {.count = 1})
                .vertices == Vertices{source});
    }
  }
}

TEST_CASE("plans and spreaders in time report what a simulation of each row gives") {
  const ContactRecord record = record_on(with_hubs(40, 2), 900, 99, 1);
  const Contagion model(record.edges,
                        {.beta = 0.05, .time = {record.times}, .recovery = 0.01, .period = 100});
  const collinf::Vaccination plan = collinf::vaccinate(model, {}, {.count = 4, .effort = 0.3});
  const collinf::Spreaders best = collinf::spreaders(model, {.count = 4, .effort = 0.3});
  CHECK(plan.cases.back() == simulate(model, {}, plan.vertices).expected_size);
  for (std::size_t head = 1; head <= 4; ++head) {
    CHECK(plan.cases[head] ==
          within(0.06 * plan.cases[0],
                 simulate(model, {}, first(plan.vertices, head)).expected_size));
    CHECK(best.reach[head] ==
          Approx(simulate(model, {.sources = first(best.vertices, head)}).expected_size)
              .epsilon(0.07));
  }
  const collinf::Comparison table = collinf::compare_vaccinations(
      model, {}, {{}, {{collinf::RankingRule::degree}}}, {.count = 4});
  CHECK(plan.cases.back() <= 1.03 * table.strategies[0].trajectories[0].value.back());
}

TEST_CASE("a plan is judged on the half of the record that it has not seen") {
  // The source meets 1 on the first day and 2 on the second. Each then meets five others.
  ContactRecord record{{13}, {}, {}};
  for (const Vertex day : {0U, 1U}) {
    for (Vertex i = 0; i < 6; ++i) {
      record.edges.pairs.emplace_back(i == 0 ? 0 : 1 + day, i == 0 ? 1 + day : 2 + 5 * day + i);
      record.times.push_back(86'400.0 * day + i);
    }
  }
  ContagionOptions options{
      .beta = 1, .mode = Mode::out, .time = {record.times, "", true}, .infectious = 5, .period = 2};
  const collinf::Vaccination plan =
      collinf::vaccinate(Contagion(record.edges, options), {.sources = Vertices{0}}, {.count = 1});
  CHECK((plan.unseen_cases == 7 && plan.unseen_degree_cases == 7));
  CHECK_THAT(plan.summary, mentions("promises 1, and on the other half leaves 7") &&
                               mentions("repeats every 2 days"));
  for (double& time : *options.time.values) time /= 2;
  CHECK_FALSE(collinf::vaccinate(Contagion(record.edges, options), {}, {.count = 1}).unseen_cases);
}

TEST_CASE("a model in time refuses what does not fit") {
  const Edges pair{3, {{0, 1}, {1, 2}}};
  const collinf::EdgeTimes times{std::vector<double>{0, 5}};
  const collinf::EdgeTimes gap{std::vector<double>{0, std::nan("")}};
  for (const auto& [options, words] : std::vector<std::pair<ContagionOptions, std::string>>{
           {{.beta = 0.1, .rate = 1, .recovery = 1}, "give rate, or else beta"},
           {{.rate = 1}, "an illness needs a length"},
           {{.rate = 1, .infectious = 1, .recovery = 1}, "not both"},
           {{.rate = -1, .recovery = 1}, "rate must be"},
           {{.rate = 1, .infectious = 0}, "infectious must be above 0"},
           {{.beta = 0.1, .recovery = 1}, "need a model in time"},
           {{.rate = 1, .recovery = 1, .period = 2}, "give their time"},
           {{.beta = 0.1, .time = times, .infectious = 1}, "time needs a period"},
           {{.beta = 0.1, .time = times, .infectious = 1, .period = 4}, "the record's length, 5"},
           {{.beta = 0.1, .time = gap, .infectious = 1, .period = 9}, "edge 1 has none"},
           {{.beta = 0.1, .time = {std::vector<double>{1}}, .infectious = 1, .period = 9},
            "length of time"},
           {{.beta = 0.1, .horizon = -1}, "horizon must be"}}) {
    CHECK_THROWS_WITH(Contagion(pair, options), mentions(words));
  }
}

TEST_CASE("extreme models in time end") {
  const ContactRecord record = record_on(karate_club(), 200, 5, 2);
  for (const double extreme : {0.0, 1e-300, 1e-9, 1.0}) {
    for (const double recovery : {0.0, 1e-300, 1e300}) {
      CAPTURE(extreme, recovery);
      for (const ContagionOptions& options :
           {ContagionOptions{
                .beta = extreme, .time = {record.times}, .recovery = recovery, .period = 5},
            ContagionOptions{.rate = extreme, .recovery = recovery}}) {
        const Simulation found = simulate(Contagion(record.edges, options), {}, {}, 20);
        CHECK((found.expected_size >= 1 && found.expected_size <= 34));
        CHECK(std::isfinite(found.course.time.back()));
      }
    }
  }
  CHECK(simulate(Contagion(Edges{}, {.rate = 1, .recovery = 1})).course.peak == 0);
}

}  // namespace
}  // namespace support
