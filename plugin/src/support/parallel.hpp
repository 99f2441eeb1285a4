#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <exception>
#include <thread>

#include "src/support/monitor.hpp"

namespace collinf::detail {

/// Runs `work(worker, failed)` on up to `workers` threads; worker 0 is the calling thread. The
/// first exception sets `failed` and is thrown again once all have returned.
template <class Work>
void run_workers(Monitor& monitor, std::size_t workers, const Work& work) {
  std::atomic<bool> failed = false;
  if (workers <= 1) return work(std::size_t{0}, failed);
  std::exception_ptr error;
  monitor.team().run(workers, [&](std::size_t worker) {
    try {
      work(worker, failed);
    } catch (...) {
      if (!failed.exchange(true)) error = std::current_exception();
    }
  });
  if (error) std::rethrow_exception(error);
}

/// Calls `body(begin, end, worker)` on chunks of `grain` indices. The chunks do not depend on the
/// thread count, so neither does a result that is kept per index or per chunk.
template <class Body>
void parallel_for(Monitor& monitor, std::size_t count, std::size_t grain, const Body& body) {
  const std::size_t chunks = (count + grain - 1) / grain;
  std::atomic<std::size_t> next = 0;
  run_workers(monitor, std::min(monitor.threads(), chunks),
              [&](std::size_t worker, const std::atomic<bool>& failed) {
                for (std::size_t chunk = next++; chunk < chunks && !failed; chunk = next++) {
                  body(chunk * grain, std::min(count, (chunk + 1) * grain), worker);
                  if (worker == 0 && chunks > 1) monitor.poll();
                }
              });
}

/// Calls `task(index, monitor)` for long, independent tasks. Each gets a one-thread monitor of its
/// own; the calling thread's is linked to the hooks.
template <class Task>
void parallel_tasks(Monitor& monitor, std::size_t count, const Task& task) {
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> finished = 0;
  const std::size_t workers = std::max<std::size_t>(1, std::min(monitor.threads(), count));
  run_workers(monitor, workers, [&](std::size_t worker, const std::atomic<bool>& failed) {
    for (std::size_t index = next++; index < count && !failed; index = next++) {
      Control control{.threads = 1};
      control.cancelled = [&] {
        if (worker == 0) monitor.poll();
        return failed.load();
      };
      if (worker == 0) {
        control.progress = [&](std::string_view /*stage*/, double done) {
          monitor.report(share(index, count) + done * share(workers, count));
        };
      }
      Monitor own(control);
      task(index, own);
      ++finished;
    }
    // Only this thread may ask the hooks, so it keeps asking until the others are done.
    for (std::chrono::microseconds nap(50); worker == 0 && finished < count && !failed;) {
      monitor.poll();
      std::this_thread::sleep_for(nap);
      nap = std::min(2 * nap, std::chrono::microseconds(2000));
    }
  });
}

}  // namespace collinf::detail
