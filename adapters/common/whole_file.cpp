#include "common/whole_file.hpp"

#if defined(_WIN32)
#include <io.h>
#else
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <random>
#include <string>
#include <system_error>

#include "common/tables/cells.hpp"

namespace collinf::common {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(int error) { throw std::system_error(error, std::generic_category()); }

/// In the same folder, since only there is a rename sure to be atomic.
fs::path temporary_beside(const fs::path& target) {
  return target.parent_path() / (".collinf-" + std::to_string(std::random_device()()));
}

}  // namespace

#if defined(_WIN32)

// A new file takes its rights from its folder here, so there is nothing to pass on.

void check_writable(const fs::path& path) {
  if (fs::is_directory(path)) fail(EISDIR);
  if (_waccess(path.c_str(), 2) != 0 && errno != ENOENT) fail(errno);
}

void write_whole(const fs::path& path, std::string_view content) {
  check_writable(path);
  const fs::path target = fs::weakly_canonical(path);
  const fs::path temporary = temporary_beside(target);
  std::FILE* file = _wfopen(temporary.c_str(), L"wb");
  if (file == nullptr) fail(errno);
  const bool is_written = std::fwrite(content.data(), 1, content.size(), file) == content.size() &&
                          std::fflush(file) == 0 && _commit(_fileno(file)) == 0;
  std::error_code error(is_written ? 0 : errno, std::generic_category());
  std::fclose(file);
  if (!error) fs::rename(temporary, target, error);
  if (!error) return;
  _wremove(temporary.c_str());
  fail(error.default_error_condition().value());
}

#else

namespace {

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
Destination resolve(const fs::path& path) {
  constexpr int most_links = 40;
  const fs::path own_descriptors = "/proc/" + std::to_string(getpid()) + "/fd";
  fs::path target = fs::absolute(path);
  for (int link = 0; link < most_links; ++link) {
    std::error_code error;
    // A bare container may have no /dev/fd, and the name still says what is meant.
    const fs::path given = target.parent_path();
    const fs::path folder = given == "/dev/fd" ? given : fs::canonical(given, error);
    if (error) fail(error.value());
    const std::optional<std::uint64_t> number = tables::as_count(target.filename().string());
    if (number && *number <= INT_MAX && (folder == own_descriptors || folder == "/dev/fd")) {
      return {static_cast<int>(*number)};
    }
    target = folder / target.filename();
    const fs::path next = fs::read_symlink(target, error);
    if (error) return {-1, target};
    target = folder / next;
  }
  fail(ELOOP);
}

/// Gives a new file the owner, group and mode of the one that it will replace. Returns false if the
/// replacement would lose something all the same: the owner, or the old file's other names.
bool inherit(int descriptor, const fs::path& target) {
  struct stat old {};
  if (stat(target.c_str(), &old) != 0) return true;
  const bool keeps_owner = fchown(descriptor, old.st_uid, old.st_gid) == 0;
  fchmod(descriptor, static_cast<mode_t>(old.st_mode & 0777));  // Some file systems have no modes.
  return keeps_owner && old.st_nlink == 1;
}

int write_in_place(const fs::path& target, std::string_view content) {
  const int descriptor = open(target.c_str(), O_WRONLY | O_TRUNC);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, content);
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

/// Holds Ctrl-C back while a temporary file exists.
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
  const fs::path temporary = temporary_beside(target);
  const int descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666);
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

void check_writable(const fs::path& path) {
  const auto [descriptor, target] = resolve(path);
  if (descriptor >= 0 || is_device_or_pipe(target)) return;
  if (fs::is_directory(target)) fail(EISDIR);
  if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail(errno);
  if (access(target.parent_path().c_str(), W_OK) != 0) fail(errno);
}

void write_whole(const fs::path& path, std::string_view content) {
  // A rename would replace even a file that is read-only.
  check_writable(path);
  const auto [descriptor, target] = resolve(path);
  const int error = descriptor >= 0             ? write_all(descriptor, content)
                    : is_device_or_pipe(target) ? write_in_place(target, content)
                                                : replace_file(target, content);
  if (error != 0) fail(error);
}

#endif

}  // namespace collinf::common
