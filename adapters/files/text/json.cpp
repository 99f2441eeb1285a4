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

/// The place of the last byte of a string or a comment that starts here; else that place itself.
std::size_t end_of_words(std::string_view json, std::size_t at) {
  if (json[at] == '"') {
    for (++at; at < json.size() && json[at] != '"';) at += json[at] == '\\' ? 2U : 1U;
    return at;
  }
  if (json[at] != '/') return at;
  if (json.substr(at).starts_with("//"))
    return std::min(json.find_first_of("\r\n", at), json.size());
  return json.substr(at).starts_with("/*") ? std::min(json.find("*/", at + 2), json.size()) + 1
                                           : at;
}

/// Replaces what is no JSON.
std::string standard_json(std::string json, bool reads_figures) {
  std::size_t depth = 0;
  bool has_lines = false;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const char byte = json[i];
    if (byte == '[' || byte == '{') {
      ++depth;
    } else if (byte == ']' || byte == '}') {
      depth -= std::min<std::size_t>(depth, 1);
      if (depth > 0 || i + 1 == json.size() || !is_break(json[i + 1]) ||
          !after_spaces(std::string_view(json).substr(i + 1)).starts_with('{'))
        continue;
      json[i + 1] = ',';
      has_lines = true;
    } else {
      i = byte == 'N' || byte == 'I' ? replace_constant(json, i, reads_figures)
                                     : end_of_words(json, i);
    }
  }
  return has_lines ? '[' + json + "\n]" : json;
}

/// The key of an object that stands for a stretch. No program writes it.
const std::string& stretch_key() {
  static const std::string key = "\x01stretch";
  return key;
}

/// Finds the stretches, and checks the depth.
class StretchFinder {
 public:
  static std::vector<std::string_view> in(const Text& text) {
    StretchFinder finder(text.view());
    for (std::size_t i = 0; i < text.bytes.size(); i = end_of_words(text.view(), i) + 1) {
      const char byte = text.bytes[i];
      if (byte == '[' || byte == '{') finder.open(i);
      if (byte == ']' || byte == '}') finder.close(i);
      if (finder.levels_.size() > max_nesting + 1)
        throw FileError(text.file, line_at(text.view(), i), too_deep());
    }
    finder.end_stretch();
    return std::move(finder.stretches_);
  }

 private:
  struct Level {
    bool is_list;
    std::size_t start = 0;
    std::size_t items = 0;  // Arrays and objects.
  };

  // Small enough that what it is parsed into stays in the cache.
  static constexpr std::size_t stretch_bytes = std::size_t{1} << 16U;
  // An edge_index has two items, and an edge three, which are read by their places.
  static constexpr std::size_t first_few = 3;

  explicit StretchFinder(std::string_view json) : json_(json) {}

  void open(std::size_t at) {
    Level& outer = levels_.back();
    if (++outer.items > first_few && depth_ == 0 && outer.is_list &&
        at - outer.start > stretch_bytes) {
      depth_ = levels_.size();
      start_ = end_ = at;
    }
    levels_.push_back({json_[at] == '[', at});
  }

  void close(std::size_t at) {
    if (levels_.size() > 1) levels_.pop_back();
    if (levels_.size() == depth_) end_ = at + 1;
    if (levels_.size() < depth_ || (levels_.size() == depth_ && end_ - start_ > stretch_bytes))
      end_stretch();
  }

  void end_stretch() {
    if (std::exchange(depth_, 0) > 0 && end_ > start_)
      stretches_.push_back(json_.substr(start_, end_ - start_));
  }

  std::string_view json_;
  std::vector<Level> levels_{{true}};  // The file itself may be a list, of lines.
  std::size_t depth_ = 0;              // Of the list in which a stretch is open, or 0.
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::vector<std::string_view> stretches_;
};

/// Calls `visit(key, value)`, with keys such as "origin.id" for those of nested objects.
template <class Visit>
// NOLINTNEXTLINE(misc-no-recursion): `StretchFinder` limits the depth.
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

Text table_of_records(const Text& text, const JsonFile& file, const Json& records) {
  // The parser sorts an object's keys, so their order is looked up in the text.
  std::map<std::string, std::size_t> places;
  file.for_each_item(records, [&](const Json& record) {
    for_each_cell(record, "", [&](const std::string& key, const Json& /*value*/) {
      if (places.size() == tables::widest_header || places.contains(key)) return;
      places[key] = text.view().find('"' + key + '"');
      if (places[key] == std::string::npos)
        places[key] = text.view().find('"' + key.substr(0, key.find('.')) + '"');
    });
  });
  std::vector<std::string> keys;
  keys.reserve(places.size());
  for (const auto& entry : places) keys.push_back(entry.first);
  std::stable_sort(keys.begin(), keys.end(),
                   [&](const auto& a, const auto& b) { return places[a] < places[b]; });
  for (std::size_t column = 0; column < keys.size(); ++column) places[keys[column]] = column;
  GridBuilder grid;
  grid.add_row(keys);
  file.for_each_item(records, [&](const Json& record) {
    grid.add_row();
    for_each_cell(record, "", [&](const std::string& key, const Json& value) {
      if (const auto column = places.find(key); column != places.end())
        grid.set(column->second, value);
    });
  });
  return grid.finish(text);
}

}  // namespace

JsonFile::JsonFile(const Text& text, bool reads_figures)
    : text_(text), reads_figures_(reads_figures), stretches_(StretchFinder::in(text)) {
  std::string outline;
  const char* next = text.bytes.data();
  for (std::size_t number = 0; const std::string_view stretch : stretches_) {
    outline.append(next, stretch.data()).append(Json{{stretch_key(), number++}}.dump());
    next = stretch.data() + stretch.size();
  }
  root_ = parsed(std::move(outline.append(next, text.bytes.data() + text.bytes.size())));
}

Json JsonFile::parsed(std::string json) const {
  const auto parse = [&](std::string part, bool throws) {
    return Json::parse(standard_json(std::move(part), reads_figures_), nullptr, throws,
                       /*ignore_comments=*/true);
  };
  Json value = parse(std::move(json), false);
  try {
    // Only the whole text can tell the line of a fault.
    if (value.is_discarded()) parse(std::string(text_.view()), true);
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw FileError(text_.file,
                    "cannot be read as JSON: " + std::string(what.substr(what.find(' ') + 1, 200)));
  }
  if (value.is_discarded()) throw FileError(text_.file, "cannot be read as JSON");
  return value;
}

std::optional<Json> JsonFile::stretch_for(const Json& item) const {
  const auto number = item.find(stretch_key());
  if (number == item.end() || !number->is_number_unsigned() || *number >= stretches_.size())
    return {};
  const std::string_view stretch = stretches_[number->get<std::size_t>()];
  // Values on lines of their own become a list by themselves.
  const std::string items = standard_json(std::string(stretch), reads_figures_);
  return parsed(items.size() > stretch.size() ? items : '[' + items + ']');
}

std::optional<Text> JsonFile::table() const {
  const auto are_records = [&](const Json& value) {
    if (!value.is_array()) return false;
    bool all_are = true;
    for_each_item(value, [&](const Json& item) { all_are = all_are && item.is_object(); });
    return all_are;
  };
  if (are_records(root_)) return table_of_records(text_, *this, root_);
  if (!root_.is_object()) return {};
  if (root_.contains("columns") && root_.contains("data") && root_["data"].is_array() &&
      !are_records(root_["data"])) {
    GridBuilder grid;
    grid.add_row(root_["columns"]);
    for_each_item(root_["data"], [&](const Json& row) { grid.add_row(row); });
    return grid.finish(text_);
  }
  const auto has_records = [&](const Json& value) { return !value.empty() && are_records(value); };
  if (std::count_if(root_.begin(), root_.end(), has_records) != 1) return {};
  return table_of_records(text_, *this, *std::find_if(root_.begin(), root_.end(), has_records));
}

}  // namespace collinf::files
