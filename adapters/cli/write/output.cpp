#include "write/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "errors.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& path, int error) {
  throw FileError(path, std::string("cannot write: ") + std::strerror(error));
}

/// Returns an errno, or 0.
int write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    // macOS refuses a longer write.
    const ssize_t count =
        write(descriptor, content.data(), std::min<std::size_t>(content.size(), INT_MAX));
    if (count < 0 && errno != EINTR) return errno;
    content.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  return 0;
}

/// Where a path leads: to a descriptor that is open already, or to a file, which need not exist.
struct Destination {
  int descriptor = -1;
  fs::path file{};
};

// Links are followed one at a time, because /dev/stderr leads through a descriptor to whatever file
// the shell opened, perhaps to append to it.
Destination resolve(const std::string& path) {
  constexpr int most_links = 40;
  if (path.empty() || path == "-") return {STDOUT_FILENO};
  const fs::path own_descriptors = "/proc/" + std::to_string(getpid()) + "/fd";
  fs::path target = fs::absolute(path);
  for (int link = 0; link < most_links; ++link) {
    std::error_code error;
    const fs::path folder = fs::canonical(target.parent_path(), error);
    if (error) fail(path, error.value());
    const std::optional<std::uint64_t> number = as_count(target.filename().string());
    if (number && *number <= INT_MAX && (folder == own_descriptors || folder == "/dev/fd")) {
      return {static_cast<int>(*number)};
    }
    target = folder / target.filename();
    const fs::path next = fs::read_symlink(target, error);
    if (error) return {-1, target};
    target = folder / next;
  }
  fail(path, ELOOP);
}

/// Gives a new file the owner, group and mode of the one that it will replace. Returns false if the
/// replacement would lose something all the same: the owner, or the old file's other names.
bool inherit(int descriptor, const fs::path& target) {
  struct stat old {};
  if (stat(target.c_str(), &old) != 0) {
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, static_cast<mode_t>(0666 & ~mask));  // Some file systems have no modes.
    return true;
  }
  const bool keeps_owner = fchown(descriptor, old.st_uid, old.st_gid) == 0;
  fchmod(descriptor, static_cast<mode_t>(old.st_mode & 0777));
  return keeps_owner && old.st_nlink == 1;
}

int write_in_place(const fs::path& target, std::string_view content) {
  const int descriptor = open(target.c_str(), O_WRONLY | O_TRUNC);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, content);
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

/// Holds Ctrl-C back while a temporary file exists. No other thread is alive to take it.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t held{};
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

int replace_file(const fs::path& target, std::string_view content) {
  const SignalsHeld held;
  std::string temporary = (target.parent_path() / ".collinf-XXXXXX").string();
  const int descriptor = mkstemp(temporary.data());
  if (descriptor < 0) return errno;
  const bool can_replace = inherit(descriptor, target);
  int error = write_all(descriptor, content);
  if (error == 0 && fsync(descriptor) != 0) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && can_replace) {
    if (std::rename(temporary.c_str(), target.c_str()) == 0) return 0;
    error = errno;
  }
  unlink(temporary.c_str());
  // The copy has shown that there is room.
  return error == 0 ? write_in_place(target, content) : error;
}

bool is_device_or_pipe(const fs::path& target) {
  std::error_code ignored;
  return fs::is_other(target, ignored);
}

}  // namespace

void check_output(const std::string& path) {
  const auto [descriptor, target] = resolve(path);
  if (descriptor >= 0 || is_device_or_pipe(target)) return;
  if (fs::is_directory(target)) fail(path, EISDIR);
  if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail(path, errno);
  if (access(target.parent_path().c_str(), W_OK) != 0) fail(path, errno);
}

void write_output(const std::string& path, std::string_view content) {
  // A limit on file size must come back as an error, and not end the process.
  std::signal(SIGXFSZ, SIG_IGN);
  const auto [descriptor, target] = resolve(path);
  int error = 0;
  if (descriptor >= 0) {
    error = write_all(descriptor, content);
  } else {
    error =
        is_device_or_pipe(target) ? write_in_place(target, content) : replace_file(target, content);
  }
  if (error != 0) fail(descriptor == STDOUT_FILENO ? "standard output" : path, error);
}

}  // namespace collinf::cli
