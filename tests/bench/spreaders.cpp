// `collinf spreaders` beside PMC, PaC-IM and SUBSIM: whole processes on one thread, each reading an
// unpacked file in its own format.
#include <cmath>
#include <filesystem>
#include <iostream>
#include <numeric>
#include <sstream>

#include "bench/contagion.hpp"
#include "support/plain_contagion.hpp"

namespace bench {
namespace {

struct Entry {
  double reach = 0;
  double seconds = HUGE_VAL;  // If the program cannot take the model.

  [[nodiscard]] std::string cell(double known) const {
    return std::isinf(seconds) ? ""
                               : fixed(100 * reach / known, 1) + "%, " + fixed(seconds, 2) + " s";
  }
};

support::Vertices numbers_in(const std::string& text) {
  std::istringstream words(text);
  return {std::istream_iterator<support::Vertex>(words), {}};
}

class Contest {
 public:
  explicit Contest(const Network& row)
      : test_(row),
        model_(test_.model()),
        chances_(plain::chances_of(test_.graph, test_.options)),
        count_(row.columns.at("count")) {}

  [[nodiscard]] std::string title() const { return test_.title(); }

  [[nodiscard]] Entry collinf(int threads) const {
    const std::string command =
        support::tool + "spreaders --threads " + std::to_string(threads) + " ";
    const support::Outcome run = median_run(scratch_, command + test_.tool_arguments(scratch_), 5);
    return judged(vertices_in(run.out), run.seconds);
  }

  [[nodiscard]] Entry pmc(const std::string& program) const {
    write_arcs("arcs.tsv", "");
    const support::Outcome run =
        median_run(scratch_, "'" + program + "' arcs.tsv " + count_ + " 200", 1);
    std::istringstream lines(run.out);
    std::string ids;
    for (std::string line; std::getline(lines, line);) ids += line.substr(line.find('=') + 1) + ' ';
    return judged(numbers_in(ids), run.seconds);
  }

  // It needs one probability for all edges. By default it would time itself three more times.
  [[nodiscard]] Entry pacim(const std::string& program) const {
    if (!test_.options.beta || test_.options.exposure.are_given() ||
        test_.options.mode != collinf::Mode::all)
      return {};
    std::vector<std::size_t> offsets(test_.graph.size + 1);
    for (const auto& arc : chances_) ++offsets[arc.first.first + 1];
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    offsets.pop_back();
    std::ostringstream text;
    text << "AdjacencyGraph\n" << test_.graph.size << '\n' << chances_.size() << '\n';
    for (const std::size_t offset : offsets) text << offset << '\n';
    for (const auto& arc : chances_) text << arc.first.second << '\n';
    scratch_.write("graph_sym.adj", text.str());
    const support::Outcome run =
        median_run(scratch_,
                   "env PARLAY_NUM_THREADS=1 '" + program + "' graph_sym.adj -t 0 -R 256 -k " +
                       count_ + " -UIC " + test_.row.columns.at("beta"),
                   3);
    return judged(numbers_in(run.out.substr(run.out.rfind("seeds:") + 6)), run.seconds);
  }

  // Its formatting step is not timed.
  [[nodiscard]] Entry subsim(const std::string& program) const {
    std::filesystem::create_directory(scratch_.path("graphInfo"));
    write_arcs("graphInfo/arcs",
               std::to_string(test_.graph.size) + " " + std::to_string(chances_.size()) + "\n");
    const std::string command = "'" + program + "' -gname=arcs ";
    median_run(scratch_, command + "-func=format -pdist=weights", 1);
    const support::Outcome run =
        median_run(scratch_, command + "-func=im -eps=0.02 -seedsize=" + count_, 1);
    return judged(numbers_in(scratch_.run("cat result/seed/*").out), run.seconds);
  }

 private:
  void write_arcs(const std::string& name, const std::string& header) const {
    std::ofstream file(scratch_.path(name));
    file << header;
    for (const auto& [arc, chance] : chances_)
      file << arc.first << '\t' << arc.second << '\t' << chance << '\n';
  }

  [[nodiscard]] Entry judged(support::Vertices sources, double seconds) const {
    constexpr double error = 0.0005;
    std::sort(sources.begin(), sources.end());
    sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
    return {unseen_cases(model_, {.sources = sources}, {}, error), seconds};
  }

  support::Scratch scratch_;
  ContagionCase test_;
  collinf::Contagion model_;
  plain::Chances chances_;
  std::string count_;
};

}  // namespace

void spreaders(const std::string& folder, const std::string& networks, const Words& programs) {
  print_header({"Network, transmission", "Sources", "Best known", "Degree", "SUBSIM", "PMC",
                "PaC-IM", "collinf", "Times faster", "Two threads, s"});
  Mean reach;
  Mean speed;
  for (const Network& row : networks_in(folder, "spreaders.tsv", networks)) {
    const Contest contest(row);
    const double known = row.number("known");
    Words cells{contest.title(), row.columns.at("count"), fixed(known, 1),
                fixed(100 * row.number("degree") / known, 1) + "%"};
    double fastest = HUGE_VAL;
    for (const Entry& peer :
         {contest.subsim(programs[2]), contest.pmc(programs[0]), contest.pacim(programs[1])}) {
      cells.push_back(peer.cell(known));
      if (peer.reach >= 0.99 * known) fastest = std::min(fastest, peer.seconds);
    }
    const Entry own = contest.collinf(1);
    cells.insert(cells.end(),
                 {own.cell(known), std::isinf(fastest) ? "" : fixed(fastest / own.seconds, 1),
                  fixed(contest.collinf(2).seconds, 2)});
    print_row(cells);
    reach.add(std::log(own.reach / known));
    if (!std::isinf(fastest)) speed.add(std::log(fastest / own.seconds));
  }
  std::cout << "\nGeometric means: " << gap(std::exp(reach.value()))
            << " against the best known, and " << fixed(std::exp(speed.value()), 1)
            << " times faster than the fastest peer within 1% of that.\n";
}

}  // namespace bench
