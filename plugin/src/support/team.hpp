#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <system_error>
#include <thread>
#include <vector>

#include "collinf/detail/standard.hpp"

#if defined(COLLINF_NO_THREADS) || (defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS))
#define COLLINF_HAS_THREADS 0
#else
#define COLLINF_HAS_THREADS 1
#include <condition_variable>
#include <mutex>
#endif

#if COLLINF_HAS_THREADS && (defined(__unix__) || defined(__APPLE__))
#include <pthread.h>

#include <csignal>
#endif

#if COLLINF_EXTENSIONS && defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace collinf::detail {

#if COLLINF_HAS_THREADS

/// While it lives, new threads start with signals blocked, so that the host's handlers (R's
/// interrupt and profiler, for one) run on the host's threads.
class SignalsBlocked {
#if defined(__unix__) || defined(__APPLE__)
 public:
  SignalsBlocked() {
    sigset_t blocked;
    sigfillset(&blocked);
    for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) sigdelset(&blocked, fault);
    pthread_sigmask(SIG_BLOCK, &blocked, &before_);
  }
  SignalsBlocked(const SignalsBlocked&) = delete;
  SignalsBlocked& operator=(const SignalsBlocked&) = delete;
  ~SignalsBlocked() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
#endif
};

/// The helper threads of one call. They start at its first parallel job and end with the call, so
/// a fork between calls leaves nothing behind.
///
/// Helpers are volunteers. The caller starts on a job at once and, when no piece is left, waits
/// only for those that joined in. So a helper that has no core, or could not be created, holds
/// nobody up.
class Team {
 public:
  Team() = default;
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;

  ~Team() {
    {
      const std::lock_guard lock(mutex_);
      dismissed_ = true;
      ++postings_;
    }
    posted_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
  }

  /// Calls `work(0)` here, and `work(1)` up to `work(workers - 1)` on the helpers that turn up
  /// before it returns. `work` must not throw.
  template <class Work>
  void run(std::size_t workers, const Work& work) {
    hire(workers - 1);
    std::unique_lock lock = acquire();
    job_ = {&work, [](const void* any, std::size_t id) { (*static_cast<const Work*>(any))(id); }};
    vacancies_ = workers - 1;
    ++postings_;
    lock.unlock();
    for (std::size_t i = 1; i < workers; ++i) posted_.notify_one();
    work(std::size_t{0});
    lock = acquire();
    vacancies_ = 0;
    lock.unlock();
    wait(finished_, [&] { return busy_ == 0; });
  }

  /// How many of so many threads, this one included, the system grants.
  std::size_t granted(std::size_t workers) {
    hire(workers - 1);
    return std::min(workers, helpers_.size() + 1);
  }

 private:
  struct Job {
    const void* work = nullptr;
    void (*call)(const void* work, std::size_t worker) = nullptr;
  };

  void hire(std::size_t count) {
    if (helpers_.size() >= count || refused_) return;
    [[maybe_unused]] const SignalsBlocked blocked;
    try {
      while (helpers_.size() < count) helpers_.emplace_back([this] { serve(); });
    } catch (const std::system_error&) {
      refused_ = true;
    }
  }

  void serve() {
    for (std::uint64_t seen = 0;;) {
      std::unique_lock lock = wait(posted_, [&] { return postings_ != seen; });
      if (dismissed_) return;
      seen = postings_;
      if (vacancies_ == 0) continue;
      const std::size_t worker = vacancies_--;
      ++busy_;
      lock.unlock();
      job_.call(job_.work, worker);
      lock = acquire();
      if (--busy_ == 0) finished_.notify_one();
    }
  }

  // Leaves the core's resources to its other hardware thread.
  static void relax() {
#if COLLINF_EXTENSIONS && defined(__SSE2__)
    _mm_pause();
#elif COLLINF_EXTENSIONS && defined(__aarch64__)
    __asm__ __volatile__("isb");
#endif
  }

  // The lock is held for a few instructions, far less than sleeping on it would take.
  std::unique_lock<std::mutex> acquire() {
    std::unique_lock lock(mutex_, std::defer_lock);
    while (!lock.try_lock()) std::this_thread::yield();
    return lock;
  }

  // Jobs often follow each other faster than a thread can sleep and wake, so it stays awake for
  // about that long, and meanwhile offers its core to anyone who wants it.
  template <class Ready>
  std::unique_lock<std::mutex> wait(std::condition_variable& signal, const Ready& ready) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point bedtime = Clock::now() + std::chrono::microseconds(100);
    for (int turn = 1; !ready() && (turn % 256 != 0 || Clock::now() < bedtime); ++turn) {
      if (turn % 256 == 0) std::this_thread::yield();
      relax();
    }
    std::unique_lock lock = acquire();
    signal.wait(lock, ready);
    return lock;
  }

  std::mutex mutex_;  // Held for every change to what follows.
  std::condition_variable posted_;
  std::condition_variable finished_;
  Job job_;
  std::atomic<std::uint64_t> postings_ = 0;
  std::atomic<std::size_t> busy_ = 0;
  std::size_t vacancies_ = 0;
  bool dismissed_ = false;
  bool refused_ = false;
  std::vector<std::thread> helpers_;
};

#else

struct Team {
  template <class Work>
  void run(std::size_t /*workers*/, const Work& work) {
    work(std::size_t{0});
  }
  static std::size_t granted(std::size_t /*workers*/) { return 1; }
};

#endif

}  // namespace collinf::detail
