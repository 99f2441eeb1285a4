#pragma once

#include <string>
#include <vector>

#include "collinf/dismantle.hpp"

namespace collinf::detail {

/// What a result's flags mean, in sentences that every host prints.
inline std::vector<std::string> notes_on(const Dismantling& result) {
  std::vector<std::string> notes;
  if (result.method == Method::best) {
    notes.emplace_back(result.proved_best ? "Proved best, though other sets may do as well."
                                          : "Not proved best: a longer search may do better.");
  }
  if (result.cuts_reinserted_order) {
    notes.emplace_back(
        "This is the head of a reinserted order, which works only as a whole. For the best set of "
        "this size use the method best, and for the method's own first picks, reinsertion none.");
  }
  if (result.cuts_nothing_off) {
    notes.emplace_back(
        "Nothing was cut off: the largest component lost only the removed vertices themselves.");
  }
  if (result.fell_back_on_hda) {
    notes.emplace_back("The time limit was too short for ci, so the search started from hda.");
  }
  return notes;
}

}  // namespace collinf::detail
