#include "read/markup.hpp"

#include <igraph.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <memory>
#include <new>
#include <utility>

#include "errors.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

/// The text from its first line that is neither blank nor a comment.
std::string_view after_comments(std::string_view text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
    if (!text.starts_with('#') && !text.starts_with('%')) return text;
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
  }
}

bool opens_gml_graph(std::string_view head) {
  for (std::size_t at = head.find("graph"); at != std::string_view::npos;
       at = head.find("graph", at + 1)) {
    const std::size_t next = head.find_first_not_of(spaces, at + 5);
    const bool starts_word = at == 0 || spaces.find(head[at - 1]) != std::string_view::npos;
    if (starts_word && next != std::string_view::npos && head[next] == '[') return true;
  }
  return false;
}

std::string& first_error() {
  static std::string reason;
  return reason;
}

void keep_error(const char* reason, const char* /*file*/, int /*line*/, igraph_error_t /*code*/) {
  if (first_error().empty()) first_error() = reason;
  IGRAPH_FINALLY_FREE();
}

/// A graph that igraph read, with its attributes.
class ParsedGraph {
 public:
  ParsedGraph(const Text& text, std::string content, Format format,
              const std::string& format_name) {
    igraph_set_error_handler(keep_error);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_set_attribute_table(&igraph_cattribute_table);
    first_error().clear();
    const std::unique_ptr<FILE, int (*)(FILE*)> stream(
        fmemopen(content.data(), content.size(), "r"), std::fclose);
    if (!stream) throw std::bad_alloc();
    igraph_error_t status = IGRAPH_SUCCESS;
    if (format == Format::graphml) status = igraph_read_graph_graphml(&graph_, stream.get(), 0);
    if (format == Format::gml) status = igraph_read_graph_gml(&graph_, stream.get());
    if (format == Format::pajek) status = igraph_read_graph_pajek(&graph_, stream.get());
    if (status == IGRAPH_ENOMEM) throw std::bad_alloc();
    if (status != IGRAPH_SUCCESS) {
      throw FileError(text.file, "cannot be read as " + format_name + " (see --format): " +
                                     first_error().substr(0, first_error().find('\n')));
    }
  }
  ParsedGraph(const ParsedGraph&) = delete;
  ParsedGraph& operator=(const ParsedGraph&) = delete;
  ~ParsedGraph() { igraph_destroy(&graph_); }

  [[nodiscard]] const igraph_t* get() const { return &graph_; }

  /// Each vertex's value of an attribute, empty where it has none; no values if no vertex has it.
  [[nodiscard]] std::vector<std::string> attribute(const char* name) const {
    std::vector<std::string> values;
    if (!igraph_cattribute_has_attr(&graph_, IGRAPH_ATTRIBUTE_VERTEX, name)) return values;
    const std::optional<igraph_attribute_type_t> type = type_of(name);
    for (igraph_integer_t vertex = 0; vertex < igraph_vcount(&graph_); ++vertex) {
      if (type == IGRAPH_ATTRIBUTE_STRING) {
        values.emplace_back(trimmed(igraph_cattribute_VAS(&graph_, name, vertex)));
      } else if (type == IGRAPH_ATTRIBUTE_NUMERIC) {
        values.push_back(spell(igraph_cattribute_VAN(&graph_, name, vertex)));
      }
    }
    return values;
  }

 private:
  static std::string spell(double number) {
    std::array<char, 400> digits{};
    char* end = std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed).ptr;
    const bool is_exact = std::abs(number) < 0x1p53;
    return {digits.data(), is_exact ? end : digits.data()};
  }

  [[nodiscard]] std::optional<igraph_attribute_type_t> type_of(const char* name) const {
    igraph_attribute_type_t type{};
#if IGRAPH_VERSION_MAJOR >= 1
    const auto lookup = igraph_cattribute_table.get_type;
#else
    const auto lookup = igraph_cattribute_table.gettype;
#endif
    if (lookup(&graph_, &type, IGRAPH_ATTRIBUTE_VERTEX, name) != IGRAPH_SUCCESS) return {};
    return type;
  }

  igraph_t graph_{};
};

/// The text as igraph wants it: line feeds only, one at the end, and no XML declaration, since that
/// may name the encoding that the text no longer has.
std::string prepared(std::string_view text) {
  std::string content;
  content.reserve(text.size() + 1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!text.substr(i).starts_with("\r\n")) content += text[i] == '\r' ? '\n' : text[i];
  }
  const std::size_t start = std::min(content.find_first_not_of(spaces), content.size());
  const std::size_t end = content.find("?>");
  if (content.compare(start, 6, "<?xml ") == 0 && end != std::string::npos) {
    content.erase(start, end + 2 - start);
  }
  return content + '\n';
}

/// igraph leaves "&#235;", as NetworkX writes an accent in GML, and "&#38;" in GraphML's ids.
std::string with_characters(std::string_view label) {
  std::string result;
  for (std::size_t at = label.find("&#"); at != std::string_view::npos; at = label.find("&#")) {
    const char* end = label.data() + label.size();
    UChar32 code = 0;
    const char* after = std::from_chars(label.data() + at + 2, end, code).ptr;
    const bool is_entity = after != end && *after == ';' && code > 0;
    result += label.substr(0, is_entity ? at : at + 2);
    if (is_entity) icu::UnicodeString(code).toUTF8String(result);
    label.remove_prefix(is_entity ? static_cast<std::size_t>(after + 1 - label.data()) : at + 2);
  }
  return result.append(label);
}

/// Cuts each vertex line after its label. NetworkX adds attributes there that igraph rejects.
std::string without_vertex_attributes(std::string_view pajek) {
  std::string result;
  for (bool in_vertices = false; !pajek.empty();) {
    std::string_view line = trimmed(pajek.substr(0, pajek.find('\n')));
    pajek.remove_prefix(pajek.find('\n') + 1);
    if (line.starts_with('*')) {
      in_vertices = lowercase(line).starts_with("*vertices");
    } else if (const auto label = line.find_first_not_of(spaces, line.find_first_of(spaces));
               in_vertices && label != std::string_view::npos) {
      const bool is_quoted = line[label] == '"';
      const std::size_t end = line.find_first_of(is_quoted ? "\"" : spaces, label + 1);
      if (end != std::string_view::npos) line = line.substr(0, is_quoted ? end + 1 : end);
    }
    result.append(line) += '\n';
  }
  return result;
}

void check_pajek_header(const Text& text) {
  const std::string head = lowercase(after_comments(text.view()).substr(0, 1U << 16U));
  const std::size_t first = head.find_first_of("0123456789", head.find("*vertices"));
  if (first == std::string::npos) return;
  const std::string digits = head.substr(first, head.find_first_of(spaces, first) - first);
  check_claimed_vertices(text, as_count(digits).value_or(0));
}

/// Names from the first attribute that tells all vertices apart, else numbers from 1.
TextNames names_of(const ParsedGraph& graph, Format format, std::vector<std::string>& notes) {
  const auto count = static_cast<std::size_t>(igraph_vcount(graph.get()));
  for (const char* attribute : {"name", "label", "id"}) {
    const std::vector<std::string> values = graph.attribute(attribute);
    TextNames names;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (!values[i].empty())
        names.add(format == Format::pajek ? values[i] : with_characters(values[i]));
      if (values[i].empty() && format == Format::pajek) names.add(std::to_string(i + 1));
    }
    if (names.size() == count) {
      if (format != Format::pajek)
        notes.push_back(std::string("vertices named by ") + quote(attribute));
      return names;
    }
    if (!values.empty()) notes.push_back(quote(attribute) + " does not tell the vertices apart");
  }
  TextNames numbers;
  for (std::size_t i = 1; i <= count; ++i) numbers.add(std::to_string(i));
  return numbers;
}

}  // namespace

std::optional<Format> markup_format(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  const std::string head = lowercase(after_comments(text).substr(0, 4096));
  for (const char* start : {"<?xml", "<graphml", "<!--", "<!doctype"}) {
    if (head.starts_with(start)) return Format::graphml;
  }
  if (head.starts_with("*vertices") || head.starts_with("*network")) return Format::pajek;
  if (opens_gml_graph(head)) return Format::gml;
  return {};
}

Network read_markup(const Text& text, Format format) {
  if (text.view().substr(0, 4096).find("<gexf") != std::string_view::npos) {
    throw FileError(text.file, "this is GEXF; export it as GraphML or as a CSV of edges");
  }
  std::string content = prepared(text.view());
  std::string format_name = format == Format::graphml ? "GraphML" : "GML";
  if (format == Format::pajek) {
    format_name = "Pajek";
    check_pajek_header(text);
    content = without_vertex_attributes(content);
  }
  const ParsedGraph graph(text, std::move(content), format, format_name);
  Network network{.notes = {format_name}};
  for (igraph_integer_t edge = 0; edge < igraph_ecount(graph.get()); ++edge) {
    network.add_edge(static_cast<Vertex>(IGRAPH_FROM(graph.get(), edge)),
                     static_cast<Vertex>(IGRAPH_TO(graph.get(), edge)));
  }
  network.adopt(names_of(graph, format, network.notes));
  return network;
}

}  // namespace collinf::cli
