#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "src/contagion/time/contacts.hpp"
#include "src/contagion/time/exponential.hpp"
#include "src/support/figures.hpp"

namespace collinf::detail {

namespace {

using VisitContact = std::function<void(Vertex tail, Vertex head, double time, double hazard)>;
using ContactSource = std::function<void(const VisitContact&)>;

/// Lays contacts out in streams, and sums them into arcs.
class StreamBuilder {
 public:
  /// The contacts have their calendar, and without `has_hazards` their common hazard.
  StreamBuilder(Timing& timing, Vertex size, bool has_hazards)
      : timing_(timing),
        contacts_(timing.contacts),
        has_hazards_(has_hazards),
        starts_(size + std::size_t{2}),
        sums_(size, -1) {}

  Chances build(const ContactSource& source, Monitor& monitor) {
    distribute(source);
    std::vector<std::vector<Contact>> lists(monitor.threads());
    parallel_for(monitor, sums_.size(), 64,
                 [&](std::size_t tail, std::size_t end, std::size_t worker) {
                   for (; tail < end; ++tail) sort(tail, lists[worker], std::less());
                 });
    Chances arcs;
    for (std::size_t tail = 0; tail < sums_.size(); ++tail) {
      const double hazard = add_arcs(tail, arcs);
      add_streams(tail, transmissions_in_illness(hazard) > 0.5 * static_cast<double>(heads_.size()),
                  lists[0]);
      monitor.tick(starts_[tail + 1] - starts_[tail]);
    }
    contacts_.first_streams.push_back(static_cast<std::uint32_t>(contacts_.streams.size()));
    contacts_.streams.push_back({starts_.back(), no_vertex});
    for (std::size_t place = 0; place < contacts_.times.size(); place += Contacts::mark_gap)
      contacts_.marks.push_back(contacts_.times[place]);
    return arcs;
  }

 private:
  using Contact = std::tuple<double, Vertex, double>;  // Its time, head and hazard.

  // Counted two places on and filled one place on, each list's end becomes the next one's start.
  void distribute(const ContactSource& source) {
    source([&](Vertex tail, Vertex, double, double) { ++starts_[tail + std::size_t{2}]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    contacts_.times.resize(starts_.back());
    contacts_.heads.resize(starts_.back());
    contacts_.hazards.resize(has_hazards_ ? starts_.back() : 0);
    source([&](Vertex tail, Vertex head, double time, double hazard) {
      store(starts_[tail + std::size_t{1}]++, {time, head, hazard});
    });
  }

  [[nodiscard]] double hazard_at(std::size_t place) const {
    return has_hazards_ ? contacts_.hazards[place] : contacts_.common;
  }

  void store(std::size_t place, const Contact& contact) {
    contacts_.times[place] = std::get<0>(contact);
    contacts_.heads[place] = std::get<1>(contact);
    if (has_hazards_) contacts_.hazards[place] = std::get<2>(contact);
  }

  // By all three, so that no result depends on the order of the rows.
  template <class IsBefore>
  void sort(std::size_t tail, std::vector<Contact>& list, const IsBefore& is_before) {
    list.clear();
    for (std::size_t place = starts_[tail]; place < starts_[tail + 1]; ++place)
      list.emplace_back(contacts_.times[place], contacts_.heads[place], hazard_at(place));
    std::sort(list.begin(), list.end(), is_before);
    for (std::size_t i = 0; i < list.size(); ++i) store(starts_[tail] + i, list[i]);
  }

  // The time over which the record's hazard comes once, and how much of that a case can use. One
  // that falls ill at a random time has half of a single record before it.
  [[nodiscard]] std::pair<double, double> cycle_and_window() const {
    const auto [period, end, span] = contacts_.calendar;
    const double once = std::isfinite(period) ? period : span > 0 ? span : 1;
    return {once, std::min(timing_.window(), std::isfinite(end) ? std::max(end, once) / 2 : end)};
  }

  [[nodiscard]] double transmissions_in_illness(double hazard) const {
    const auto [once, window] = cycle_and_window();
    return hazard > 0 ? hazard * std::min(timing_.illness.mean_length(), window) / once : 0;
  }

  // Returns the vertex's whole hazard, and leaves its neighbours in `heads_`.
  double add_arcs(std::size_t tail, Chances& arcs) {
    heads_.clear();
    for (std::size_t place = starts_[tail]; place < starts_[tail + 1]; ++place) {
      double& sum = sums_[contacts_.heads[place]];
      if (sum < 0) heads_.push_back(contacts_.heads[place]);
      sum = std::max(sum, 0.0) + hazard_at(place);
    }
    std::sort(heads_.begin(), heads_.end());
    const auto [once, window] = cycle_and_window();
    double total = 0;
    for (const Vertex head : heads_) {
      total += sums_[head];
      arcs.append(head, timing_.illness.chance_at(std::exchange(sums_[head], -1) / once, window),
                  true);
    }
    arcs.end_list();
    return total;
  }

  void add_streams(std::size_t tail, bool for_each_head, std::vector<Contact>& list) {
    if (for_each_head) {
      sort(tail, list, [](const Contact& a, const Contact& b) {
        return std::tie(std::get<1>(a), a) < std::tie(std::get<1>(b), b);
      });
    }
    contacts_.first_streams.push_back(static_cast<std::uint32_t>(contacts_.streams.size()));
    for (std::uint32_t place = starts_[tail]; place < starts_[tail + 1]; ++place) {
      const Vertex head = for_each_head ? contacts_.heads[place] : no_vertex;
      if (place == starts_[tail] || head != contacts_.streams.back().head) {
        contacts_.streams.push_back({place, head});
      } else if (has_hazards_) {
        contacts_.hazards[place] += contacts_.hazards[place - 1];
      }
    }
  }

  Timing& timing_;
  Contacts& contacts_;
  bool has_hazards_;
  Buffer<std::uint32_t> starts_;  // Of each vertex's contacts.
  Buffer<double> sums_;           // Of the current vertex's hazards, by head; -1 for no contact.
  VertexList heads_;
};

/// A certain contact gets a finite one, so that hazards can be summed.
double hazard_of(double chance, double exposure) {
  return exposure > 0 ? std::min(-std::log1p(-chance) * exposure, Exponential::beyond_all) : 0;
}

/// The earliest time and the latest.
std::pair<double, double> checked_range(const std::vector<double>& times) {
  for (std::size_t edge = 0; edge < times.size(); ++edge) {
    if (std::isfinite(times[edge])) continue;
    throw EdgeError("time must be given for every contact, but ", edge,
                    std::isnan(times[edge]) ? " has none" : " has " + spelled(times[edge]));
  }
  if (times.empty()) return {0, 0};
  const auto [first, last] = std::minmax_element(times.begin(), times.end());
  if (!std::isfinite(*last - *first)) refuse("the record's length", "finite", *last - *first);
  return {*first, *last};
}

/// The time of the first contact of a record's second half: the end of the longest pause that
/// leaves each half a third of the contacts or more, which is usually a night.
std::optional<double> middle_of(const Contacts& contacts) {
  Buffer<double> times = contacts.times;
  const auto first = times.begin() + std::ssize(times) / 3;
  const auto last = times.end() - std::ssize(times) / 3;
  std::nth_element(times.begin(), first, times.end());
  std::nth_element(first, last, times.end());
  std::sort(first, last);
  std::pair<double, std::optional<double>> longest{0, std::nullopt};
  for (auto time = first; time != last && time + 1 != last; ++time) {
    if (time[1] - time[0] > longest.first) longest = {time[1] - time[0], time[1]};
  }
  return longest.second;
}

Model half_of(const Model& whole, double from, double to, Monitor& monitor) {
  const Timing& timing = *whole.timing;
  const Calendar& calendar = timing.contacts.calendar;
  double span = 0;
  double count = 0;
  const ContactSource source = [&](const VisitContact& visit) {
    timing.contacts.for_each([&](Vertex tail, Vertex head, double time, double hazard) {
      if (time >= from && time < to) visit(tail, head, time - from, hazard);
    });
  };
  source([&](Vertex, Vertex, double time, double) {
    span = std::max(span, time);
    ++count;
  });
  // It repeats so often that it has as many contacts in a day as the whole.
  const double part = count / static_cast<double>(timing.contacts.times.size());
  Model half{.is_symmetric = whole.is_symmetric,
             .values = whole.values,
             .total_value = whole.total_value,
             .efficacy = whole.efficacy,
             .people = whole.people,
             .timing = Timing{timing.kind, timing.illness, timing.horizon}};
  half.timing->contacts = {{std::max(span, part * calendar.cycle()), calendar.end, span}};
  half.timing->contacts.common = timing.contacts.common;
  half.arcs = StreamBuilder(*half.timing, whole.people, !timing.contacts.hazards.empty())
                  .build(source, monitor);
  return half;
}

}  // namespace

void set_contacts(Model& model, const EdgeSource& edges, const ContagionOptions& options,
                  Monitor& monitor) {
  constexpr double seconds_in_a_day = 86'400;
  const std::vector<double>& times = *options.time.values;
  const double unit = options.time.are_dates ? seconds_in_a_day : 1;
  const std::pair<double, double> range = checked_range(times);
  const double span = (range.second - range.first) / unit;
  const double period = options.period.value_or(no_period);
  if (period < span) {
    refuse("period",
           "at least the record's length, " + rounded(span, 7) +
               (options.time.are_dates ? " days" : "") + ", or none",
           rounded(period, 7));
  }
  const auto& figures =
      options.transmission.values ? options.transmission.values : options.exposure.values;
  const double common = hazard_of(options.beta.value_or(0), 1);
  const auto hazard = [&](std::size_t edge) {
    if (!figures) return common;
    return options.beta ? hazard_of(*options.beta, (*figures)[edge])
                        : hazard_of((*figures)[edge], 1);
  };
  const Mode mode = options.mode.value_or(Mode::all);
  const ContactSource source = [&](const VisitContact& visit) {
    std::size_t edge = 0;
    edges.read([&](std::span<const Edge> batch) {
      for (const auto [from, to] : batch) {
        const double time = (times[edge] - range.first) / unit;
        const double own = hazard(edge++);
        if (from != to && mode != Mode::in) visit(from, to, time, own);
        if (from != to && mode != Mode::out) visit(to, from, time, own);
      }
      monitor.tick(batch.size());
    });
  };
  Timing& timing = *model.timing;
  timing.contacts = {{period, std::isfinite(period) ? HUGE_VAL : span, span}};
  timing.contacts.common = common;
  model.arcs =
      StreamBuilder(timing, edges.vertex_count, figures.has_value()).build(source, monitor);
}

std::optional<std::array<Model, 2>> halves_of(const Model& model, Monitor& monitor) {
  if (!model.has_contacts()) return {};
  const Contacts& contacts = model.timing->contacts;
  // Whether plain numbers make two days is not known, so they are always halved.
  if (model.timing->has_dates && contacts.calendar.span < 1) return {};
  const std::optional<double> middle = middle_of(contacts);
  if (!middle) return {};
  return std::array{half_of(model, 0, *middle, monitor),
                    half_of(model, *middle, HUGE_VAL, monitor)};
}

}  // namespace collinf::detail
