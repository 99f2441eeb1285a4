#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "support/methods.hpp"
#include "sweep/contagion.hpp"
#include "sweep/spectrum.hpp"

namespace sweep {

/// One use of the library on a graph. `run` computes, and returns the check of what it found.
struct Trial {
  using Check = std::function<void()>;

  std::string name;
  std::function<Check(const collinf::Control&)> run;
};

/// Every method, with each stop rule, schedule and objective, and every score. `hda` comes first.
class Trials {
 public:
  enum class Kind { dismantling, contagion, both };

  Trials(const Edges& edges, double effort, Kind kind = Kind::both)
      : graph_(edges), judge_(edges), effort_(effort) {
    if (kind != Kind::contagion) {
      add_methods();
      add_variants();
      add_contests();
      add_scores();
    }
    if (kind != Kind::dismantling) add_contagions(edges);
  }
  Trials(const Trials&) = delete;
  Trials& operator=(const Trials&) = delete;

  /// To be run in this order.
  [[nodiscard]] const std::vector<Trial>& all() const { return trials_; }

 private:
  using Method = collinf::Method;
  using Extra = std::function<void(const collinf::Result&)>;

  // The paper's schedule is quadratic by definition.
  static constexpr std::size_t most_edges_for_paper = 7000;

  void add(const std::string& name, collinf::Options options, const Extra& extra = {}) {
    options.effort = effort_;
    const auto run = [this, options, extra](const collinf::Control& control) -> Trial::Check {
      collinf::Options chosen = options;
      chosen.threads = control.threads;
      chosen.cancelled = control.cancelled;
      return [this, options, extra, result = support::run_method(graph_, chosen)] {
        judge_.check(options, result);
        if (extra) extra(result);
      };
    };
    trials_.push_back({name, run});
  }

  void add_methods() {
    for (const Method method : {Method::hda, Method::ci, Method::ci_p, Method::ci_bp, Method::bpd,
                                Method::separator, Method::best}) {
      const std::string name(name_of(method));
      add(name, {.method = method}, [this](const collinf::Result& result) { usual_ = result; });
      if (method == Method::best) continue;
      add(name + " 20%", {.method = method, .max_component = 0.2}, [this](const auto& loose) {
        const Vertices& curve = usual_.largest_component;
        const auto needed = std::count_if(curve.begin(), curve.end(),
                                          [&](Vertex size) { return size > loose.max_component; });
        expect(std::ssize(loose.vertices) <= needed, "no more than the default order needs");
      });
      if (method == Method::ci_bp || method == Method::separator) continue;
      add(name + " lambda", {.method = method, .stop = collinf::Stop::lambda});
    }
  }

  void add_variants() {
    for (const std::int64_t radius : {1, 2, 3}) {
      add("ci radius " + std::to_string(radius),
          {.radius = radius, .reinsertion = collinf::Reinsertion::none},
          [this, radius](const auto& result) { judge_.check_ci_order(result.vertices, radius); });
    }
    add("ci prune", {.reinsertion = collinf::Reinsertion::prune});
    add("ci clusters", {.reinsertion = collinf::Reinsertion::clusters});
    if (graph_.edge_count() <= most_edges_for_paper) {
      add("ci_p paper", {.method = Method::ci_p, .schedule = collinf::Schedule::paper});
    }
    for (const Method method :
         {Method::hda, Method::ci, Method::ci_p, Method::bpd, Method::separator, Method::best}) {
      add(std::string(name_of(method)) + " costs",
          {.method = method, .costs = collinf::degree_costs, .keep = {0}}, [](const auto& result) {
            expect(std::count(result.vertices.begin(), result.vertices.end(), 0) == 0,
                   "the kept to stay");
          });
    }
    add("best area", {.method = Method::best, .objective = collinf::Objective::area});
    add("best pairs", {.method = Method::best,
                       .count = graph_.vertex_count() / 20,
                       .objective = collinf::Objective::pairs});
  }

  void add_contests() {
    const Vertex size = graph_.vertex_count();
    support::Random random(size);
    collinf::Options few{.count = 10};
    std::vector<double> costs;
    for (Vertex vertex = 0; vertex < size; ++vertex) {
      if (random.below(5) > 0) few.keep.push_back(vertex);
      costs.push_back(std::pow(1 - random.uniform(), -0.9));
    }
    add_contest("count", {.count = size / 50});
    add_contest("mostly kept", few);
    add_contest("heavy-tailed costs", {.costs = costs, .budget = 15 + size / 50});
  }

  // With the same count or budget, `best` is behind no other method, and each of its objectives is
  // ahead of the other at its own measure.
  void add_contest(const std::string& name, collinf::Options options) {
    for (const Method method :
         {Method::hda, Method::ci, Method::ci_p, Method::ci_bp, Method::bpd, Method::separator}) {
      options.method = method;
      add(name + ", " + std::string(name_of(method)), options,
          [this, name](const auto& result) { rivals_[name].push_back(result.vertices); });
    }
    options.method = Method::best;
    add(name + ", best", options, [this, name](const auto& result) {
      rivals_[name].push_back(result.vertices);
      leaders_[name] = result.vertices;
    });
    options.objective = collinf::Objective::pairs;
    add(name + ", best pairs", options, [this, name](const auto& result) {
      rivals_[name].push_back(result.vertices);
      if (leaders_.contains(name))
        judge_.check_leaders(leaders_[name], result.vertices, rivals_[name]);
    });
  }

  void add_scores() {
    for (const std::int64_t radius : {2, 3}) {
      add_call("scores radius " + std::to_string(radius), [this, radius](const auto& control) {
        return [this, radius, found = collinf::scores(graph_, radius, control)] {
          judge_.check_scores(found, radius);
        };
      });
    }
    add_call("scores ci_p", [this](const auto& control) {
      return [this, found = collinf::propagation(graph_, control)] {
        if (found.eigenvalue > 1) check_propagation(judge_.graph(), found);
      };
    });
    add_call("curve", [this](const auto& control) {
      return [this, found = collinf::curve(graph_, usual_.vertices, control)] {
        judge_.check_curve(usual_.vertices, found);
      };
    });
    add_call("outbreak", [this](const auto& control) {
      return [this, found = collinf::outbreak(graph_, {}, 0.3, 0.05, control)] {
        judge_.check_outbreak(found, 0.3, 0.05);
      };
    });
  }

  void add_contagions(const Edges& edges) {
    const auto add_contest = [&](const std::string& name, bool vaccinates,
                                 const collinf::ContagionOptions& options,
                                 const collinf::Start& start, collinf::ChoiceOptions limit) {
      limit.effort = effort_;
      const auto contest = std::make_shared<const ContagionContest>(edges, options, start, limit);
      add_call(name, [contest, vaccinates](const auto& control) -> Trial::Check {
        if (vaccinates)
          return [contest, doses = contest->vaccinate(control)] { contest->check_doses(doses); };
        return
            [contest, sources = contest->spreaders(control)] { contest->check_sources(sources); };
      });
    };
    support::Random random(edges.size);
    std::vector<double> exposure(edges.pairs.size());
    for (double& figure : exposure) figure = 1 / (0.05 + random.uniform());
    std::vector<double> degrees;
    for (Vertex v = 0; v < edges.size; ++v) degrees.push_back(1 + graph_.degree(v));
    const collinf::ChoiceOptions count{.count = std::min(edges.size / 40, 200U)};
    const collinf::ChoiceOptions budget{.budget = 2 * std::ranges::max(degrees) + 20,
                                        .costs = degrees};
    const collinf::Start known{.sources = Vertices{0, edges.size / 3, edges.size / 2}};
    const collinf::ContagionOptions contacts{.beta = 0.08, .exposure = exposure};
    const collinf::ContagionOptions messages{.transmission = collinf::cascade_transmission,
                                             .mode = collinf::Mode::in};
    add_contest("vaccinate, known sources", true, contacts, known, count);
    add_contest("vaccinate, budget", true, contacts, {}, budget);
    add_contest("vaccinate, directed", true, messages, {}, count);
    add_contest("vaccinate, a ring", true, {.beta = 0.8}, known, {.count = 30});
    add_contest("vaccinate, barriers", true, {.beta = 0.8}, {}, count);
    add_contest("spreaders, large cascades", false, contacts, {}, count);
    add_contest("spreaders, budget", false, messages, {}, budget);
  }

  template <class Run>
  void add_call(const std::string& name, const Run& run) {
    trials_.push_back({name, run});
  }

  collinf::Graph graph_;
  Judge judge_;
  double effort_;
  collinf::Result usual_;  // The latest method's answer with default options.
  std::map<std::string, std::vector<Vertices>> rivals_;  // The answers in each contest.
  std::map<std::string, Vertices> leaders_;  // Those of `best` for the largest component.
  std::vector<Trial> trials_;
};

}  // namespace sweep
