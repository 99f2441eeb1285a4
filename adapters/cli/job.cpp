#include "job.hpp"

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include <iomanip>
#include <utility>

#include "errors.hpp"
#include "read/costs.hpp"
#include "read/vertex_list.hpp"

namespace collinf::cli {
namespace {

Network network_for(const Request& request) {
#if defined(__GLIBC__)
  // What reading frees would stay resident and add to the peak; only the main arena can be trimmed.
  mallopt(M_ARENA_MAX, 1);
#endif
  return read_network(load_text(request.file, request.reading.encoding, request.reading.member),
                      request.reading);
}

}  // namespace

Job::Job(const Request& given)
    : request(given), control(detail::control_of(given.options)), network(network_for(given)) {
  const char* separator = "read: ";
  for (const std::string& note : network.notes) summary << std::exchange(separator, ", ") << note;
  summary << '\n';
}

std::string Job::summary_text() const {
  std::string text = request.quiet ? "" : summary.str();
  for (const std::string& warning : network.warnings)
    text += "WARNING: " + tables::printable(warning) + '\n';
  return text;
}

void Job::release_edges() {
  network.edge_blocks.clear();
#if defined(__GLIBC__)
  malloc_trim(0);
#endif
}

std::vector<Vertex> Job::vertices_in(const std::string& file) const {
  if (file.empty()) return {};
  return read_vertex_list(load_text(file, ""), network.names);
}

Costs Job::costs_in(const std::string& source, const std::string& noun) const {
  if (source.empty()) return {};
  if (lowercase(source) == "degree") return degree_costs;
  return read_costs(load_text(source, ""), network.names, noun);
}

Table Job::probabilities(const std::vector<double>& values) {
  if (writes_graph()) attributes = {{"probability", values}};
  Table table(request.output_format, {"vertex", "probability"});
  for (Vertex vertex = 0; vertex < values.size(); ++vertex) {
    table.name(network.names.name(vertex)).real(values[vertex]);
  }
  return table;
}

Table Job::report(const Simulation& result, std::size_t immunized) {
  summary << result.description << "\nimmunized: " << immunized
          << "\nexpected outbreak: " << result.expected_size << ", standard error "
          << std::setprecision(3) << result.standard_error << ", from "
          << counted(result.sizes.size(), "run") << "\nchance of more than "
          << counted(result.large_size, "case") << ": " << result.large_chance << '\n';
  return probabilities(result.probability);
}

}  // namespace collinf::cli
