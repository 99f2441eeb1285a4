#include "files/text/recognise.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <unordered_set>

#include "files/errors.hpp"
#include "files/text/lines.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

/// The text from the first line that starts with none of these marks.
std::string_view after_comments(std::string_view text,
                                std::initializer_list<std::string_view> marks) {
  while (true) {
    text = after_spaces(text);
    const auto starts = [&](std::string_view mark) { return text.starts_with(mark); };
    if (std::none_of(marks.begin(), marks.end(), starts)) return text;
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
  }
}

std::vector<std::string_view> first_words(std::string_view text) {
  return split_words(text.substr(0, std::min<std::size_t>(text.find_first_of("\r\n"), 4096)));
}

Format xml_format(const Text& text, std::string_view rest) {
  while (rest.starts_with("<?") || rest.starts_with("<!")) {
    const std::size_t end = rest.starts_with("<!--") ? rest.find("-->") : 1;
    rest.remove_prefix(std::min(rest.find('<', end), rest.size()));
  }
  std::string root =
      lowercase(rest.substr(0, std::min<std::size_t>(rest.find_first_of(" \t\r\n/>"), 60)));
  root.erase(0, root.find_last_of("<:") + 1);
  if (root == "gexf") return Format::gexf;
  if (root == "graphml" || root.empty()) return Format::graphml;
  std::string what = "XML with the root element " + quote(root) + "; export it as GraphML or GEXF";
  if (root == "html") what = "a web page; download the file that it links to";
  if (root == "graph") what = "XGMML; export it from Cytoscape as GraphML or SIF";
  if (root == "workbook") what = "an Excel workbook (XML); save it as xlsx or CSV";
  throw FileError(text.file, "this is " + what);
}

bool is_xml(std::string_view head) {
  const std::initializer_list<std::string_view> starts{"<?xml",     "<graphml", "<gexf",  "<!--",
                                                       "<!doctype", "<html",    "<graph "};
  return std::any_of(starts.begin(), starts.end(),
                     [&](std::string_view start) { return head.starts_with(start); });
}

bool is_gml(std::string_view head) {
  for (std::size_t at = head.find("graph"); at != std::string_view::npos;
       at = head.find("graph", at + 1)) {
    const bool starts_word = at == 0 || spaces.find(head[at - 1]) != std::string_view::npos;
    if (starts_word && after_spaces(head.substr(at + 5)).starts_with('[')) return true;
  }
  return false;
}

bool is_pajek(std::string_view head) {
  // A description may stand above the vertices.
  const std::size_t at = head.find("*vertices");
  if (at != std::string_view::npos && at > 0 && is_break(head[at - 1])) {
    const std::vector<std::string_view> line = first_words(head.substr(at));
    if (line.size() > 1 && as_count(line[1])) return true;
  }
  const std::vector<std::string_view> words = first_words(head);
  return !words.empty() &&
         (words[0].starts_with("*vertices") ||
          is_one_of(words[0], {"*network", "*partition", "*vector", "*permutation", "*cluster",
                               "*hierarchy", "*description"}));
}

bool is_ucinet(std::string_view head) {
  const std::vector<std::string_view> words = split_words(head.substr(0, 100), " \t\r\n,=:");
  return words.size() > 2 && words[0] == "dl" &&
         (words[1] == "format" ||
          (is_one_of(words[1], {"n", "nr", "nc", "nm"}) && as_count(words[2])));
}

bool is_dimacs(std::string_view text) {
  const std::vector<std::string_view> words = first_words(after_comments(text, {"c", "%", "#"}));
  return words.size() >= 4 && words[0] == "p" && !is_number(words[1]) && as_count(words[2]) &&
         as_count(words[3]) &&
         is_one_of(lowercase(words[1]), {"edge", "edges", "col", "sp", "max", "min", "asn", "mat",
                                         "tw", "td", "ds", "cep", "clq"});
}

/// TNTP's table of the nodes' places has no metadata, but ends its lines in semicolons.
bool is_tntp_nodes(const Text& text, std::string_view head) {
  const std::vector<std::string_view> words = first_words(head);
  return words.size() >= 3 && words[0].starts_with("node") && words[1].starts_with('x') &&
         words[2].starts_with('y') &&
         (words.back().ends_with(';') || extension_of(text.file) == "tntp");
}

bool is_dot(std::string_view head) {
  head = after_comments(head, {"//", "#"});
  if (head.starts_with("/*")) head.remove_prefix(std::min(head.find("*/"), head.size() - 2) + 2);
  const std::size_t brace = head.find('{');
  std::vector<std::string_view> words = split_words(head.substr(0, brace), spaces);
  if (!words.empty() && words[0] == "strict") words.erase(words.begin());
  return brace != std::string_view::npos && !words.empty() && words.size() <= 2 &&
         is_one_of(words[0], {"graph", "digraph"}) && !head.substr(brace).starts_with("{'");
}

/// Vertices, a line with only '#', and then edges between them.
bool is_tgf(const Text& text) {
  const std::string_view view = text.view();
  const std::size_t mark = view.find('#');
  if (mark == 0 || mark == std::string_view::npos || !is_break(view[mark - 1])) return false;
  std::unordered_set<std::string_view> ids;
  Lines lines(text, "");
  while (lines.next() && lines.text() != "#") {
    if (!ids.insert(lines.words().front()).second) return false;
  }
  bool has_edges = false;
  for (; lines.next(); has_edges = true) {
    const std::vector<std::string_view>& words = lines.words();
    if (words.size() < 2 || !ids.contains(words[0]) || !ids.contains(words[1])) return false;
  }
  return has_edges;
}

void refuse_foreign_text(const Text& text, std::string_view head) {
  const auto refuse_if = [&](bool is_so, const std::string& what) {
    if (is_so) throw FileError(text.file, "this is " + what);
  };
  const std::string extension = extension_of(text.file);
  refuse_if(is_tntp_nodes(text, head),
            "TNTP's table of nodes; give the network's file, NAME_net.tntp");
  refuse_if(is_dot(head), "Graphviz DOT; export it as GML with: gv2gml FILE");
  refuse_if(extension == "tgf" || is_tgf(text),
            "Trivial Graph Format (TGF); export it from yEd as GraphML or GML");
  refuse_if(head.starts_with("nodedef>"), "GUESS GDF; export it from Gephi as GEXF or GraphML");
  refuse_if(head.starts_with("*node data") || head.starts_with("*node properties") ||
                head.starts_with("*tie data"),
            "NetDraw VNA; export it as Pajek or UCINET DL");
  refuse_if(head.starts_with("(tlp"), "Tulip's TLP; export it as GML");
  refuse_if(head.starts_with("leda.graph"), "LEDA's format; export it as GML");
  refuse_if(head.starts_with(">>graph6<<") || head.starts_with(">>sparse6<<") ||
                is_one_of(extension, {"g6", "s6"}),
            "graph6 or sparse6; export it with networkx.write_edgelist");
  refuse_if(extension == "lgl", "LGL; export it from igraph as GraphML or ncol");
}

}  // namespace

bool is_json(std::string_view head) {
  if (!head.starts_with('{') && !head.starts_with('[')) return false;
  const std::string_view second = after_spaces(head.substr(1)).substr(0, 1);
  return head.starts_with('{') ? is_one_of(second, {"\"", "}"})
                               : is_one_of(second, {"{", "[", "]"});
}

bool is_matrix_market(std::string_view text) {
  const std::string_view start = after_spaces(text).substr(0, 4096);
  return start.starts_with('%') &&
         lowercase(start.substr(0, start.find_first_of("\r\n"))).find("matrixmarket") !=
             std::string::npos;
}

bool is_konect(std::string_view text, std::string_view kind) {
  if (!text.starts_with('%')) return false;
  const std::vector<std::string_view> words = first_words(text.substr(1));
  return !words.empty() &&
         (kind.empty() ? is_one_of(words[0], {"sym", "asym", "bip"}) : words[0] == kind);
}

Direction direction_in_comments(std::string_view text) {
  if (is_konect(text, "asym")) return Direction::one_way;
  if (is_konect(text, "sym")) return Direction::both_ways;
  std::set<Direction> said;
  text.remove_suffix(after_comments(text, {"#", "%"}).size());
  for (const std::string_view line : split_words(text.substr(0, 1U << 16U), "\r\n")) {
    const tables::Names words = tables::words_of(lowercase(line));
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (!is_one_of(words[i], {"directed", "undirected"})) continue;
      const std::string next = i + 1 < words.size() ? words[i + 1] : "";
      // "Films directed by women" declares nothing.
      if (is_one_of(next, {"by", "at", "to", "towards", "toward"})) continue;
      const bool is_denied = is_one_of(next, {"false", "no", "0"}) ||
                             (i > 0 && is_one_of(words[i - 1], {"not", "non", "un"}));
      said.insert((words[i] == "directed") != is_denied ? Direction::one_way
                                                        : Direction::both_ways);
    }
  }
  return said.size() == 1 ? *said.begin() : Direction::unsaid;
}

std::optional<Format> recognise(const Text& text, bool is_table) {
  const std::string_view body = after_comments(text.view(), {"#", "%"});
  const std::string head = lowercase(body.substr(0, 4096));
  if (is_xml(head)) return xml_format(text, body);
  if (is_matrix_market(text.view())) return Format::mtx;
  if (is_pajek(head)) return Format::pajek;
  if (head.starts_with("<number of ") || head.find("\n<end of metadata>") != std::string::npos)
    return Format::tntp;
  const std::string_view code = after_comments(head, {"//"});
  if (is_json(code) && (!is_table || code.find("\":") != std::string_view::npos))
    return Format::json;
  if (!is_table) {
    if (is_ucinet(head)) return Format::dl;
    if (is_dimacs(text.view())) return Format::dimacs;
    refuse_foreign_text(text, head);
  }
  if (is_gml(head)) return Format::gml;
  return {};
}

}  // namespace collinf::files
