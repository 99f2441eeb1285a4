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

/// The ranking "random" has it in every comparison, and the others take the palette in turn.
inline constexpr std::string_view random_colour = "#6B7580";

/// From no chance of being reached to the highest. Lightness falls all along it, so it reads
/// without any sense of hue.
inline constexpr std::array<std::string_view, 5> chance_ramp{"#ECEAE2", "#FCCE68", "#F48634",
                                                             "#C42C22", "#600820"};

/// What is chosen, and what the shades show.
inline constexpr std::array<std::string_view, 4> plan_legend{"Vaccinated", "Chance of infection",
                                                             "Closed", "First case"};
inline constexpr std::array<std::string_view, 2> spreader_legend{"Source",
                                                                 "Chance of being reached"};

inline constexpr std::array<std::string_view, 3> network_legend{"Influencer", "Pieces, by colour",
                                                                "Left alone"};

/// With edges, values or sources. The last three are the pieces of a result with sources.
inline constexpr std::array<std::string_view, 6> damage_legend{
    "Cut edge", "Removed", "Source", "Has supply", "Loses supply", "Never had any"};

inline constexpr std::array<std::string_view, 2> choice_legend{"The first rows",
                                                               "Best found for so few"};

/// The titles of x and y, for a course in some `Course::unit`.
inline std::pair<std::string, std::string> course_titles(std::string_view unit) {
  return {unit == "generations" ? "Generation"
          : unit == "days"      ? "Days since the first infection"
                                : "Time since the first infection",
          "Vertices (band: nine runs in ten)"};
}

/// The titles of x and y, for one of a comparison's measures, or for "lambda", "eigenvalue",
/// "sizes", or "largest", which is not in shares.
inline std::pair<std::string, std::string> axis_titles(std::string_view measure, bool by_cost,
                                                       bool by_value) {
  if (measure == "sizes") return {"Outbreak size (dashed: the mean)", "Runs"};
  struct Titles {
    std::string_view measure, count, heads, value;
  };
  constexpr std::array<Titles, 5> by_steps{
      {{"cases", "Doses", "Expected cases", "Expected value of the cases"},
       {"reach", "Sources", "Expected reach", "Expected value reached"},
       {"largest", "Removed", "Largest component", "Value of the largest component"},
       {"lost", "Removed", "Vertices cut off", "Value cut off"},
       {"pairs", "Removed", "Connected pairs", "Connected pairs"}}};
  for (const Titles& own : by_steps) {
    if (own.measure == measure)
      return {std::string(by_cost ? "Cost" : own.count),
              std::string(by_value ? own.value : own.heads)};
  }
  return {by_cost ? "Share of the total cost spent" : "Share of vertices removed",
          measure == "lambda"       ? "Eigenvalue estimate, lambda"
          : measure == "eigenvalue" ? "Eigenvalue, lambda"
                                    : "Largest component, as a share"};
}

}  // namespace collinf::common
