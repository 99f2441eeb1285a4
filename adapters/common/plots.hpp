#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

// What the plots of R and Python share.

namespace collinf::common {

/// Okabe and Ito's colours, which colour-blind readers can tell apart. The yellow is darkened to
/// show on white, and black and grey are left for the influencers and the edges.
inline constexpr std::array<std::string_view, 7> palette{"#0072B2", "#D55E00", "#009E73", "#E69F00",
                                                         "#CC79A7", "#56B4E9", "#C9BB1F"};

inline constexpr std::array<std::string_view, 3> network_legend{"Influencer", "Pieces, by colour",
                                                                "Left alone"};

/// With edges, values or sources. The last three are the pieces of a result with sources.
inline constexpr std::array<std::string_view, 6> damage_legend{
    "Cut edge", "Removed", "Source", "Has supply", "Loses supply", "Never had any"};

inline constexpr std::array<std::string_view, 2> choice_legend{"The first rows",
                                                               "Best found for so few"};

/// The titles of x and y, for one of a comparison's measures, or for "lambda", "eigenvalue",
/// "sizes", or "largest", which is not in shares.
inline std::pair<std::string, std::string> axis_titles(std::string_view measure, bool by_cost,
                                                       bool by_value) {
  if (measure == "sizes") return {"Outbreak size (dashed: the mean)", "Runs"};
  if (measure == "cases")
    return {by_cost ? "Cost" : "Doses",
            by_value ? "Expected value of the cases" : "Expected cases"};
  if (measure == "reach")
    return {by_cost ? "Cost" : "Sources", by_value ? "Expected value reached" : "Expected reach"};
  if (measure == "largest")
    return {by_cost ? "Cost" : "Removed",
            by_value ? "Value of the largest component" : "Largest component"};
  if (measure == "lost")
    return {by_cost ? "Cost" : "Removed", by_value ? "Value cut off" : "Vertices cut off"};
  if (measure == "pairs") return {by_cost ? "Cost" : "Removed", "Connected pairs"};
  return {by_cost ? "Share of the total cost spent" : "Share of vertices removed",
          measure == "lambda"       ? "Eigenvalue estimate, lambda"
          : measure == "eigenvalue" ? "Eigenvalue, lambda"
                                    : "Largest component, as a share"};
}

}  // namespace collinf::common
