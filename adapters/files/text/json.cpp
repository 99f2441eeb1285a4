#include "files/text/json.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "common/tables/table.hpp"
#include "files/errors.hpp"

namespace collinf::files {
namespace {

/// Replaces a NaN or Infinity that starts here, as Python writes them though JSON has neither, and
/// returns the place of its last byte. Where figures are read it becomes text, and otherwise 0.
std::size_t replace_constant(std::string& json, std::size_t at, bool reads_figures) {
  const bool is_nan = json.compare(at, 3, "NaN") == 0;
  if (!is_nan && json.compare(at, 8, "Infinity") != 0) return at;
  const std::size_t end = at + (is_nan ? 3 : 8);
  // A minus would not go with text.
  if (reads_figures && at > 0 && json[at - 1] == '-') --at;
  std::string replacement = is_nan ? R"("")" : R"("inf")";
  if (!reads_figures) replacement = "0.0";
  replacement.resize(end - at, ' ');
  json.replace(at, end - at, replacement);
  return end - 1;
}

/// Checks the depth, and replaces what is no JSON.
std::string standard_json(const Text& text, bool reads_figures) {
  std::string json(text.view());
  std::size_t depth = 0;
  bool in_string = false;
  bool has_lines = false;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const char byte = json[i];
    if (byte == '"') in_string = !in_string;
    if (in_string) {
      i += byte == '\\' ? 1 : 0;
    } else if (byte == '[' || byte == '{') {
      if (++depth > max_nesting) throw FileError(text.file, line_at(json, i), too_deep());
    } else if (byte == ']' || byte == '}') {
      depth -= std::min<std::size_t>(depth, 1);
      if (depth > 0 || i + 1 == json.size() || !is_break(json[i + 1]) ||
          !after_spaces(std::string_view(json).substr(i + 1)).starts_with('{'))
        continue;
      json[i + 1] = ',';
      has_lines = true;
    } else if (byte == 'N' || byte == 'I') {
      i = replace_constant(json, i, reads_figures);
    }
  }
  return has_lines ? '[' + json + "\n]" : json;
}

/// Calls `visit(key, value)`, with keys such as "origin.id" for those of nested objects.
template <class Visit>
// NOLINTNEXTLINE(misc-no-recursion): `standard_json` limits the depth.
void for_each_cell(const Json& record, const std::string& prefix, const Visit& visit) {
  for (const auto& entry : record.items()) {
    if (entry.value().is_object()) {
      for_each_cell(entry.value(), prefix + entry.key() + ".", visit);
    } else {
      visit(prefix + entry.key(), entry.value());
    }
  }
}

class GridBuilder {
 public:
  void add_row() { grid_.rows.emplace_back(); }

  void set(std::size_t column, const Json& value) {
    std::string text(trimmed(value.is_string() ? value.get<std::string>() : value.dump()));
    if (value.is_null() || text.empty() || column >= tables::widest_header) return;
    std::vector<Grid::Cell>& row = grid_.rows.back();
    row.resize(std::max(row.size(), column + 1));
    row[column] = static_cast<Grid::Cell>(grid_.texts.size());
    grid_.texts.push_back(std::move(text));
    grid_.width = std::max(grid_.width, column + 1);
  }

  void add_row(const Json& values) {
    add_row();
    for (std::size_t i = 0; values.is_array() && i < values.size(); ++i) set(i, values[i]);
  }

  Text finish(const Text& source) { return {source.file, {}, {}, {}, std::move(grid_)}; }

 private:
  Grid grid_{.has_records = true};
};

Text table_of_records(const Text& text, const Json& records) {
  // The parser sorts an object's keys, so their order is looked up in the text.
  std::map<std::string, std::size_t> places;
  for (const Json& record : records) {
    for_each_cell(record, "", [&](const std::string& key, const Json& /*value*/) {
      if (places.size() == tables::widest_header || places.contains(key)) return;
      places[key] = text.view().find('"' + key + '"');
      if (places[key] == std::string::npos)
        places[key] = text.view().find('"' + key.substr(0, key.find('.')) + '"');
    });
  }
  std::vector<std::string> keys;
  keys.reserve(places.size());
  for (const auto& entry : places) keys.push_back(entry.first);
  std::stable_sort(keys.begin(), keys.end(),
                   [&](const auto& a, const auto& b) { return places[a] < places[b]; });
  for (std::size_t column = 0; column < keys.size(); ++column) places[keys[column]] = column;
  GridBuilder grid;
  grid.add_row(keys);
  for (const Json& record : records) {
    grid.add_row();
    for_each_cell(record, "", [&](const std::string& key, const Json& value) {
      if (const auto column = places.find(key); column != places.end())
        grid.set(column->second, value);
    });
  }
  return grid.finish(text);
}

bool are_records(const Json& value) {
  return value.is_array() &&
         std::all_of(value.begin(), value.end(), [](const Json& item) { return item.is_object(); });
}

}  // namespace

Json parse_json(const Text& text, bool reads_figures) {
  try {
    return Json::parse(standard_json(text, reads_figures), nullptr, true, /*ignore_comments=*/true);
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw FileError(text.file,
                    "cannot be read as JSON: " + std::string(what.substr(what.find(' ') + 1, 200)));
  }
}

std::optional<Text> table_in(const Text& text, const Json& root) {
  if (are_records(root)) return table_of_records(text, root);
  if (!root.is_object()) return {};
  if (root.contains("columns") && root.contains("data") && root["data"].is_array() &&
      !are_records(root["data"])) {
    GridBuilder grid;
    grid.add_row(root["columns"]);
    for (const Json& row : root["data"]) grid.add_row(row);
    return grid.finish(text);
  }
  const auto has_records = [](const Json& value) { return !value.empty() && are_records(value); };
  if (std::count_if(root.begin(), root.end(), has_records) != 1) return {};
  return table_of_records(text, *std::find_if(root.begin(), root.end(), has_records));
}

}  // namespace collinf::files
