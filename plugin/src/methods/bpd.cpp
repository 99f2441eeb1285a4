#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "src/graph/messages/shrinking_core.hpp"
#include "src/methods/strategies.hpp"

namespace collinf::detail {

namespace {

/// Belief propagation-guided decimation (Mugisha and Zhou, arXiv:1603.05781) on the spin model of
/// feedback vertex sets (Zhou, arXiv:1307.6948). Each round passes messages and removes the
/// vertices most likely to be empty, until no cycle is left.
///
/// With j absent, vertex i is empty with probability q0 and the root of its tree with qr:
///
///     q0 = 1 / z,   qr = e^x P / z,   z = 1 + e^x P (1 + S),
///
/// where, over the other neighbours, P is the product of q0 + qr and S is the sum of
/// (1 - q0) / (q0 + qr). A message holds those two terms.
class BpdSelector {
 public:
  explicit BpdSelector(const Problem& problem)
      : monitor_(problem.monitor),
        costs_(problem.costs),
        head_(problem),
        core_(problem.graph, {}, {0.7F, 1}, {1, 0}, monitor_) {}

  VertexList run() {
    find_usual_cost();
    for (int sweeps = first_sweeps; core_.size() > 0 && !head_.is_met(order_);
         sweeps = sweeps_per_round) {
      if (core_.compact() || fugacities_.empty()) set_fugacities();
      RowScratch scratch(core_.graph(), 2, monitor_);
      beliefs_.resize(core_.graph().slot_count());
      for (int sweep = 0; sweep < sweeps; ++sweep) {
        core_.graph().sweep(monitor_, [&](auto width, std::size_t slot, std::size_t worker) {
          update<width>(slot, scratch[worker]);
        });
      }
      decimate();
      monitor_.report(core_.progress());
    }
    return std::move(order_);
  }

 private:
  struct Message {
    float factor;
    float summand;
  };

  static constexpr float usual_x = 12;                 // The paper's.
  static constexpr float usual_fugacity = 162754.79F;  // e^x
  static constexpr float highest_x = 30;               // Beyond this, products could overflow.
  static constexpr int first_sweeps = 50;
  static constexpr int sweeps_per_round = 3;
  // The paper removes 1% a round after 10 sweeps. Smaller steps find smaller sets for like work.
  static constexpr std::size_t vertices_per_removal = 500;
  static constexpr float inertia = 0.3F;  // Damps oscillation.
  // Products over a hub's neighbours stop here. Such a hub is empty beyond doubt.
  static constexpr float tiny = 1e-25F;

  // Removals fall mostly on well-connected vertices, so their cost sets the scale.
  void find_usual_cost() {
    if (costs_.are_even()) return;
    std::vector<float> by_arc;
    const MessageGraph& graph = core_.graph();
    for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
      if (graph.degree(slot) == 0 || costs_.is_kept(graph.vertex_at(slot))) continue;
      by_arc.insert(by_arc.end(), graph.degree(slot), costs_.relative_cost(graph.vertex_at(slot)));
    }
    if (by_arc.empty()) return;
    const auto middle = by_arc.begin() + std::ssize(by_arc) / 2;
    std::nth_element(by_arc.begin(), middle, by_arc.end());
    usual_cost_ = *middle;
  }

  // x is in proportion to the cost while that is safe, and then to its logarithm.
  [[nodiscard]] float fugacity_of(Vertex vertex) const {
    const float ratio = costs_.relative_cost(vertex) / usual_cost_;
    if (ratio == 1) return usual_fugacity;
    return std::exp(
        std::min(ratio < 1 ? usual_x * ratio : usual_x + usual_x / 2 * std::log(ratio), highest_x));
  }

  void set_fugacities() {
    const MessageGraph& graph = core_.graph();
    fugacities_.assign(graph.slot_count(), usual_fugacity);
    for (Vertex slot = 0; slot < graph.slot_count() && !costs_.are_plain(); ++slot) {
      if (graph.degree(slot) > 0) fugacities_[slot] = fugacity_of(graph.vertex_at(slot));
    }
  }

  template <std::size_t Width>
  COLLINF_INLINE void update(std::size_t slot, float* scratch) {
    using F = Floats<Width>;
    Buffer<Message>& messages = core_.messages();
    const MessageGraph::Rows rows = core_.graph().rows_of(slot);
    F product = 1;
    F sum = 1;
    for (std::size_t row = 0; row < rows.count; ++row) {
      const auto in = FloatPairs<Width>::gather(core_.graph().arriving(messages, rows.arc(row)));
      in.first.store(scratch + 2 * row * Width);
      in.second.store(scratch + (2 * row + 1) * Width);
      product = greater(product * in.first, tiny);
      sum = sum + in.second;
    }
    (product * sum).store(&beliefs_[slot]);
    const F weight = product * F::load(&fugacities_[slot]);
    Message* const all = messages.data();
    for (std::size_t row = 0; row < rows.count; ++row) {
      const F root = weight / F::load(scratch + 2 * row * Width);
      const F occupied = root * greater(sum - F::load(scratch + (2 * row + 1) * Width), 1);
      const auto old = FloatPairs<Width>::load(all + rows.arc(row));
      FloatPairs<Width>{inertia * old.first + (1 - inertia) * (root + 1) / (occupied + 1),
                        inertia * old.second + (1 - inertia) * occupied / (root + 1)}
          .store(all + rows.arc(row));
    }
  }

  // The log of the odds that a vertex is empty, less a constant.
  float log_odds(Vertex slot) {
    double log_product = 0;
    double sum = 1;
    core_.graph().for_each_arc(slot, [&](MessageGraph::Arc arc) {
      const Message in = core_.messages()[core_.graph().reverse(arc)];
      log_product += std::log(in.factor);
      sum += in.summand;
    });
    return static_cast<float>(-log_product - std::log(sum));
  }

  void decimate() {
    const MessageGraph& graph = core_.graph();
    const auto score = [&](Vertex slot) {
      if (graph.degree(slot) == 0 || costs_.is_kept(graph.vertex_at(slot))) return -HUGE_VALF;
      // Scores are negative, except for hubs, which logarithms tell apart.
      const float scale = costs_.are_plain() ? 1 : fugacities_[slot] / usual_fugacity;
      return beliefs_[slot] > 1e-15F ? -beliefs_[slot] * scale : log_odds(slot) - std::log(scale);
    };
    for (const Ranked& entry :
         best_slots(graph, 1 + core_.size() / vertices_per_removal, monitor_, score)) {
      if (graph.degree(entry.slot) == 0) continue;
      order_.push_back(entry.vertex);
      core_.remove(entry.slot);
    }
  }

  Monitor& monitor_;
  const CostTable& costs_;
  HeadRule head_;
  float usual_cost_ = 1;
  Buffer<float> fugacities_;
  ShrinkingCore<Message> core_;
  Buffer<float> beliefs_;  // P (1 + S) over all neighbours.
  VertexList order_;
};

}  // namespace

/// The method's later steps: break the trees, then put vertices back. Greedy reinsertion often ends
/// lower when it starts from finer pieces: of the cap, half of it, and so on. The result changes
/// smoothly with that depth, so every third is tried, and then those beside the best.
Removals refine_forest(const Problem& problem, Selection feedback_set) {
  if (problem.options.reinsertion == Reinsertion::none) {
    return complete_as_asked(problem, std::move(feedback_set));
  }
  const auto depth_count =
      static_cast<std::size_t>(std::bit_width(problem.cap / problem.costs.least_cap()));
  std::map<std::size_t, Removals> results;
  // Returns the best depth so far.
  const auto try_depths = [&](const std::vector<std::size_t>& depths, double from, double to) {
    const Stage stage(problem.monitor, "reinserting", from, to);
    for (const std::size_t depth : depths) results[depth];
    parallel_tasks(problem.monitor, depths.size(), [&](std::size_t i, Monitor& monitor) {
      VertexList order = feedback_set.order;
      Components pieces =
          finish(problem.graph, problem.costs, order, problem.cap >> depths[i], monitor);
      results.at(depths[i]) = reinsert(std::move(pieces), problem.costs, std::move(order),
                                       problem.options.reinsertion, problem.cap, monitor);
    });
    return std::min_element(results.begin(), results.end(),
                            [&](const auto& a, const auto& b) {
                              return Cheaper{problem.costs}(a.second.order, b.second.order);
                            })
        ->first;
  };
  std::vector<std::size_t> depths;
  for (std::size_t depth = 0; depth < depth_count; depth += 3) depths.push_back(depth);
  const std::size_t best = try_depths(depths, 0, 0.7);
  depths = {best - 1, best + 1};
  std::erase_if(depths, [&](std::size_t depth) { return depth >= depth_count; });
  return std::move(results.at(try_depths(depths, 0.7, 1)));
}

Selection select_bpd(const Problem& problem) {
  const Stage stage(problem.monitor, "passing messages", 0, 1);
  return {BpdSelector(problem).run()};
}

}  // namespace collinf::detail
