// A seeded slice of the sweep, without its timing.
#include "core/common.hpp"
#include "sweep/trials.hpp"

namespace support {
namespace {

void run_on_every_family(sweep::Trials::Kind kind) {
  Random random(1);
  for (const Family& family : families()) {
    const std::uint64_t seed = random.next();
    const Edges edges = relabelled(family.make(400 + random.below(300), seed), random);
    const sweep::Trials trials(edges, 0.01, kind);
    for (const sweep::Trial& trial : trials.all()) {
      CAPTURE(family.name, trial.name);
      CHECK_NOTHROW(trial.run({})());
    }
  }
}

TEST_CASE("every method and score is right on every family of graph", "[quick]") {
  run_on_every_family(sweep::Trials::Kind::dismantling);
}

TEST_CASE("no simple rule beats a plan or a set of spreaders on any family of graph", "[long]") {
  run_on_every_family(sweep::Trials::Kind::contagion);
}

TEST_CASE("the sweep's checks refuse wrong answers") {
  const Edges edges = geometric(300, 7);
  const sweep::Judge judge(edges);
  Result result = run_method(edges, {.reinsertion = Reinsertion::none});
  std::reverse(result.vertices.begin(), result.vertices.end());
  CHECK_THROWS_AS(judge.check({}, result), sweep::WrongAnswer);
  CHECK_THROWS_AS(judge.check_ci_order(result.vertices, 2), sweep::WrongAnswer);
  CHECK_THROWS_AS(judge.check_scores(collinf::scores(edges, 1), 2), sweep::WrongAnswer);
  CHECK_THROWS_AS(judge.check_outbreak(collinf::outbreak(edges, {}, 0.31, 0.05), 0.3, 0.05),
                  sweep::WrongAnswer);
  collinf::Propagation found = collinf::propagation(edges);
#if WITH_IGRAPH
  CHECK(sweep::arpack_eigenvalue(judge.graph()).value_or(0) == Approx(found.eigenvalue));
#endif
  found.eigenvalue *= 1.0001;
  CHECK_THROWS_AS(sweep::check_propagation(judge.graph(), found), sweep::WrongAnswer);
}

}  // namespace
}  // namespace support
