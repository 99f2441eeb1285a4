#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "collinf/contagion.hpp"
#include "collinf/options.hpp"
#include "page/coordinates.hpp"

// One HTML file that explains a result and lets a reader explore it. See docs/page.md.
//
// Each function takes the options that the result was made with. The page depends on their seed,
// and not on their threads. Each throws `std::invalid_argument` for a plan or coordinates that do
// not fit the graph, `std::bad_alloc` or `Cancelled`.

namespace collinf::detail::page {

/// More would be a cloud of dots that is slow to redraw, so the page then has no drawing.
inline constexpr Vertex most_vertices_drawn = 25'000;

/// A result as its host holds it, so that the page shows the same figures.
struct Plan {
  std::vector<Vertex> vertices{};  ///< Or edges, by their places in the graph's list.
  /// Before any vertex and after each: the cases or the reach. Empty for a plain dismantling.
  std::vector<double> outcome{};
  std::vector<double> cost{};    ///< Likewise; empty without costs.
  std::string summary{};         ///< The model and the standard errors, in words.
  std::vector<double> errors{};  ///< Of each entry of the outcome, if they are known.
  /// The best that was found for a few counts or costs, if anything was.
  std::vector<double> best_spent{};
  std::vector<double> best_outcome{};
  std::optional<double> bound{};  ///< With sources, the most that any set could cut off.
  std::optional<double> cap{};    ///< Needed with values.
  std::vector<double> score{};    ///< Of each vertex, if a score chose them.
  double last_error = 0;          ///< Of the last entry of the outcome.
};

/// The fields of any result that a page shows, as in common/fields.hpp.
void for_each_field(Plan& plan, const auto& visit) {
  for (const char* name : {"cases", "reach"}) visit(name, plan.outcome);
  visit("cost", plan.cost);
  visit("summary", plan.summary);
  visit("reach_error", plan.errors);
  for (const char* name : {"error_after", "standard_error"}) visit(name, plan.last_error);
  visit("best_spent", plan.best_spent);
  for (const char* name : {"best_cases", "best_reach"}) visit(name, plan.best_outcome);
  visit("bound", plan.bound);
  visit("score", plan.score);
  visit("max_component", plan.cap);
}

struct Presentation {
  std::function<std::string(Vertex)> name{};  ///< In UTF-8. Called on the calling thread.
  std::string title{};                        ///< Of the network; may be empty.
  std::optional<Coordinates> coordinates{};   ///< Without them the graph is laid out.
};

/// How much the options tell of an order of removals.
enum class Origin {
  these_options,
  this_method,  ///< Earlier releases did not keep the rest with a result.
  the_user,     ///< No method chose it.
};

/// The options name the method that was used. `edges` are the graph's as they were listed, and are
/// read only if edges were removed.
std::string dismantling_page(const Graph& graph, const EdgeSource& edges, const Options& options,
                             Origin origin, const Plan& plan, const Presentation& presentation);

std::string vaccination_page(const Contagion& model, const Start& start,
                             const ChoiceOptions& options, const Plan& plan,
                             const Presentation& presentation);

std::string spreaders_page(const Contagion& model, const ChoiceOptions& options, const Plan& plan,
                           const Presentation& presentation);

/// An element that holds a page within another, such as a notebook. Neither can reach the other's
/// script or style.
std::string framed(std::string_view page);

}  // namespace collinf::detail::page
