#include "write/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "errors.hpp"

namespace collinf::cli {
namespace {

namespace fs = std::filesystem;

bool is_standard_output(const std::string& path) {
  return path.empty() || path == "-" || path == "/dev/stdout";
}

[[noreturn]] void fail(const std::string& path, int error) {
  throw FileError(path, std::string("cannot write: ") + std::strerror(error));
}

/// Returns an errno, or 0.
int write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = write(descriptor, content.data(), content.size());
    if (count < 0 && errno != EINTR) return errno;
    content.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  return 0;
}

/// Where a path leads, so that a symbolic link stays one.
fs::path resolve(const std::string& path) {
  std::error_code error;
  fs::path target = fs::weakly_canonical(fs::absolute(path), error);
  if (error) fail(path, error.value());
  return target;
}

mode_t mode_for(const fs::path& target) {
  struct stat status {};
  if (stat(target.c_str(), &status) == 0) return status.st_mode & 0777U;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666U & ~mask;
}

/// Holds Ctrl-C back while a temporary file exists.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t held{};
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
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
  fchmod(descriptor, mode_for(target));  // Some file systems have no modes.
  int error = write_all(descriptor, content);
  if (error == 0 && fsync(descriptor) != 0) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && std::rename(temporary.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) unlink(temporary.c_str());
  return error;
}

bool is_device_or_pipe(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

int write_in_place(const std::string& path, std::string_view content) {
  const int descriptor = open(path.c_str(), O_WRONLY);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, content);
  close(descriptor);
  return error;
}

}  // namespace

void check_output(const std::string& path) {
  if (is_standard_output(path) || is_device_or_pipe(path)) return;
  const fs::path target = resolve(path);
  if (fs::is_directory(target)) fail(path, EISDIR);
  if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail(path, errno);
  if (access(target.parent_path().c_str(), W_OK) != 0) fail(path, errno);
}

void write_output(const std::string& path, std::string_view content) {
  // A limit on file size must come back as an error, and not end the process.
  std::signal(SIGXFSZ, SIG_IGN);
  if (is_standard_output(path)) {
    if (const int error = write_all(STDOUT_FILENO, content)) fail("standard output", error);
    return;
  }
  const int error = is_device_or_pipe(path) ? write_in_place(path, content)
                                            : replace_file(resolve(path), content);
  if (error != 0) fail(path, error);
}

}  // namespace collinf::cli
