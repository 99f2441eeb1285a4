#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "collinf/contagion.hpp"
#include "src/contagion/check_options.hpp"
#include "src/contagion/model.hpp"
#include "src/contagion/time/contacts.hpp"
#include "src/contagion/words.hpp"
#include "src/graph/build_lists.hpp"
#include "src/graph/cost_table.hpp"
#include "src/support/chances.hpp"

// listed edges -> arcs, with repeats merged -> both directions merged -> probabilities

namespace collinf {

namespace detail {

namespace {

/// Arcs with the caller's figures: exposures, probabilities or none.
using GivenArcs = ArcLists<double>;

/// How the figures of a repeated edge become one.
struct Merging {
  bool are_chances;

  double operator()(double a, double b) const { return are_chances ? either(a, b) : a + b; }
};

void check_figures(const ContagionOptions& options, std::size_t edge_count) {
  const bool are_chances = options.transmission.values.has_value();
  const auto& figures = are_chances ? options.transmission.values : options.exposure.values;
  if (!figures) return;
  const std::string argument = are_chances ? "transmission" : "exposure";
  if (figures->size() != edge_count) {
    refuse("the length of " + argument, "the number of edges, " + std::to_string(edge_count),
           figures->size());
  }
  double total = 0;
  for (std::size_t edge = 0; edge < edge_count; ++edge) {
    const double figure = (*figures)[edge];
    total += figure;
    if (figure >= 0 && (are_chances ? figure <= 1 : std::isfinite(figure))) continue;
    throw EdgeError(argument +
                        (are_chances ? " must be from 0 to 1" : " must be finite and 0 or more") +
                        ", but ",
                    edge, std::isnan(figure) ? " has none" : " has " + spelled(figure));
  }
  if (!std::isfinite(2 * total)) refuse("the sum of the exposures", "finite", total);
}

/// The edges as they are listed, under their heads in the direction of travel. Turning them round
/// then sorts them.
GivenArcs listed_by_head(const EdgeSource& edges, const ContagionOptions& options,
                         Monitor& monitor) {
  const bool goes_against = options.mode == Mode::in;
  std::size_t count = 0;
  const auto read = [&](const auto& visit) {
    count = 0;
    edges.read([&](std::span<const Edge> batch) {
      for (const auto [from, to] : batch) {
        if (from != to) visit(goes_against ? to : from, goes_against ? from : to);
        ++count;
      }
      monitor.tick(batch.size());
    });
  };
  GivenArcs arcs{Buffer<std::uint32_t>(edges.vertex_count + std::size_t{1})};
  read([&](Vertex /*tail*/, Vertex head) { ++arcs.offsets[head]; });
  check_limit("edges", count, max_edges);
  check_figures(options, count);
  std::partial_sum(arcs.offsets.begin(), arcs.offsets.end(), arcs.offsets.begin());
  const auto& figures =
      options.transmission.values ? options.transmission.values : options.exposure.values;
  arcs.heads.resize(arcs.offsets.back());
  if (figures || options.exposure.follow_rule) arcs.figures.assign(arcs.heads.size(), 1);
  read([&](Vertex tail, Vertex head) {
    const std::size_t place = --arcs.offsets[head];
    arcs.heads[place] = tail;
    if (figures) arcs.figures[place] = (*figures)[count];
  });
  return arcs;
}

/// For sorted lists.
void merge_repeats(GivenArcs& arcs, Merging merge) {
  std::uint32_t kept = 0;
  for (Vertex tail = 0; tail < arcs.vertex_count(); ++tail) {
    const std::uint32_t first = kept;
    for (auto arc = std::exchange(arcs.offsets[tail], kept); arc < arcs.offsets[tail + 1]; ++arc) {
      const bool repeats = kept > first && arcs.heads[kept - 1] == arcs.heads[arc];
      if (!repeats) arcs.heads[kept++] = arcs.heads[arc];
      if (arcs.figures.empty()) continue;
      arcs.figures[kept - 1] =
          repeats ? merge(arcs.figures[kept - 1], arcs.figures[arc]) : arcs.figures[arc];
    }
  }
  arcs.offsets.back() = kept;
  arcs.heads.resize(kept);
  if (!arcs.figures.empty()) arcs.figures.resize(kept);
}

bool are_same(const GivenArcs& first, const GivenArcs& second) {
  // Repeats may have been summed in another order at the other end.
  const auto are_close = [](double a, double b) { return std::abs(a - b) <= 1e-12 * a; };
  return first.offsets == second.offsets && first.heads == second.heads &&
         std::equal(first.figures.begin(), first.figures.end(), second.figures.begin(), are_close);
}

/// Each edge in both directions, with the figures of both listings merged. Listings that mirror
/// each other throughout are one, unless each is a contact.
GivenArcs both_ways(GivenArcs arcs, Merging merge, bool are_contacts, Monitor& monitor) {
  const GivenArcs back = reversed(arcs, monitor);
  if (!are_contacts && are_same(arcs, back)) return arcs;
  GivenArcs both;
  both.heads.reserve(2 * arcs.heads.size());
  both.figures.reserve(2 * arcs.heads.size());
  for (Vertex tail = 0; tail < arcs.vertex_count(); ++tail) {
    std::size_t next = back.offsets[tail];
    const auto copy_back_below = [&](Vertex head) {
      for (; next < back.offsets[tail + 1] && back.heads[next] < head; ++next) {
        both.append(back.heads[next], back.figures[next], true);
      }
    };
    arcs.for_each_arc(tail, [&](Vertex head, double figure) {
      copy_back_below(head);
      both.append(head, figure, true);
    });
    copy_back_below(no_vertex);
    both.end_list();
    monitor.tick(both.neighbors(tail).size());
  }
  merge_repeats(both, merge);
  return both;
}

GivenArcs arcs_of(const EdgeSource& edges, const ContagionOptions& options, Monitor& monitor) {
  const bool is_undirected = options.mode.value_or(Mode::all) == Mode::all;
  if (is_undirected && !options.exposure.are_given() && !options.transmission.values) {
    NeighborLists lists = build_lists(edges, monitor);
    return {std::move(lists.offsets), std::move(lists.arcs)};
  }
  const Merging merge{options.transmission.values.has_value()};
  GivenArcs arcs = reversed(listed_by_head(edges, options, monitor), monitor);
  const std::size_t listed = arcs.heads.size();
  merge_repeats(arcs, merge);
  if (options.exposure.follow_rule && !options.lists_contacts && listed > 0 &&
      listed == arcs.heads.size()) {
    throw std::invalid_argument(
        "exposure rows counts how often an edge is listed, but this graph lists each once, as it "
        "does after its repeats have been merged; give the weight that counts them as the "
        "exposure, or pass the raw list of contacts, or leave exposure out");
  }
  const bool are_contacts = options.exposure.follow_rule && edges.lists_edges;
  return is_undirected ? both_ways(std::move(arcs), merge, are_contacts, monitor) : std::move(arcs);
}

/// For an exposure, or a probability if there is no `beta`.
double chance_for(double figure, std::optional<double> beta) {
  return beta && figure > 0 ? -std::expm1(figure * std::log1p(-*beta)) : figure;
}

Chances chances_of(GivenArcs arcs, const ContagionOptions& options) {
  Chances chances{.common = options.beta.value_or(0)};
  if (options.transmission.follow_rule) {
    Buffer<double> arriving(arcs.vertex_count());
    for (std::size_t arc = 0; arc < arcs.heads.size(); ++arc) {
      arriving[arcs.heads[arc]] += arcs.figure(arc);
    }
    chances.figures.resize(arcs.heads.size());
    for (std::size_t arc = 0; arc < arcs.heads.size(); ++arc) {
      if (arcs.figure(arc) == 0) continue;
      chances.figures[arc] = static_cast<float>(arcs.figure(arc) / arriving[arcs.heads[arc]]);
    }
  } else {
    chances.figures.reserve(arcs.figures.size());
    for (const double figure : arcs.figures)
      chances.figures.push_back(static_cast<float>(chance_for(figure, options.beta)));
  }
  chances.offsets = std::move(arcs.offsets);
  chances.heads = std::move(arcs.heads);
  return chances;
}

Timing timing_for(const ContagionOptions& options) {
  Timing timing{.horizon = options.horizon.value_or(HUGE_VAL), .has_dates = options.time.are_dates};
  if (!options.rate && !options.time.values) return timing;
  timing.kind = options.rate ? Timing::Kind::rates : Timing::Kind::contacts;
  timing.illness = {options.latent.value_or(0), options.infectious.value_or(HUGE_VAL),
                    options.recovery.value_or(0)};
  return timing;
}

/// Also gives the timing its waits.
Chances chances_at_rates(GivenArcs arcs, double rate, Timing& timing) {
  const auto chance = [&](double own) { return timing.illness.chance_at(own, timing.window()); };
  Chances chances{std::move(arcs.offsets), std::move(arcs.heads), {}, chance(rate)};
  timing.common_wait = 1 / rate;
  timing.waits = std::move(arcs.figures);
  for (double& figure : timing.waits) {
    chances.figures.push_back(static_cast<float>(chance(rate * figure)));
    figure = 1 / (rate * figure);
  }
  return chances;
}

void check_contacts(const EdgeSource& edges, const ContagionOptions& options, std::size_t times) {
  std::size_t count = 0;
  edges.read([&](std::span<const Edge> batch) { count += batch.size(); });
  check_limit("edges", count, max_edges);
  if (times != count)
    refuse("the length of time", "the number of edges, " + std::to_string(count), times);
  check_figures(options, count);
}

void set_arcs(Model& model, const EdgeSource& edges, const ContagionOptions& options,
              Monitor& monitor) {
  if (options.rate || options.time.values || options.horizon) model.timing = timing_for(options);
  if (options.time.values) {
    check_contacts(edges, options, options.time.values->size());
    return set_contacts(model, edges, options, monitor);
  }
  GivenArcs arcs = arcs_of(edges, options, monitor);
  model.arcs = options.rate ? chances_at_rates(std::move(arcs), *options.rate, *model.timing)
                            : chances_of(std::move(arcs), options);
}

/// Puts a vertex of no value in the middle of each line. The way into it has the line's
/// probability, and the way out is certain.
void subdivide(Model& model, const EdgeSource& edges, const ContagionOptions& options,
               Monitor& monitor) {
  using Repeats = Lines::Repeats;
  const Mode mode = options.mode.value_or(Mode::all);
  const auto& given =
      options.transmission.values ? options.transmission.values : options.exposure.values;
  const std::span<const double> figures =
      given && !options.transmission.follow_rule ? *given : std::span<const double>();
  const Repeats repeats = figures.empty()
                              ? (mode == Mode::all ? Repeats::merged : Repeats::merged_arcs)
                              : (mode == Mode::all ? Repeats::separate : Repeats::separate_arcs);
  const Lines& lines = model.lines.emplace(edges, repeats, monitor, figures);
  const auto chance_of = [&](Vertex line, Vertex tail, Vertex head) {
    if (!figures.empty()) return chance_for(figures[lines.first_edge(line)], options.beta);
    const VertexSpan heads = model.arcs.neighbors(tail);
    return model.arcs.figure(
        model.arcs.offsets[tail] +
        static_cast<std::size_t>(std::lower_bound(heads.begin(), heads.end(), head) -
                                 heads.begin()));
  };
  // The ways into the middles are listed backwards, and then turned round.
  Chances into{Buffer<std::uint32_t>(model.people + std::size_t{1})};
  const auto for_each_way = [&](Vertex line, const auto& visit) {
    const auto [from, to] = lines.ends(line);
    if (from != to && mode != Mode::in) visit(from, to);
    if (from != to && mode != Mode::out) visit(to, from);
  };
  for (Vertex line = 0; line < lines.size(); ++line) {
    for_each_way(line, [&](Vertex tail, Vertex head) {
      into.append(tail, chance_of(line, tail, head), true);
    });
    into.end_list();
  }
  Chances arcs = reversed(into, monitor);
  arcs.offsets.resize(model.people + std::size_t{1});
  for (Vertex line = 0; line < lines.size(); ++line) {
    for_each_way(line, [&](Vertex /*tail*/, Vertex head) { arcs.append(head, 1, true); });
    std::sort(arcs.heads.begin() + arcs.offsets.back(), arcs.heads.end());
    arcs.end_list();
  }
  model.arcs = std::move(arcs);
  model.is_symmetric = false;
  model.values.resize(model.people, 1);
  model.values.resize(model.size());
}

}  // namespace

std::shared_ptr<const Model> build_model(const EdgeSource& edges, const ContagionOptions& options,
                                         const Control& control, SameContainers) {
  check_options(options);
  Monitor monitor(control);
  auto model = std::make_shared<Model>();
  set_arcs(*model, edges, options, monitor);
  model->is_symmetric =
      options.mode.value_or(Mode::all) == Mode::all && !options.transmission.follow_rule;
  model->total_value = model->people = model->size();
  model->counts_values = options.values.are_given();
  if (options.values.are_given()) {
    model->values = checked_costs(contacts_of(*model, monitor), options.values, "values");
    model->total_value = std::accumulate(model->values.begin(), model->values.end(), 0.0);
  }
  model->efficacy = options.efficacy;
  model->description = describe(options, model->timing ? model->timing->contacts.calendar.span : 0);
  if (options.remove == Remove::edges) subdivide(*model, edges, options, monitor);
  return model;
}

}  // namespace detail

Vertex Contagion::vertex_count() const { return model_->people; }

bool Contagion::removes_edges() const { return model_->lines.has_value(); }

const std::string& Contagion::description() const { return model_->description; }

}  // namespace collinf
