#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "src/stages/cuts/cut_front.hpp"
#include "src/stages/cuts/cut_search.hpp"
#include "src/stages/cuts/piercing.hpp"
#include "src/stages/cuts/priced_cuts.hpp"

namespace collinf::detail {

namespace {

class CutSearch {
 public:
  CutSearch(const CutNetwork& network, double limit, Random& random, Monitor& monitor)
      : network_(network),
        limit_(limit),
        random_(random),
        monitor_(monitor),
        priced_(network, limit, monitor),
        piercing_(network, limit, monitor),
        front_(network, limit) {
    for (Vertex node = 0; node < network.size(); ++node) {
      total_ += network.value(node);
      are_values_whole_ &= network.value(node) == std::floor(network.value(node));
      if (network.value(node) > 0) valued_.push_back(node);
    }
  }

  void run(QuotaLeft quota_left) {
    const auto root = branches_.emplace(total_, Branch{});
    explore({}, true);
    branches_.erase(root);
    // Pieces that came too early may fit the entries that the front has gained since.
    constexpr double offers_again = 8;
    double offered_at = 0;
    std::size_t growing = 0;
    for (quota_left.step(work()); quota_left.goes_on() && !is_proved();
         quota_left.step(work() - quota_left.taken())) {
      if (static_cast<double>(growing) > growing_share * static_cast<double>(work()) &&
          branches_.size() < most_branches) {
        branch();
      } else {
        const std::size_t before = work();
        grow(piercing_.work() + static_cast<std::size_t>(quota_left.steps() / offers_again));
        growing += work() - before;
      }
      if (quota_left.done() > offered_at + 1 / offers_again) {
        offered_at = quota_left.done();
        offer_pieces_again();
      }
      monitor_.report(quota_left.done());
    }
    if (!is_proved()) offer_pieces_again();
  }

  CutsFound found() && {
    CutsFound all{{}, std::move(corners_), is_proved() ? best() : branches_.begin()->first};
    for (const CutFront::Entry& entry : front_.entries()) all.front.push_back(items_of(entry));
    return all;
  }

 private:
  using Arc = CutNetwork::Arc;
  using Corner = PricedCuts::Corner;

  /// Some fixings, and the node to fix next.
  struct Branch {
    std::vector<Fixing> fixings{};
    Vertex node = 0;
  };

  // Growing finds most of the answers. Branching lowers the bound, and trims cuts that are too
  // dear.
  static constexpr double growing_share = 0.6;
  // For the memory, under a long time limit.
  static constexpr std::size_t most_branches = 100'000;

  [[nodiscard]] std::size_t work() const {
    return priced_.work() + piercing_.work() + front_.work() + work_;
  }
  [[nodiscard]] double best() const { return front_.entries().back().value; }
  [[nodiscard]] bool may_beat_best(double bound) const { return bound > best() * (1 + 1e-9); }
  [[nodiscard]] bool is_proved() const {
    return branches_.empty() || !may_beat_best(branches_.begin()->first);
  }

  [[nodiscard]] CutOff items_of(const auto& cut) const {
    CutOff off{{}, cut.cost, cut.value};
    for (const Arc arc : cut.arcs) off.items.push_back(network_.item(arc));
    return off;
  }

  template <class List>
  auto any_of(const List& list) -> const auto& {
    return list[random_.below(list.size())];
  }

  void branch() {
    const auto top = branches_.begin();
    for (const bool is_cut_off : {true, false}) {
      std::vector<Fixing> fixings = top->second.fixings;
      fixings.push_back({top->second.node, is_cut_off});
      explore(std::move(fixings), false);
    }
    // Only now, so that the bound holds if the time runs out.
    branches_.erase(top);
  }

  void explore(std::vector<Fixing> fixings, bool is_root) {
    const std::vector<Corner> corners = priced_.corners(fixings, is_root);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      // Where there are many corners, neighbours differ little.
      constexpr std::size_t most_corners = 32;
      const std::size_t stride = is_root ? 1 + corners.size() / most_corners : corners.size();
      if (i + 2 < corners.size() && (corners.size() - i) % stride != 0) continue;
      const Cut whole = offer_by_pieces(priced_.order().first(corners[i].size));
      if (is_root) corners_.push_back(items_of(whole));
    }
    if (corners.empty() || corners.back().cost <= limit_) return;
    const Corner low = corners[corners.size() - 2];
    const Corner high = corners.back();
    double bound =
        low.value + (high.value - low.value) * (limit_ - low.cost) / (high.cost - low.cost);
    if (are_values_whole_) bound = std::floor(bound * (1 + 1e-12));
    if (!may_beat_best(bound)) return;
    const VertexSpan between = priced_.order().subspan(low.size, high.size - low.size);
    undecided_.assign(between.begin(), between.end());
    branches_.emplace(std::min(bound, total_), Branch{std::move(fixings), by_value_from(between)});
  }

  Vertex by_value_from(VertexSpan nodes) {
    double total = 0;
    Vertex drawn = nodes.front();
    for (const Vertex node : nodes) {
      total += network_.value(node);
      if (random_.uniform() * total < network_.value(node)) drawn = node;
    }
    return drawn;
  }

  // Offers a cut and each of its connected pieces, and returns it.
  Cut offer_by_pieces(VertexSpan nodes) {
    const VertexSet inside(network_.size(), nodes);
    VertexSet listed(network_.size());
    Cut whole{{nodes.begin(), nodes.end()}};
    std::vector<Cut> pieces;
    for (const Vertex root : nodes) {
      if (!listed.insert(root)) continue;
      Cut& piece = pieces.emplace_back(Cut{{root}});
      for (std::size_t next = 0; next < piece.nodes.size(); ++next) {
        const Vertex node = piece.nodes[next];
        piece.value += network_.value(node);
        for (Arc arc = network_.begin(node); arc < network_.end(node); ++arc, ++work_) {
          const Vertex other = network_.other(arc);
          if (inside.contains(other) && listed.insert(other)) piece.nodes.push_back(other);
          if (inside.contains(other) || !network_.leads_in(arc)) continue;
          piece.arcs.push_back(arc);
          piece.cost += network_.cost(arc);
        }
      }
      whole.arcs.insert(whole.arcs.end(), piece.arcs.begin(), piece.arcs.end());
      whole.cost += piece.cost;
      whole.value += piece.value;
    }
    if (whole.cost <= limit_) front_.offer(whole);
    for (Cut& piece : pieces) {
      if (is_new_and_useful(piece.arcs, piece.cost, piece.value)) keep(std::move(piece));
    }
    return whole;
  }

  bool is_new_and_useful(std::span<const Arc> arcs, double cost, double value) {
    if (!front_.may_use(cost, value)) return false;
    std::uint64_t hash = 0;
    for (const Arc arc : arcs) hash += Random(arc).next();
    return seen_.insert(hash).second;
  }

  void keep(Cut piece) {
    monitor_.tick(piece.nodes.size());
    work_ += piece.nodes.size();
    front_.offer(piece);
    // The rest would add little but memory.
    constexpr std::size_t most_nodes_kept = 20'000'000;
    if (nodes_kept_ > most_nodes_kept) return;
    nodes_kept_ += piece.nodes.size();
    pieces_.push_back(std::move(piece));
  }

  void offer_pieces_again() {
    std::erase_if(pieces_,
                  [&](const Cut& piece) { return !front_.may_use(piece.cost, piece.value); });
    nodes_kept_ = 0;
    for (const Cut& piece : pieces_) {
      nodes_kept_ += piece.nodes.size();
      front_.offer(piece);
      monitor_.poll();
    }
  }

  bool pierce(Vertex node, std::size_t most_work) {
    work_ += 16;  // So that the quota is used even where nothing is open.
    if (!piercing_.is_open(node) || !piercing_.pierce(node, most_work)) return false;
    const Piercing::State& state = piercing_.state();
    if (!front_.may_use(state.cost, state.value)) return true;
    Cut piece{{}, state.rim, state.cost, state.value};
    std::erase_if(piece.arcs, [&](Arc arc) { return !network_.leads_in(arc); });
    if (!is_new_and_useful(piece.arcs, piece.cost, piece.value)) return true;
    piece.nodes.assign(piercing_.members().begin(), piercing_.members().end());
    keep(std::move(piece));
    return true;
  }

  // Grows a piece from one node, each time by the best of a few piercings. It starts anywhere, in a
  // good piece, or among the nodes that the latest prices left undecided.
  void grow(std::size_t most_work) {
    constexpr std::size_t tries_on_the_rim = 6;
    constexpr std::size_t tries_at_home = 2;
    const std::uint32_t kind = random_.below(3);
    const VertexList& from = kind == 0 || pieces_.empty() ? valued_
                             : kind == 1                  ? any_of(pieces_).nodes
                                                          : undecided_;
    VertexList home(kind == 0 ? 1 : 32);
    for (Vertex& node : home) node = any_of(from);
    piercing_.return_to({});
    if (!pierce(home.front(), most_work)) return;
    // Small pieces are the most use and the quickest, so each scale of cost gets as many turns.
    const double first_cost = std::max(piercing_.state().cost, limit_ / 1000);
    const double last_cost = first_cost * std::pow(2 * limit_ / first_cost, random_.uniform());
    while (piercing_.state().cost < std::min(last_cost, limit_)) {
      const Piercing::State before = piercing_.state();
      VertexList tries;
      for (const Arc arc : before.rim) {
        if (network_.leads_in(arc) && piercing_.is_open(network_.other(arc)))
          tries.push_back(network_.other(arc));
      }
      random_.shuffle(tries);
      tries.resize(std::min(tries.size(), tries_on_the_rim));
      for (std::size_t i = 0; i < tries_at_home; ++i) tries.push_back(any_of(home));
      std::pair<double, Vertex> choice{-1, no_vertex};
      for (const Vertex node : tries) {
        if (pierce(node, most_work)) {
          const Piercing::State& after = piercing_.state();
          const double worth =
              (after.value - before.value) / std::max(after.cost - before.cost, 1e-9 * limit_);
          choice = std::max(choice, {worth * (1 + random_.uniform()), node});
        }
        piercing_.return_to(before);
      }
      if (choice.second == no_vertex || !piercing_.pierce(choice.second, most_work)) return;
    }
  }

  const CutNetwork& network_;
  double limit_;
  Random& random_;
  Monitor& monitor_;
  PricedCuts priced_;
  Piercing piercing_;
  CutFront front_;
  double total_ = 0;
  bool are_values_whole_ = true;  // Then so is what any cut is worth.
  VertexList valued_;
  VertexList undecided_;
  std::vector<CutOff> corners_;
  std::multimap<double, Branch, std::greater<>> branches_;  // By their bounds.
  std::vector<Cut> pieces_;
  std::size_t nodes_kept_ = 0;
  std::unordered_set<std::uint64_t> seen_;  // The hashes of the pieces that were offered.
  std::size_t work_ = 0;
};

}  // namespace

CutsFound search_cuts(const CutNetwork& network, double limit, QuotaLeft quota_left, Random& random,
                      Monitor& monitor) {
  CutSearch search(network, limit, random, monitor);
  monitor.attempt({}, [&] { search.run(quota_left); });
  return std::move(search).found();
}

}  // namespace collinf::detail
