#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>

#include "src/contagion/time/timed_outbreak.hpp"

namespace collinf::detail {

namespace {

const Timing& timing_of(const Model& model) {
  static const Timing by_generations;
  return model.timing ? *model.timing : by_generations;
}

constexpr std::size_t tests_at_once = 64;

/// Calls `act(i)` for each i below `count` that passes `test`, in falling order. It makes many
/// tests before it acts, so that no branch or store waits for the memory that a test reads.
template <class Test, class Act>
void for_each_passing(std::size_t count, const Test& test, const Act& act) {
  while (count > 0) {
    const std::size_t block = std::min(count, tests_at_once);
    std::uint64_t passed = 0;
    for (std::size_t i = count - block; i < count; ++i)
      passed = 2 * passed + static_cast<std::uint64_t>(test(i));
    for (; passed != 0; passed &= passed - 1)
      act(count - 1 - static_cast<std::size_t>(std::countr_zero(passed)));
    count -= block;
  }
}

}  // namespace

TimedOutbreak::TimedOutbreak(const Model& model, const Sampler* sampler)
    : model_(&model),
      timing_(&timing_of(model)),
      sampler_(sampler),
      mean_length_(timing_->illness.mean_length()),
      earliest_(model.size(), HUGE_VAL) {}

std::size_t TimedOutbreak::work() const {
  // A case takes about as long as ten in a search with no order, and a trial as half of one.
  return 10 * (cases_.size() + protected_.size()) + trials_ / 2 + 4;
}

inline void TimedOutbreak::expose(Vertex vertex, double time) {
  if (!(time < earliest_[vertex])) return;
  earliest_[vertex] = time;
  agenda_.push({time, vertex, static_cast<std::uint32_t>(cases_.size() - 1)});
}

void TimedOutbreak::run(Sample sample, VertexSpan first_cases, bool are_known, const Doses& doses,
                        std::size_t given) {
  for (const Case& earlier : cases_) earliest_[earlier.vertex] = HUGE_VAL;
  for (const Vertex vertex : protected_) earliest_[vertex] = HUGE_VAL;
  cases_.clear();
  protected_.clear();
  value_ = 0;
  trials_ = 0;
  const Calendar& calendar = timing_->contacts.calendar;
  const bool has_contacts = timing_->kind == Timing::Kind::contacts;
  const double moment = has_contacts ? 0x1p-38 * (calendar.cycle() > 0 ? calendar.cycle() : 1) : 0;
  const double start =
      has_contacts && !are_known ? sample.start_coins().uniform() * calendar.cycle() : 0;
  const double last = std::min({start + timing_->horizon + moment, calendar.end + moment,
                                std::numeric_limits<double>::max()});
  const Terms terms{sample, doses, given, start, last, moment};
  if (timing_->kind == Timing::Kind::rates) {
    spread_at_rates(first_cases, terms);
  } else {
    spread_in_order(first_cases, terms);
  }
  for (const Case& one : cases_) value_ += model_->value(one.vertex);
}

inline bool TimedOutbreak::falls_ill(const Due& due, const Terms& terms, Random& coins) {
  const Doses& doses = terms.doses;
  if (doses.protects(terms.sample, due.vertex) &&
      (doses.ranks.empty() || doses.ranks[due.vertex] < terms.given)) {
    protected_.push_back(due.vertex);
    earliest_[due.vertex] = settled;
    return false;
  }
  const double length =
      mean_length_ * (timing_->illness.recovery > 0 ? exponential_.draw(coins) : 1);
  cases_.emplace_back() = {due.vertex, due.infector, due.time - terms.start, length};
  return true;
}

void TimedOutbreak::spread_in_order(VertexSpan first_cases, const Terms& terms) {
  for (const Vertex vertex : first_cases) expose(vertex, terms.start);
  while (!agenda_.empty()) {
    const Due due = agenda_.top();
    agenda_.pop();
    if (std::exchange(earliest_[due.vertex], settled) == settled) continue;
    Random coins = terms.sample.coins_of(due.vertex);
    if (!falls_ill(due, terms, coins)) continue;
    // A contact at the very onset is too early, unless this is a first case.
    const double onset = due.time + timing_->illness.latent +
                         (due.infector == no_vertex ? -terms.moment : terms.moment);
    if (timing_->kind == Timing::Kind::contacts) {
      transmit_by_contacts(due.vertex, onset, std::min(onset + cases_.back().length, terms.last),
                           coins);
    } else if (onset + 1 <= terms.last) {
      // The step into the middle of an edge takes no time.
      sampler_->for_each_live(terms.sample, due.vertex, [&](Vertex head) {
        expose(head, head < model_->people ? onset + 1 : onset);
      });
    }
  }
}

// At rates, whom a case infects and how much later do not depend on when it falls ill. So cases may
// be taken in rough order, a batch at a time, and one that proves to be earlier is taken again
// (Dong, Gu, Sun and Zhang 2021). That needs no heap, and lets memory be fetched ahead.
void TimedOutbreak::spread_at_rates(VertexSpan first_cases, const Terms& terms) {
  const Chances& arcs = model_->arcs;
  for (const Vertex vertex : first_cases) {
    if (std::exchange(earliest_[vertex], 0) != 0) waiting_.push_back({0, vertex, no_vertex});
  }
  // Smaller graphs stay in the cache.
  const bool is_large = arcs.heads.size() > 100'000;
  while (!waiting_.empty()) {
    take_soonest();
    for (std::size_t i = 0; i < soonest_.size(); ++i) {
      if (is_large) fetch_ahead(i);
      Random coins = terms.sample.coins_of(soonest_[i].vertex);
      if (falls_ill(soonest_[i], terms, coins)) transmit_at_rates(terms.last, coins);
    }
  }
  drop_overtaken_cases();
}

// The arcs of one that is soon to be taken, and the heads of one that comes before it.
void TimedOutbreak::fetch_ahead(std::size_t current) const {
  const Chances& arcs = model_->arcs;
  const auto arcs_ahead = [&](std::size_t by) {
    const Vertex tail = soonest_[std::min(current + by, soonest_.size() - 1)].vertex;
    return VertexSpan(arcs.heads)
        .subspan(arcs.offsets[tail], arcs.offsets[tail + 1] - arcs.offsets[tail]);
  };
  const VertexSpan later = arcs_ahead(6);
  prefetch(later.data());
  prefetch(later.data() + later.size());
  for (const Vertex head : arcs_ahead(2)) prefetch(&earliest_[head]);
}

// About a seventh. More would more often be taken again, and fewer would cost more passes.
void TimedOutbreak::take_soonest() {
  constexpr std::size_t looks = 6;
  double limit = HUGE_VAL;
  for (std::size_t look = 0; look < looks; ++look)
    limit = std::min(limit, waiting_[look * waiting_.size() / looks].time);
  soonest_.clear();
  for_each_passing(
      waiting_.size(), [&](std::size_t i) { return waiting_[i].time <= limit; },
      [&](std::size_t i) {
        soonest_.push_back(std::exchange(waiting_[i], waiting_.back()));
        waiting_.pop_back();
      });
  std::size_t standing = 0;
  for (const Due& due : soonest_) {
    prefetch(&model_->arcs.offsets[due.vertex]);
    const bool stands = due.time == earliest_[due.vertex];
    soonest_[standing] = due;
    standing += static_cast<std::size_t>(stands);
  }
  soonest_.resize(standing);
}

// From the latest case.
void TimedOutbreak::transmit_at_rates(double last, Random coins) {
  const Chances& arcs = model_->arcs;
  const Case& one = cases_.back();
  const double onset = one.time + timing_->illness.latent;
  const std::size_t first = arcs.offsets[one.vertex];
  const std::size_t degree = arcs.offsets[one.vertex + 1] - first;
  const Vertex* const heads = arcs.heads.data() + first;
  const double* const waits = timing_->waits.empty() ? nullptr : timing_->waits.data() + first;
  trials_ += degree;
  std::array<double, tests_at_once> times;  // NOLINT(*-member-init): each is set before it is read.
  const auto infects = [&](std::size_t i) {
    const double delay =
        exponential_.draw(coins) * (waits == nullptr ? timing_->common_wait : waits[i]);
    const double time = times[i % tests_at_once] = onset + delay;
    return static_cast<int>(delay <= one.length) & static_cast<int>(time <= last) &
           static_cast<int>(time < earliest_[heads[i]]);
  };
  for_each_passing(degree, infects, [&](std::size_t i) {
    earliest_[heads[i]] = times[i % tests_at_once];
    waiting_.emplace_back() = {times[i % tests_at_once], heads[i],
                               static_cast<std::uint32_t>(cases_.size() - 1)};
  });
}

void TimedOutbreak::drop_overtaken_cases() {
  places_.resize(cases_.size());
  std::uint32_t kept = 0;
  for (std::size_t i = 0; i < cases_.size(); ++i) {
    Case one = cases_[i];
    if (one.infector != no_vertex) one.infector = places_[one.infector];
    const bool stands = one.time == earliest_[one.vertex];
    places_[i] = stands ? kept : no_vertex;
    cases_[kept] = one;
    kept += static_cast<std::uint32_t>(stands);
  }
  cases_.resize(kept);
}

void TimedOutbreak::transmit_by_contacts(Vertex tail, double onset, double end, Random coins) {
  const Contacts& contacts = timing_->contacts;
  const double period = contacts.calendar.period;
  if (onset > end) return;
  const double cycle = std::isfinite(period) ? std::floor(onset / period) * period : 0;
  for (std::size_t stream = contacts.first_streams[tail]; stream < contacts.first_streams[tail + 1];
       ++stream) {
    // Each has coins of its own, which do not depend on who is ill already.
    Random own(coins.next());
    const Vertex head = contacts.streams[stream].head;
    if (head == no_vertex || earliest_[head] > onset)
      follow_stream(stream, cycle, onset - cycle, end, own);
  }
}

// Transmissions come as a Poisson process in the summed hazard, so the next is found by one draw,
// however many contacts and periods lie between. `cycle` is the start of the current period.
void TimedOutbreak::follow_stream(std::size_t stream, double cycle, double phase, double end,
                                  Random& coins) {
  const Contacts& contacts = timing_->contacts;
  const auto [begin, only_head] = contacts.streams[stream];
  const std::size_t count = contacts.streams[stream + 1].begin - begin;
  const double* const times = &contacts.times[begin];
  const double* const hazards = contacts.hazards.empty() ? nullptr : &contacts.hazards[begin];
  const double period = contacts.calendar.period;
  // With a common hazard, that is the unit.
  const double whole = hazards != nullptr ? hazards[count - 1] : static_cast<double>(count);
  for (std::size_t next = contacts.near_first_after(begin, begin + count, phase) - begin;; ++next) {
    trials_ += 4;
    const double draw = exponential_.draw(coins);
    double place = hazards == nullptr ? static_cast<double>(next) + draw / contacts.common
                                      : (next == 0 ? 0 : hazards[next - 1]) + draw;
    if (!(place < whole)) {
      const double periods = std::floor(place / whole);
      cycle += periods * period;
      phase = -HUGE_VAL;
      if (!(cycle <= end)) return;
      place = std::clamp(place - periods * whole, 0.0, whole);
    }
    next = std::min(
        hazards == nullptr ? static_cast<std::size_t>(place) : count_up_to(hazards, count, place),
        count - 1);
    const std::size_t mark = (begin + next) / Contacts::mark_gap;
    if (next >= Contacts::mark_gap && cycle + contacts.marks[mark] > end) return;
    const Vertex head = contacts.heads[begin + next];
    if (cycle + times[next] > end) return;
    if (times[next] <= phase) continue;
    expose(head, cycle + times[next]);
    if (only_head != no_vertex) return;
  }
}

}  // namespace collinf::detail
