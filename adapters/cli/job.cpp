#include "job.hpp"

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include <filesystem>
#include <utility>

#include "errors.hpp"
#include "read/coordinates.hpp"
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
  if (!writes_page()) return;
  // A page is handed on, so it does not tell the folder.
  presentation = {
      [this](Vertex vertex) { return network.names.name(vertex); },
      request.file == "-" ? "" : std::filesystem::path(request.file).filename().string(),
      coordinates_for_page()};
}

// Before the search, so that a long one is not lost to a faulty file.
std::optional<page::Coordinates> Job::coordinates_for_page() {
  if (lowercase(request.coordinates) == "none") return {};
  if (!request.coordinates.empty()) {
    page::Coordinates given = read_coordinates(load_text(request.coordinates, ""), network.names);
    with_names([&] { page::check_coordinates(given, network.vertex_count()); });
    return given;
  }
  // Some programs write the same place for every vertex if they have none.
  if (!network.coordinates || page::Box(network.coordinates->places).longer_side() == 0) return {};
  try {
    with_names([&] { page::check_coordinates(*network.coordinates, network.vertex_count()); });
  } catch (const std::invalid_argument& error) {
    network.warnings.push_back(std::string("the file's coordinates were not used: ") +
                               error.what());
    return {};
  }
  summary << "page: drawn at the file's coordinates; --coordinates none lays it out instead\n";
  return network.coordinates;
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

}  // namespace collinf::cli
