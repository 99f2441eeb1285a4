#pragma once

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>

namespace support {

template <class Work>
double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
  double seconds = 0;
  double peak_bytes = 0;
};

/// A temporary folder to keep files and run commands in.
class Scratch {
 public:
  Scratch() : folder_((std::filesystem::temp_directory_path() / "collinf-XXXXXX").string()) {
    if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }

  void write(const std::string& name, const std::string& content) const {
    std::ofstream(path(name), std::ios::binary) << content;
  }

  [[nodiscard]] std::string read(const std::string& name) const {
    std::ostringstream content;
    content << std::ifstream(path(name), std::ios::binary).rdbuf();
    return content.str();
  }

  /// Runs a shell command in the folder.
  [[nodiscard]] Outcome run(const std::string& command) const {
    const std::string script = "cd '" + folder_ + "' && exec </dev/null >.out 2>.err && " + command;
    int status = 0;
    rusage usage{};
    const double seconds = seconds_for([&] {
      const pid_t child = fork();
      if (child == 0) _exit(execl("/bin/sh", "sh", "-c", script.c_str(), nullptr));
      wait4(child, &status, 0, &usage);
    });
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err"), seconds,
            1024 * static_cast<double>(usage.ru_maxrss)};
  }

 private:
  std::string folder_;
};

/// The built tool, ready for a shell command.
inline const std::string tool = "'" COLLINF_TOOL "' ";

}  // namespace support
