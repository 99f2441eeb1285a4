#include <algorithm>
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

}  // namespace

TimedOutbreak::TimedOutbreak(const Model& model, const Sampler* sampler)
    : model_(&model),
      timing_(&timing_of(model)),
      sampler_(sampler),
      earliest_(model.size(), HUGE_VAL) {}

std::size_t TimedOutbreak::work() const {
  // A case takes about as long as ten in a search with no order, and a trial as half of one.
  return 10 * (cases_.size() + protected_.size()) + trials_ / 2 + 4;
}

void TimedOutbreak::expose(Vertex vertex, double time) {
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
  const double latent = timing_->illness.latent;
  const Calendar& calendar = timing_->contacts.calendar;
  const bool has_contacts = timing_->kind == Timing::Kind::contacts;
  // Times this close are one moment, which rounding must not tell apart.
  const double moment = has_contacts ? 0x1p-38 * (calendar.cycle() > 0 ? calendar.cycle() : 1) : 0;
  const double start =
      has_contacts && !are_known ? sample.start_coins().uniform() * calendar.cycle() : 0;
  const double last = std::min({start + timing_->horizon + moment, calendar.end + moment,
                                std::numeric_limits<double>::max()});
  for (const Vertex vertex : first_cases) expose(vertex, start);
  while (!agenda_.empty()) {
    const auto [time, vertex, infector] = agenda_.top();
    agenda_.pop();
    if (std::exchange(earliest_[vertex], settled) == settled) continue;
    if (doses.protects(sample, vertex) && (doses.ranks.empty() || doses.ranks[vertex] < given)) {
      protected_.push_back(vertex);
      continue;
    }
    Random coins = sample.coins_of(vertex);
    const double length = timing_->illness.draw_length(coins);
    cases_.push_back({vertex, infector, time - start, length});
    value_ += model_->value(vertex);
    // A contact at the very onset is too early, unless this is a first case.
    const double onset = time + latent + (infector == no_vertex ? -moment : moment);
    const double end = std::min(onset + length, last);
    if (has_contacts) {
      transmit_by_contacts(vertex, onset, end, coins);
    } else if (timing_->kind == Timing::Kind::rates) {
      transmit_at_rates(vertex, onset, end, coins);
    } else if (onset + 1 <= last) {
      // The step into the middle of an edge takes no time.
      sampler_->for_each_live(sample, vertex, [&](Vertex head) {
        expose(head, head < model_->people ? onset + 1 : onset);
      });
    }
  }
}

void TimedOutbreak::transmit_at_rates(Vertex tail, double onset, double end, Random coins) {
  const Chances& arcs = model_->arcs;
  const std::size_t last_arc = arcs.offsets[tail + 1];
  trials_ += last_arc - arcs.offsets[tail];
  for (std::size_t arc = arcs.offsets[tail]; arc < last_arc; ++arc) {
    const Vertex head = arcs.heads[arc];
    const double wait = timing_->waits.empty() ? timing_->common_wait : timing_->waits[arc];
    const double draw = coins.uniform();
    // The draw is below its -log(1 - draw), so most arcs fail without a logarithm.
    if (!(onset + draw * wait <= std::min(end, earliest_[head]))) continue;
    const double time = onset - std::log(1 - draw) * wait;
    if (time > end) continue;
    prefetch(&arcs.offsets[head]);
    expose(head, time);
  }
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
  if (!std::isfinite(period) && times[count - 1] <= phase) return;
  // With a common hazard, that is the unit.
  const double whole = hazards != nullptr ? hazards[count - 1] : static_cast<double>(count);
  for (std::size_t next = count_up_to(times, count, phase);; ++next) {
    trials_ += 4;
    const double draw = draw_exponential(coins);
    double place = hazards == nullptr ? static_cast<double>(next) + draw / contacts.common
                                      : (next == 0 ? 0 : hazards[next - 1]) + draw;
    if (!(place < whole)) {
      const double periods = std::floor(place / whole);
      cycle += periods * period;
      if (!(cycle <= end)) return;
      place = std::clamp(place - periods * whole, 0.0, whole);
    }
    next = std::min(
        hazards == nullptr ? static_cast<std::size_t>(place) : count_up_to(hazards, count, place),
        count - 1);
    if (cycle + times[next] > end) return;
    expose(contacts.heads[begin + next], cycle + times[next]);
    if (only_head != no_vertex) return;
  }
}

}  // namespace collinf::detail
