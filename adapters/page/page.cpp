#include "page/page.hpp"

#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>

#include "collinf/compare.hpp"
#include "collinf/version.hpp"
#include "common/plots.hpp"
#include "common/tables/cells.hpp"
#include "common/tables/csv_cell.hpp"
#include "page/document.hpp"
#include "page/drawing.hpp"
#include "page/sentences.hpp"
#include "src/comparison/baselines.hpp"
#include "src/comparison/trajectories.hpp"
#include "src/contagion/model.hpp"
#include "src/contagion/words.hpp"
#include "src/support/check_vertices.hpp"

namespace collinf::detail::page {
namespace {

/// What differs between the kinds of page. The first three are as in assets/data.js.
struct Contents {
  std::string done;
  std::string measure;
  std::string axis;
  Sentences sentences;
  std::vector<JsonObject> columns{};
  Drawing drawing{};
  std::string method{};
  std::optional<JsonObject> course{};

  template <class Number>
  void add_column(std::string_view key, std::string_view title, const std::vector<Number>& values) {
    if (!values.empty())
      columns.push_back(JsonObject().add("key", key).add("title", title).add("values", values));
  }
};

/// The same control for one of several calls, whose progress together runs from 0 to 1.
Control part_of(Control whole, double from, double to) {
  if (whole.progress) {
    whole.progress = [report = whole.progress, from, to](std::string_view stage, double done) {
      report(stage, from + (to - from) * done);
    };
  }
  return whole;
}

template <class AnyOptions>
AnyOptions for_part(AnyOptions options, double from, double to) {
  options.progress = part_of(control_of(options), from, to).progress;
  return options;
}

/// Returns the ends of the plan's edges, if there are `lines` for it to choose from.
std::optional<Cuts> check_fit(const Plan& plan, bool needs_outcome,
                              const Presentation& presentation, Vertex vertex_count,
                              const std::optional<Lines>& lines = {}, VertexSpan keep = {}) {
  if (!lines) check_distinct("the result", plan.vertices, vertex_count);
  const std::size_t steps = plan.vertices.size() + 1;
  if ((needs_outcome && plan.outcome.size() != steps) ||
      (!plan.cost.empty() && plan.cost.size() != steps) ||
      (!plan.errors.empty() && plan.errors.size() != steps) ||
      (!plan.score.empty() && plan.score.size() + 1 != steps) ||
      plan.best_spent.size() != plan.best_outcome.size()) {
    throw std::invalid_argument("the result has been changed: its figures do not fit its vertices");
  }
  if (presentation.coordinates) check_coordinates(*presentation.coordinates, vertex_count);
  if (!lines) return {};
  return Cuts(*lines, plan.vertices, keep);
}

/// To the digits of the tool's table, which "Save as CSV" must give too.
std::vector<double> estimates(std::vector<double> values) {
  for (double& value : values) value = tables::as_real(rounded(value)).value_or(value);
  return values;
}

bool is_drawn(Vertex vertex_count) {
  return vertex_count > 0 && vertex_count <= most_vertices_drawn;
}

/// What each dose saves, or each source adds.
std::vector<double> gains_along(const std::vector<double>& outcome) {
  std::vector<double> gains{0};
  for (std::size_t i = 1; i < outcome.size(); ++i)
    gains.push_back(std::abs(outcome[i] - outcome[i - 1]));
  return estimates(std::move(gains));
}

std::vector<JsonObject> lines_of(const Facts& facts) {
  const Baselines& all = facts.baselines;
  const auto line = [&](std::string_view title, const std::vector<double>& values, double error) {
    return JsonObject()
        .add("title", title)
        .add("values", values)
        .add("error", facts.is_simulated() ? error : 0);
  };
  return {line("Plan", all.plan, all.plan_error),
          line(facts.damage == nullptr ? "Highest degree" : "Worst singles", all.degree,
               all.degree_error),
          line("Chance", all.chance, all.chance_error)};
}

/// The names and the order. A page without a drawing has only the names in its table.
void add_order(JsonObject& data, const Facts& facts, bool has_drawing) {
  std::vector<std::string> names;
  VertexList places(facts.vertex_count, no_vertex);
  VertexList escaped_places;
  std::vector<std::string> escaped_names;
  const auto place_of = [&](Vertex vertex) {
    if (places[vertex] != no_vertex) return places[vertex];
    places[vertex] = static_cast<Vertex>(names.size());
    names.push_back(facts.presentation.name(vertex));
    if (std::string escaped = tables::escape_csv(names.back()); escaped != names.back()) {
      escaped_places.push_back(places[vertex]);
      escaped_names.push_back(std::move(escaped));
    }
    return places[vertex];
  };
  for (Vertex vertex = 0; has_drawing && vertex < facts.vertex_count; ++vertex) place_of(vertex);
  VertexList order;
  VertexList heads;
  VertexList numbers;
  for (const Vertex item : facts.plan.vertices) {
    const Edge ends = facts.cuts == nullptr ? Edge{item, item} : facts.cuts->chosen[order.size()];
    order.push_back(place_of(ends.from));
    if (facts.cuts == nullptr) continue;
    heads.push_back(place_of(ends.to));
    numbers.push_back(item + 1);
  }
  data.add("names", names).add("order", order);
  data.add("escaped", JsonObject().add("vertices", escaped_places).add("names", escaped_names));
  if (facts.cuts != nullptr)
    data.add("edges", JsonObject().add("to", heads).add("numbers", numbers));
}

std::string data_of(const Facts& facts, const Contents& contents) {
  const Plan& plan = facts.plan;
  std::vector<double> counts(plan.vertices.size() + 1);
  std::iota(counts.begin(), counts.end(), 0);
  JsonObject data;
  data.add("done", contents.done).add("measure", contents.measure);
  data.add("axis", facts.compares_by_cost() ? "Cost" : contents.axis);
  data.add("spent", facts.compares_by_cost() ? plan.cost : counts);
  add_order(data, facts, contents.drawing.data.has_value());
  data.add("lines", lines_of(facts)).add("columns", contents.columns);
  // With costs but a count, the page goes by the count, and these by their cost.
  if (!plan.best_spent.empty() && facts.compares_by_cost() != plan.cost.empty())
    data.add("best", JsonObject().add("spent", plan.best_spent).add("values", plan.best_outcome));
  if (contents.course) data.add("course", *contents.course);
  if (contents.drawing.data) data.add("drawing", *contents.drawing.data);
  return data.text();
}

std::string page_of(const Facts& facts, const Contents& contents) {
  std::string caption = contents.drawing.caption;
  if (facts.vertex_count > most_vertices_drawn) {
    caption = "The network is not drawn, because it has " +
              figure(std::size_t{facts.vertex_count}) + " vertices and a page draws at most " +
              figure(std::size_t{most_vertices_drawn}) + ".";
  }
  const std::string title = escape_html(facts.presentation.title);
  const Sentences& text = contents.sentences;
  const std::string footer = (title.empty() ? "" : "Network: <bdi>" + title + "</bdi>. ") +
                             escape_html(contents.method + facts.plan.summary) +
                             " Made with collinf " + std::string(version) + ".";
  return document({{"title", title.empty() ? text.headline : title + ": " + text.headline},
                   {"headline", text.headline},
                   {"asked", text.asked},
                   {"chosen", text.chosen},
                   {"achieved", text.achieved},
                   {"caption", caption},
                   {"footer", footer},
                   {"data", data_of(facts, contents)}});
}

/// A plan with edges, values or sources beside the worst single failures, which take the place of
/// highest degree, and chance. They spend as in `baselines`.
Baselines damage_baselines(const EdgeSource& edges, const Curve& plan, const Options& options) {
  Options limits{.seed = options.seed, .keep = options.keep};
  limits.threads = options.threads;
  limits.progress = options.progress;
  limits.cancelled = options.cancelled;
  limits.remove = options.remove;
  limits.values = options.values;
  limits.sources = options.sources;
  std::vector<double> spent = plan.cost;
  if (options.count || !options.costs.are_given()) {
    limits.count = std::ssize(spent) - 1;
    std::iota(spent.begin(), spent.end(), 0);
  } else {
    limits.costs = options.costs;
    limits.budget = spent.back();
  }
  const Measure measure = options.sources                         ? Measure::lost
                          : options.objective == Objective::pairs ? Measure::pairs
                                                                  : Measure::largest_component;
  const Comparison rivals =
      detail::compare(edges, {{}, {{RankingRule::singles}, {RankingRule::random}}}, limits);
  const auto along_plan = [&](const Standing& rival) {
    return average_at(trajectories_of(rival.curves, measure), spent).value;
  };
  return {measure, values_of(plan, measure), along_plan(rivals.strategies.front()),
          along_plan(rivals.strategies.back())};
}

std::string title_of(Measure measure, bool has_values) {
  if (measure == Measure::pairs) return "Pairs still connected";
  return std::string(has_values ? "Value" : "Vertices") +
         (measure == Measure::lost ? " cut off from every source" : " in the largest piece");
}

/// The columns of the tool's table. Of a result's counts and values, one kind is empty.
void add_removal_columns(Contents& contents, const Graph& graph, const Facts& facts,
                         const Curve& removed, Origin origin) {
  if (facts.cuts == nullptr) {
    VertexList degrees{0};
    for (const Vertex vertex : facts.plan.vertices) degrees.push_back(graph.degree(vertex));
    contents.add_column("degree", "Degree", degrees);
  }
  contents.add_column("largest_component", "Largest",
                      facts.baselines.measure == Measure::largest_component
                          ? facts.baselines.plan
                          : values_of(removed, Measure::largest_component));
  if (origin == Origin::the_user && facts.damage != nullptr) {
    contents.add_column("second_largest", "Second", removed.second_largest);
    contents.add_column("second_largest", "Second", removed.damage.second_value);
  }
  contents.add_column("lost", "Lost", removed.damage.lost);
  contents.add_column("cost", "Cost", facts.plan.cost);
  if (std::vector<double> scores = facts.plan.score; !scores.empty()) {
    scores.insert(scores.begin(), 0);
    contents.add_column("score", "Score", scores);
  }
  if (facts.baselines.measure != Measure::pairs) return;
  contents.add_column("pairs", "Pairs", removed.pairs);
  contents.add_column("pairs", "Pairs", removed.damage.pairs_value);
}

JsonObject data_of(const std::array<Course, 2>& courses) {
  const auto line = [](std::string_view title, const Course& course) {
    JsonObject data;
    data.add("title", title)
        .add("time", course.time)
        .add("values", estimates(course.infectious.mean));
    return data.add("low", course.infectious.low)
        .add("high", course.infectious.high)
        .add("peak", estimates({course.peak}).front());
  };
  return JsonObject()
      .add("axis", common::course_titles(courses[0].unit).first)
      .add("lines", std::vector{line("With the plan", courses[0]), line("Without", courses[1])});
}

/// `shade(control)` simulates, and is called only if the network is drawn.
template <class Shade>
Drawing shaded(const Contagion& model, const Presentation& presentation, const Control& control,
               const Shade& shade) {
  if (!is_drawn(model.vertex_count())) return {};
  return drawing_of_chances(model, shade(part_of(control, 0.5, 0.75)), presentation.coordinates,
                            part_of(control, 0.75, 1));
}

}  // namespace

std::string dismantling_page(const Graph& graph, const EdgeSource& edges, const Options& options,
                             Origin origin, const Plan& plan, const Presentation& presentation) {
  const ChoiceOptions limits = choice_options_of(options);
  const Control quietly{.threads = 1, .cancelled = options.cancelled};
  Monitor monitor(quietly);
  std::optional<Lines> lines;
  if (options.remove == Remove::edges) lines.emplace(edges, Lines::Repeats::separate, monitor);
  const std::optional<Cuts> cuts =
      check_fit(plan, false, presentation, graph.vertex_count(), lines, options.keep);
  const EdgeSource source = cuts ? edges : EdgeSource(graph);
  const bool is_plain = !asks_for_damage(options);
  // Otherwise the baselines have all that the table shows.
  Curve removed;
  if (!is_plain) removed = detail::damage_curve(source, plan.vertices, for_part(options, 0, 0.05));
  if (is_plain && options.objective == Objective::pairs)
    removed = curve(graph, plan.vertices, quietly);
  const Baselines rivals = is_plain
                               ? baselines(graph, plan.vertices, for_part(options, 0, 0.5))
                               : damage_baselines(source, removed, for_part(options, 0.05, 0.5));
  const Facts facts{graph.vertex_count(),
                    limits,
                    plan,
                    rivals,
                    presentation,
                    cuts ? &*cuts : nullptr,
                    is_plain ? nullptr : &removed.damage};
  Contents contents{"removed", title_of(rivals.measure, options.values.are_given()),
                    cuts ? "Edges removed" : "Vertices removed",
                    options.sources ? supply_sentences(facts, options, origin)
                                    : dismantling_sentences(facts, options, origin)};
  if (origin != Origin::the_user)
    contents.method = "Method: " + std::string(name_of(options.method.value_or(Method::ci))) + ".";
  if (follows_arcs(options))
    contents.method +=
        options.mode == Mode::out ? " Scores follow the arcs." : " Scores go against the arcs.";
  if (options.sources) contents.method += " Only connection counts, and no flow or capacity.";
  add_removal_columns(contents, graph, facts, removed, origin);
  if (is_drawn(graph.vertex_count())) {
    contents.drawing =
        drawing_of_pieces(graph, plan.vertices, facts.cuts, options, presentation.coordinates,
                          part_of(control_of(options), 0.5, 1));
  }
  return page_of(facts, contents);
}

std::string vaccination_page(const Contagion& model, const Start& start,
                             const ChoiceOptions& options, const Plan& plan,
                             const Presentation& presentation) {
  const std::optional<Cuts> cuts = check_fit(plan, true, presentation, model.vertex_count(),
                                             model_of(model).lines, options.keep);
  Baselines rivals = vaccination_baselines(model, start, plan.vertices, for_part(options, 0, 0.5),
                                           OwnFigures::known);
  rivals.plan = plan.outcome;
  rivals.plan_error = plan.last_error;
  const Facts facts{model.vertex_count(),   options, plan, rivals, presentation,
                    cuts ? &*cuts : nullptr};
  const bool counts_values = model_of(model).counts_values;
  Contents contents{cuts ? "closed" : "vaccinated",
                    counts_values ? "Expected value of the cases" : "Expected cases",
                    cuts ? "Edges closed" : "Doses",
                    vaccination_sentences(facts, start, counts_values)};
  // By generation, a large network would take as long again as its plan.
  if (model_of(model).timing || is_drawn(model.vertex_count()))
    contents.course = data_of(courses_with_and_without(model, start, plan.vertices, options.seed,
                                                       part_of(control_of(options), 0.5, 0.5)));
  contents.add_column("", "Saves", gains_along(plan.outcome));
  contents.add_column("cases", counts_values ? "Value" : "Cases", estimates(plan.outcome));
  contents.add_column("cost", "Cost", plan.cost);
  contents.drawing = shaded(model, presentation, control_of(options), [&](const Control& control) {
    return Shading{std::string(common::plan_legend[1]),
                   chances_along_doses(model, start, plan.vertices, options.seed, control),
                   start.sources.value_or(VertexList()), model_of(model).efficacy < 1};
  });
  return page_of(facts, contents);
}

std::string spreaders_page(const Contagion& model, const ChoiceOptions& options, const Plan& plan,
                           const Presentation& presentation) {
  check_fit(plan, true, presentation, model.vertex_count());
  Baselines rivals =
      spreader_baselines(model, plan.vertices, for_part(options, 0, 0.5), OwnFigures::known);
  rivals.plan = plan.outcome;
  rivals.plan_error = plan.last_error;
  const Facts facts{model.vertex_count(), options, plan, rivals, presentation};
  const bool counts_values = model_of(model).counts_values;
  Contents contents{"chosen",
                    counts_values ? "Expected value reached" : "Expected vertices reached",
                    "Sources", spreader_sentences(facts, counts_values)};
  contents.add_column("", "Adds", gains_along(plan.outcome));
  contents.add_column("reach", "Reach", estimates(plan.outcome));
  contents.add_column("cost", "Cost", plan.cost);
  contents.add_column("reach_error", "Error", estimates(plan.errors));
  contents.drawing = shaded(model, presentation, control_of(options), [&](const Control& control) {
    return Shading{std::string(common::spreader_legend[1]),
                   chances_along_sources(model, plan.vertices, options.seed, control)};
  });
  return page_of(facts, contents);
}

}  // namespace collinf::detail::page
