#include "files/bytes/members.hpp"

#include <algorithm>
#include <string_view>

#include "files/bytes/text.hpp"
#include "files/errors.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

std::string_view base_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

/// What collections ship beside a network: notes, pictures, and data on its vertices.
bool is_companion(const std::string& path, const std::vector<std::string>& all) {
  const std::string name = lowercase(base_name(path));
  if (name.starts_with("out.")) return false;  // KONECT's edges, whatever the ending.
  for (const char* start :
       {".", "readme", "license", "licence", "citation", "meta.", "ent.", "rel."}) {
    if (name.starts_with(start)) return true;
  }
  if (path.starts_with("__MACOSX/") ||
      is_one_of(extension_of(name), {"html", "htm", "md", "pdf", "png", "jpg", "bib", "doc", "docx",
                                     "clu", "vec", "nodes", "types", "node_labels", "node_attrs",
                                     "link_labels", "link_attrs", "graph_idx", "graph_labels"})) {
    return true;
  }
  // Newman's collection describes NAME.gml in NAME.txt.
  return name.ends_with(".txt") &&
         std::find(all.begin(), all.end(), path.substr(0, path.size() - 3) + "gml") != all.end();
}

void refuse_documents(const std::string& archive, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    if (name == "xl/workbook.xml") throw FileError(archive, "the workbook is damaged");
    if (name.starts_with("xl/workbook.")) {
      throw FileError(archive, "this is an Excel workbook (xlsb); save it as xlsx or CSV");
    }
    if (name == "META-INF/manifest.xml") {
      throw FileError(archive, "this is an OpenDocument file; save the sheet as CSV");
    }
    if (name == "Project_xml") {
      throw FileError(archive, "this is a Gephi project; export the graph as GEXF or GraphML");
    }
    if (name.ends_with(".xgmml") && name.starts_with("CytoscapeSession")) {
      throw FileError(archive, "this is a Cytoscape session; export the network as GraphML or SIF");
    }
  }
}

}  // namespace

std::pair<std::string, std::string> file_and_sheet(const std::vector<std::string>& names,
                                                   const std::string& wanted) {
  std::vector<std::string> books;
  for (const std::string& name : names) {
    if (wanted.empty() || name == wanted || base_name(name) == wanted) return {wanted, ""};
    if (is_one_of(extension_of(name), {"xlsx", "xlsm"}) && !is_companion(name, names))
      books.push_back(name);
  }
  if (const std::size_t slash = wanted.rfind('/'); slash != std::string::npos) {
    if (is_one_of(extension_of(wanted.substr(0, slash)), {"xlsx", "xlsm"}))
      return {wanted.substr(0, slash), wanted.substr(slash + 1)};
  }
  if (books.size() == 1) return {books.front(), wanted};
  return {wanted, ""};
}

std::size_t choose_member(const std::string& archive, const std::vector<std::string>& names,
                          const std::string& wanted) {
  refuse_documents(archive, names);
  if (names.empty()) throw FileError(archive, "the archive is empty");
  const auto those = [&](const auto& suits) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (suits(names[i])) found.push_back(i);
    }
    return found;
  };
  std::vector<std::size_t> found = those([&](const std::string& name) { return name == wanted; });
  if (!found.empty()) return found.back();  // A tar may hold later versions of a file.
  found = those([&](const std::string& name) {
    return wanted.empty() ? names.size() == 1 || !is_companion(name, names)
                          : base_name(name) == wanted;
  });
  if (found.size() == 1) return found.front();
  std::string problem = "holds several networks";
  if (found.empty()) {
    problem =
        wanted.empty() ? "holds no file that looks like a network" : "holds no " + quote(wanted);
    found = those([](const std::string&) { return true; });
  }
  std::vector<std::string> choices;
  choices.reserve(found.size());
  for (const std::size_t i : found) choices.push_back(names[i]);
  throw FileError(archive, problem + "; choose with --member NAME from " + listed(choices));
}

}  // namespace collinf::files
