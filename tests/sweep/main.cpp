// Runs every trial on every graph, checks each answer, and lists the times as multiples of hda's.
#include <CLI/CLI.hpp>
#include <chrono>
#include <filesystem>
#include <iomanip>
#include <iostream>
#include <regex>

#include "support/families.hpp"
#include "support/network_file.hpp"
#include "support/process.hpp"
#include "sweep/trials.hpp"

namespace sweep {
namespace {

struct Settings {
  std::string folder;
  std::vector<Vertex> sizes{300, 3000, 30'000};
  std::string graphs;
  std::string trials;
  double effort = 0.02;
  double seconds = 120;
  int threads = 0;
};

class Sweep {
 public:
  explicit Sweep(Settings settings) : settings_(std::move(settings)) {}

  bool run() {
    for (const Vertex size : settings_.sizes) {
      for (const support::Family& family : support::families()) {
        visit(family.name + "-" + std::to_string(size), [&] { return family.make(size, size); });
      }
    }
    for (const std::filesystem::path& file : support::networks_at(settings_.folder)) {
      visit(file.stem().stem().string(), [&] { return support::read_edges(file.string()); });
    }
    std::cout << passed_ << " passed, " << failed_ << " failed\n";
    return failed_ == 0 && passed_ > 0;
  }

 private:
  template <class Make>
  void visit(const std::string& name, const Make& make) {
    if (!std::regex_search(name, std::regex(settings_.graphs))) return;
    const Edges edges = make();
    run_trials(name, edges);
    support::Random random(edges.size);
    run_trials(name + " relabelled", support::relabelled(edges, random));
  }

  void run_trials(const std::string& name, const Edges& edges) {
    const Trials trials(edges, settings_.effort);
    std::ostringstream line;
    line << std::setprecision(3) << name << ":";
    double unit = 0;
    for (const Trial& trial : trials.all()) {
      if (unit > 0 && !std::regex_search(trial.name, std::regex(settings_.trials))) continue;
      const double seconds = attempt(name, trial);
      if (unit > 0) {
        line << ", " << trial.name << ' ' << seconds / unit << 'x';
      } else {
        line << ' ' << trial.name << ' ' << (unit = seconds) << " s";
      }
    }
    std::cout << line.str() << std::endl;
  }

  double attempt(const std::string& name, const Trial& trial) {
    using Clock = std::chrono::steady_clock;
    const auto deadline = Clock::now() + std::chrono::duration<double>(settings_.seconds);
    const collinf::Control control{.threads = settings_.threads,
                                   .cancelled = [&] { return Clock::now() > deadline; }};
    try {
      Trial::Check check;
      const double seconds = support::seconds_for([&] { check = trial.run(control); });
      check();
      ++passed_;
      return seconds;
    } catch (const std::exception& error) {
      const bool is_late = dynamic_cast<const collinf::Cancelled*>(&error) != nullptr;
      std::cout << "FAILED " << name << ", " << trial.name << ": "
                << (is_late ? "out of time" : error.what()) << std::endl;
      ++failed_;
    }
    return settings_.seconds;
  }

  Settings settings_;
  int passed_ = 0;
  int failed_ = 0;
};

}  // namespace
}  // namespace sweep

int main(int argc, char** argv) {
  sweep::Settings settings;
  CLI::App app("Checks and times every method and score on many graphs.", "sweep");
  app.option_defaults()->always_capture_default();
  app.add_option("FOLDER", settings.folder, "Networks, as NAME.txt.gz")
      ->check(CLI::ExistingDirectory);
  app.add_option("--sizes", settings.sizes, "Of the generated graphs")->delimiter(',');
  app.add_option("--graphs", settings.graphs, "Only those that match this regular expression");
  app.add_option("--trials", settings.trials, "Only those that match this regular expression");
  app.add_option("--effort", settings.effort, "Of best");
  app.add_option("--seconds", settings.seconds, "A trial that takes longer fails");
  app.add_option("--threads", settings.threads, "At most this many; 0 for one a core");
  CLI11_PARSE(app, argc, argv);
  return sweep::Sweep(settings).run() ? 0 : 1;
}
