#include "page/page.hpp"

#include <cstddef>
#include <numeric>
#include <utility>

#include "collinf/compare.hpp"
#include "collinf/version.hpp"
#include "common/tables/cells.hpp"
#include "common/tables/csv_cell.hpp"
#include "page/document.hpp"
#include "page/drawing.hpp"
#include "page/sentences.hpp"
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
AnyOptions for_first_half(AnyOptions options) {
  options.progress = part_of(control_of(options), 0, 0.5).progress;
  return options;
}

void check_fit(const Plan& plan, bool needs_outcome, const Presentation& presentation,
               Vertex vertex_count) {
  check_distinct("the result", plan.vertices, vertex_count);
  const std::size_t steps = plan.vertices.size() + 1;
  if ((needs_outcome && plan.outcome.size() != steps) ||
      (!plan.cost.empty() && plan.cost.size() != steps) ||
      (!plan.errors.empty() && plan.errors.size() != steps) ||
      plan.best_spent.size() != plan.best_outcome.size()) {
    throw std::invalid_argument("the result has been changed: its figures do not fit its vertices");
  }
  if (presentation.coordinates) check_coordinates(*presentation.coordinates, vertex_count);
}

/// To the digits of the tool's table, which "Save as CSV" must give too.
std::vector<double> estimates(std::vector<double> values) {
  for (double& value : values) value = tables::as_real(rounded(value)).value_or(value);
  return values;
}

bool is_drawn(Vertex vertex_count) {
  return vertex_count > 0 && vertex_count <= most_vertices_drawn;
}

std::vector<JsonObject> lines_of(const Baselines& baselines) {
  const auto line = [](std::string_view title, const std::vector<double>& values) {
    return JsonObject().add("title", title).add("values", values);
  };
  return {line("Plan", baselines.plan), line("Highest degree", baselines.degree),
          line("Chance", baselines.chance)};
}

std::string data_of(const Facts& facts, const Contents& contents) {
  const Plan& plan = facts.plan;
  std::vector<std::string> names;
  std::vector<std::string> csv_names;
  VertexList order;
  if (contents.drawing.data) {
    for (Vertex vertex = 0; vertex < facts.vertex_count; ++vertex)
      names.push_back(facts.presentation.name(vertex));
  }
  for (const Vertex vertex : plan.vertices) {
    order.push_back(contents.drawing.data ? vertex : static_cast<Vertex>(names.size()));
    if (!contents.drawing.data) names.push_back(facts.presentation.name(vertex));
    csv_names.push_back(tables::escape_csv(names[order.back()]));
  }
  std::vector<double> counts(order.size() + 1);
  std::iota(counts.begin(), counts.end(), 0);
  JsonObject data;
  data.add("done", contents.done).add("measure", contents.measure);
  data.add("axis", facts.compares_by_cost() ? "Cost" : contents.axis);
  data.add("spent", facts.compares_by_cost() ? plan.cost : counts);
  data.add("names", names).add("order", order).add("csvNames", csv_names);
  data.add("lines", lines_of(facts.baselines)).add("columns", contents.columns);
  // With costs but a count, the page goes by the count, and these by their cost.
  if (!plan.best_spent.empty() && facts.compares_by_cost() != plan.cost.empty())
    data.add("best", JsonObject().add("spent", plan.best_spent).add("values", plan.best_outcome));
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

/// The columns of the tool's `influencers`.
void add_removal_columns(Contents& contents, const Graph& graph, const Options& options,
                         const Plan& plan) {
  const Curve removed = curve(graph, plan.vertices, {.threads = 1, .cancelled = options.cancelled});
  VertexList degrees{0};
  for (const Vertex vertex : plan.vertices) degrees.push_back(graph.degree(vertex));
  contents.add_column("degree", "Degree", degrees);
  contents.add_column("largest_component", "Largest", removed.largest_component);
  contents.add_column("cost", "Cost", plan.cost);
  if (options.objective == Objective::pairs) contents.add_column("pairs", "Pairs", removed.pairs);
}

/// `shade(control)` simulates, and is called only if the network is drawn.
template <class Shade>
Drawing shaded(const Contagion& model, const Presentation& presentation, const Control& control,
               const Shade& shade) {
  if (!is_drawn(model.vertex_count())) return {};
  Monitor monitor(control);
  return drawing_of_chances(model, contacts_of(model_of(model), monitor),
                            shade(part_of(control, 0.5, 0.75)), presentation.coordinates,
                            part_of(control, 0.75, 1));
}

}  // namespace

std::string dismantling_page(const Graph& graph, const Options& options, Origin origin,
                             const Plan& plan, const Presentation& presentation) {
  const ChoiceOptions limits = choice_options_of(options);
  check_fit(plan, false, presentation, graph.vertex_count());
  const Baselines rivals = baselines(graph, plan.vertices, for_first_half(options));
  const Facts facts{graph.vertex_count(), limits, plan, rivals, presentation};
  Contents contents{
      "removed",
      rivals.measure == Measure::pairs ? "Pairs still connected" : "Vertices in the largest piece",
      "Vertices removed", dismantling_sentences(facts, options, origin)};
  if (origin != Origin::the_user)
    contents.method = "Method: " + std::string(name_of(options.method.value_or(Method::ci))) + ".";
  add_removal_columns(contents, graph, options, plan);
  if (is_drawn(graph.vertex_count())) {
    contents.drawing = drawing_of_pieces(graph, plan.vertices, presentation.coordinates,
                                         part_of(control_of(options), 0.5, 1));
  }
  return page_of(facts, contents);
}

std::string vaccination_page(const Contagion& model, const Start& start,
                             const ChoiceOptions& options, const Plan& plan,
                             const Presentation& presentation) {
  check_fit(plan, true, presentation, model.vertex_count());
  Baselines rivals = vaccination_baselines(model, start, plan.vertices, for_first_half(options));
  rivals.plan = plan.outcome;
  const Facts facts{model.vertex_count(), options, plan, rivals, presentation};
  const bool counts_values = !model_of(model).values.empty();
  Contents contents{"vaccinated", counts_values ? "Expected value of the cases" : "Expected cases",
                    "Doses", vaccination_sentences(facts, start, counts_values)};
  contents.add_column("cases", counts_values ? "Value" : "Cases", estimates(plan.outcome));
  contents.add_column("cost", "Cost", plan.cost);
  contents.drawing = shaded(model, presentation, control_of(options), [&](const Control& control) {
    return Shading{"Chance of infection",
                   chances_along_doses(model, start, plan.vertices, options.seed, control),
                   start.sources.value_or(VertexList())};
  });
  return page_of(facts, contents);
}

std::string spreaders_page(const Contagion& model, const ChoiceOptions& options, const Plan& plan,
                           const Presentation& presentation) {
  check_fit(plan, true, presentation, model.vertex_count());
  Baselines rivals = spreader_baselines(model, plan.vertices, for_first_half(options));
  rivals.plan = plan.outcome;
  const Facts facts{model.vertex_count(), options, plan, rivals, presentation};
  const bool counts_values = !model_of(model).values.empty();
  Contents contents{"chosen",
                    counts_values ? "Expected value reached" : "Expected vertices reached",
                    "Sources", spreader_sentences(facts, counts_values)};
  contents.add_column("reach", "Reach", estimates(plan.outcome));
  contents.add_column("cost", "Cost", plan.cost);
  contents.add_column("reach_error", "Error", estimates(plan.errors));
  contents.drawing = shaded(model, presentation, control_of(options), [&](const Control& control) {
    return Shading{"Chance of being reached",
                   chances_along_sources(model, plan.vertices, options.seed, control)};
  });
  return page_of(facts, contents);
}

}  // namespace collinf::detail::page
