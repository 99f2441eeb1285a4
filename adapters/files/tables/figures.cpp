#include "files/tables/figures.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "files/errors.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

std::string_view without_spaces(std::string_view text) {
  return trimmed(after_spaces(text.substr(0, text.find_last_not_of(spaces) + 1)));
}

}  // namespace

bool Figures::offer(std::string_view name) {
  // More than a message would list, and few enough to search at each edge.
  constexpr std::size_t most_names = 100;
  has_weights_ = has_weights_ || lowercase(name) == "weight";
  if (!wanted_) return false;
  if (name == name_) return true;
  if (offered_.size() < most_names &&
      std::find(offered_.begin(), offered_.end(), name) == offered_.end()) {
    offered_.emplace_back(name);
  }
  // Of two that differ only in letter case, the one that the user spelled is meant.
  if (name != wanted_->source && (name_ || lowercase(name) != lowercase(wanted_->source)))
    return false;
  name_ = name;
  return true;
}

bool Figures::offer_weight() {
  if (wanted_ && wanted_->source == "3") call("weight");
  return offer("weight");
}

void Figures::set(std::size_t edge, std::string_view text, std::size_t line) {
  text = without_spaces(text);
  if (const auto seconds = dates_ ? dates_->read(text, edge) : std::nullopt) {
    values_.resize(std::max(values_.size(), edge + 1), unset);
    values_[edge] = *seconds;
    return;
  }
  const std::optional<double> value =
      line != 0 ? numbers_.read(text, line) : tables::NumberColumn().read(text, line);
  if (line != 0 && !value) throw FileError(text_, line, problem_with(text));
  if (!value && !fault_) fault_ = {edge, std::string(text)};
  set(edge, value.value_or(unset));
}

void Figures::set(std::size_t edge, double value) {
  if (values_.size() <= edge) values_.resize(edge + 1, unset);
  values_[edge] = value;
  if (!first_number_) first_number_ = edge;
}

std::string Figures::problem_with(std::string_view text) const {
  const std::string where = wanted_->option + " " + quote(wanted_->source);
  if (text.empty()) return (dates_ ? "has no time for " : "has no number for ") + where;
  return "has " + quote(text) + " for " + where +
         (dates_ ? ", which is neither a number nor a date such as 2024-03-01 09:05"
                 : ", which is not a number");
}

void Figures::refuse_name() const {
  const std::string problem = wanted_->option + " asks for " + quote(wanted_->source) + ", but ";
  throw FileError(text_.file,
                  problem + (offered_.empty() ? "the edges have no attributes"
                                              : "the edges have only " + listed(offered_)));
}

void Figures::settle_dates(Network& network) {
  if (!dates_ || !dates_->has_any()) return;
  if (first_number_)
    throw FileError(text_.file, network.edge_name(*first_number_) +
                                    " has a number for --time, where others have dates");
  try {
    dates_->settle(values_);
  } catch (const std::invalid_argument& error) {
    throw FileError(text_.file, std::string("--") + error.what());
  }
  network.has_dates = true;
}

void Figures::hand_to(Network& network) {
  network.is_weighted |= has_weights_;
  if (!wanted_) return;
  if (!name_ && network.edge_count() > 0) refuse_name();
  if (const auto& fault = numbers_.fault()) {
    throw FileError(text_, fault->place,
                    "has " + quote(fault->text) + " for " + wanted_->option + ", " + fault->reason);
  }
  if (values_.size() > network.edge_count())
    throw FileError(text_.file, wanted_->option + " finds more numbers than there are edges");
  values_.resize(network.edge_count(), unset);
  const std::optional<double> otherwise = as_number(without_spaces(default_));
  for (std::size_t edge = 0; edge < values_.size() && !fault_; ++edge) {
    if (!std::isnan(values_[edge])) continue;
    if (!otherwise) fault_ = {edge, default_};
    values_[edge] = otherwise.value_or(unset);
  }
  if (fault_)
    throw FileError(text_.file, network.edge_name(fault_->edge) + " " + problem_with(fault_->text));
  settle_dates(network);
  network.figures = std::move(values_);
  network.figure_name = name_.value_or(wanted_->source);
}

}  // namespace collinf::files
