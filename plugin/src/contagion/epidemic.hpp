#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "src/contagion/model.hpp"
#include "src/contagion/percolation.hpp"
#include "src/contagion/start.hpp"
#include "src/contagion/words.hpp"

namespace collinf::detail {

/// A model with a start, ready to be sampled.
class Epidemic {
 public:
  /// Unless it `follows_arcs`, a symmetric model with no sources gets no sampler.
  Epidemic(const Model& model, Start start, Monitor& monitor, bool follows_arcs = false)
      : model_(model), start_(std::move(start)) {
    check_start(start_, people());
    if (model.is_symmetric && !start_.sources) percolation_.emplace(model.arcs, monitor);
    const bool counts_generations = model.timing && model.timing->kind == Timing::Kind::generations;
    if (follows_arcs || !percolation_ || counts_generations) sampler_ = &model.sampler(monitor);
  }

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Start& start() const { return start_; }
  [[nodiscard]] Vertex size() const { return model_.size(); }
  /// Those that can be a first case.
  [[nodiscard]] Vertex people() const { return model_.people; }
  [[nodiscard]] bool has_sources() const { return start_.sources.has_value(); }
  [[nodiscard]] bool starts_at_one() const { return !start_.sources && !start_.prevalence; }
  [[nodiscard]] double prevalence() const { return start_.prevalence.value_or(0); }
  [[nodiscard]] VertexSpan sources() const { return sources_in(start_); }

  /// Null unless a sample's components tell the outbreaks. If it is null, there is a sampler.
  [[nodiscard]] const Percolation* percolation() const {
    return percolation_ ? &*percolation_ : nullptr;
  }
  [[nodiscard]] const Sampler& sampler() const { return *sampler_; }
  [[nodiscard]] const Sampler* any_sampler() const { return sampler_; }

  /// Without sources, the chance that so many given vertices hold a first case.
  [[nodiscard]] double seeded(Vertex count) const {
    return start_.prevalence ? chance_of_any(*start_.prevalence, count)
                             : share(count, std::max(people(), 1U));
  }

  /// The chance that there is a first case at all.
  [[nodiscard]] double chance_of_start() const { return start_.prevalence ? seeded(people()) : 1; }

  /// Calls `visit(vertex)` for the first cases of one run, protected or not. With a tiny prevalence
  /// most runs would have none, so it draws only those that have some. Each thus counts
  /// `chance_of_start()`.
  template <class Visit>
  void for_each_first_case(Random& random, const Visit& visit) const {
    for (const Vertex source : sources()) visit(source);
    if (starts_at_one() && people() > 0) visit(random.below(people()));
    if (prevalence() == 0 || people() == 0) return;
    // The gaps between first cases are geometric, so the others need no coins.
    const double log_escape = std::log1p(-prevalence());
    const auto gap = [&](double chance) {
      return std::floor(std::log1p(-random.uniform() * chance) / log_escape);
    };
    for (double next = std::min(gap(chance_of_start()), people() - 1.0); next < people();) {
      visit(static_cast<Vertex>(next));
      next += 1 + gap(1);
    }
  }

  /// Two lines.
  [[nodiscard]] std::string description() const {
    return describe(model_.description, start_, people());
  }

 private:
  const Model& model_;
  Start start_;
  const Sampler* sampler_ = nullptr;
  std::optional<Percolation> percolation_;
};

}  // namespace collinf::detail
