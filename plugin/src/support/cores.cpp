#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <locale>
#include <sstream>
#include <string_view>
#include <thread>

#if defined(__linux__)
#include <sched.h>
#endif

#include "src/support/cores.hpp"
#include "src/support/team.hpp"

namespace collinf::detail {

namespace {

/// The text of a system file, or nothing. A file stream would swallow `std::bad_alloc` halfway.
std::istringstream system_file(const std::string& path) {
  std::ifstream file(path);
  std::istringstream text(std::string(std::istreambuf_iterator<char>(file), {}));
  text.imbue(std::locale::classic());
  return text;
}

/// The quota of one control group, of either version, in whole cores.
std::size_t group_quota(const std::string& folder) {
  double quota = 0;
  double period = 0;
  if (!(system_file(folder + "/cpu.max") >> quota >> period)) {
    system_file(folder + "/cpu.cfs_quota_us") >> quota;
    system_file(folder + "/cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? static_cast<std::size_t>(std::ceil(quota / period)) : unlimited;
}

/// The positive number that an environment variable starts with, if any.
std::size_t limit_in(const char* variable) {
  const char* text = std::getenv(variable);
  const auto limit = text == nullptr ? 0 : std::strtoll(text, nullptr, 10);
  return limit > 0 ? static_cast<std::size_t>(limit) : unlimited;
}

/// CRAN allows two cores while it checks a package.
std::size_t cran_limit() {
  const char* text = std::getenv("_R_CHECK_LIMIT_CORES_");
  const std::string_view value = text == nullptr ? "" : text;
  return value.empty() || value == "false" || value == "FALSE" || value == "False" ? unlimited : 2;
}

}  // namespace

std::size_t cpu_quota(const std::string& root) {
  std::size_t cores = unlimited;
  std::istringstream groups = system_file(root + "/proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    if (!controllers.empty() &&
        ("," + controllers).append(",").find(",cpu,") == std::string::npos) {
      continue;
    }
    const std::string mount =
        root + (controllers.empty() ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu");
    for (path += '/'; path.find('/') != std::string::npos;) {
      path.resize(path.rfind('/'));
      cores = std::min(cores, group_quota(mount + path));
    }
  }
  return cores;
}

std::size_t available_cores() {
#if !COLLINF_HAS_THREADS
  return 1;
#else
  if (pretended_cores > 0) return pretended_cores;
#if defined(__linux__)
  static const std::size_t quota = cpu_quota();
  cpu_set_t allowed;
  const bool is_known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  const unsigned cores =
      is_known ? static_cast<unsigned>(CPU_COUNT(&allowed)) : std::thread::hardware_concurrency();
  return std::clamp<std::size_t>(cores, 1, quota);
#else
  return std::max(std::thread::hardware_concurrency(), 1U);
#endif
#endif
}

std::size_t usable_threads(int wanted, std::size_t cores) {
  const std::size_t asked =
      wanted == 0 ? limit_in("OMP_NUM_THREADS") : static_cast<std::size_t>(wanted);
  return std::min({asked, cores, limit_in("OMP_THREAD_LIMIT"), cran_limit()});
}

}  // namespace collinf::detail
