// On Linux: how many threads a call takes, and that it needs none of them.
#include <pthread.h>
#include <sched.h>
#include <sys/wait.h>

#include <filesystem>

#include "core/common.hpp"
#include "src/support/monitor.hpp"
#include "support/process.hpp"

namespace support {
namespace {

using collinf::detail::unlimited;
using collinf::detail::usable_threads;

std::size_t quota_given(const std::string& groups,
                        const std::vector<std::pair<std::string, std::string>>& files) {
  const Scratch root;
  std::filesystem::create_directories(root.path("proc/self"));
  root.write("proc/self/cgroup", groups);
  for (const auto& [name, content] : files) {
    const std::filesystem::path path = root.path("sys/fs/cgroup/" + name);
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << content;
  }
  return collinf::detail::cpu_quota(root.path(""));
}

/// Runs `body` in a child process, and returns whether it returned true.
template <class Body>
bool holds_in_child(const Body& body) {
  const pid_t child = fork();
  if (child == 0) _exit(body() ? 0 : 1);
  int status = 1;
  waitpid(child, &status, 0);
  return status == 0;
}

TEST_CASE("CPU quotas are found in both versions of control groups") {
  CHECK(quota_given("0::/\n", {{"cpu.max", "max 100000\n"}}) == unlimited);
  CHECK(quota_given("0::/\n", {{"cpu.max", "150000 100000\n"}}) == 2);
  CHECK(quota_given("0::/a/b\n",
                    {{"a/cpu.max", "50000 100000\n"}, {"a/b/cpu.max", "400000 100000\n"}}) == 1);
  CHECK(quota_given(
            "3:cpuset:/\n2:cpu,cpuacct:/docker/1f\n",
            {{"cpu/cpu.cfs_quota_us", "300000\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}}) == 3);
  CHECK(quota_given("1:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "-1\n"},
                                  {"cpu/cpu.cfs_period_us", "100000\n"}}) == unlimited);
  CHECK(quota_given("", {}) == unlimited);
}

TEST_CASE("the environment limits the threads") {
  const auto threads_under = [](const char* variable, const char* value, int wanted,
                                std::size_t expected) {
    return holds_in_child([&] {
      clearenv();
      setenv(variable, value, 1);
      return usable_threads(wanted, 16) == expected;
    });
  };
  CHECK(threads_under("OMP_NUM_THREADS", "3,2", 0, 3));
  CHECK(threads_under("OMP_NUM_THREADS", "3", 5, 5));
  CHECK(threads_under("OMP_NUM_THREADS", "64", 0, 16));
  CHECK(threads_under("OMP_NUM_THREADS", "many", 0, 16));
  CHECK(threads_under("OMP_THREAD_LIMIT", "4", 8, 4));
  CHECK(threads_under("_R_CHECK_LIMIT_CORES_", "TRUE", 8, 2));
  CHECK(threads_under("_R_CHECK_LIMIT_CORES_", "false", 0, 16));
}

TEST_CASE("affinity limits the threads") {
  CHECK(holds_in_child([] {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
    return sched_setaffinity(0, sizeof one, &one) == 0 &&
           collinf::detail::Monitor({}).threads() == 1;
  }));
}

TEST_CASE("a call works after a fork, and when no thread can be created") {
  const Edges graph = random_graph(40'000, 3);
  const Vertices expected = run_method(graph).vertices;
  CHECK(holds_in_child([&] { return run_method(graph).vertices == expected; }));
  CHECK(holds_in_child([&] {
    // No machine can give a thread this stack.
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, std::size_t{1} << 60U);
    return pthread_setattr_default_np(&attributes) == 0 && run_method(graph).vertices == expected;
  }));
}

}  // namespace
}  // namespace support
