#include "files/formats/declared.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "files/errors.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

constexpr std::array<const char*, 4> attribute_titles{"'name'", "'label'", "their labels", "'id'"};

std::string plain_spelling(std::string_view text) { return common::plain_spelling(text, compose); }

/// The spelling under which two names are one vertex.
std::string name_key(std::string_view name) {
  return as_integer(name).value_or(plain_spelling(name));
}

std::unordered_map<std::string, std::size_t> count_uses(const std::vector<std::string>& values) {
  std::unordered_map<std::string, std::size_t> uses;
  for (const std::string& value : values) {
    if (!value.empty()) ++uses[name_key(value)];
  }
  return uses;
}

std::size_t count_distinct(const std::vector<std::string>& values) {
  common::Spellings keys;
  for (const std::string& value : values) {
    if (!value.empty()) keys.add(name_key(value));
  }
  return keys.size();
}

}  // namespace

Vertex Declared::mention(std::string_view id) {
  const Vertex vertex = indices_.add(plain_spelling(id));
  if (vertex == size()) {
    ids_.emplace_back(trimmed(id));
    is_declared_.push_back(false);
  }
  return vertex;
}

std::optional<Vertex> Declared::declare(std::string_view id) {
  const Vertex vertex = mention(id);
  if (is_declared_[vertex]) return {};
  is_declared_[vertex] = true;
  return vertex;
}

std::optional<Vertex> Declared::find(std::string_view id) const {
  return indices_.find(plain_spelling(id));
}

void Declared::set(Vertex vertex, Naming attribute, std::string_view value) {
  Values& values = attributes_.at(static_cast<std::size_t>(attribute));
  if (values.size() <= vertex) values.resize(vertex + std::size_t{1});
  values[vertex] = trimmed(value);
}

void Declared::set_number(Vertex vertex, Naming attribute, std::string_view value) {
  const std::optional<double> number = as_real(trimmed(value));
  if (!number || std::isnan(*number)) return set(vertex, attribute, number ? "" : value);
  // Stored output names such vertices by their ids, which a lesser attribute leaves valid.
  if (std::abs(*number) >= 0x1p53) return set(vertex, Naming::other_label, value);
  std::array<char, 400> digits{};
  set(vertex, attribute,
      {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), *number,
                                    std::chars_format::fixed)
                          .ptr});
}

void Declared::set_attribute(Vertex vertex, std::string_view name, std::string_view value) {
  if (!keeps_attributes_) return;
  VertexTable& table = network_.attributes;
  const auto [column, is_new] = columns_.try_emplace(std::string(name), table.columns.size());
  if (is_new) {
    table.headings.emplace_back(name);
    table.columns.emplace_back();
  }
  value = trimmed(after_spaces(value.substr(0, value.find_last_not_of(spaces) + 1)));
  table.columns[column->second].push_back({vertex, 0, std::string(value)});
}

void Declared::set_default(std::string_view name, std::string_view value) {
  network_.attributes.defaults[std::string(name)] = trimmed(value);
}

void Declared::set_screen_place(Vertex vertex, std::string_view x, std::string_view y) {
  if (!as_real(x) || !as_real(y)) return;
  set_attribute(vertex, "x", x);
  set_attribute(vertex, "y",
                y.starts_with('-') ? std::string(y.substr(1)) : std::string("-").append(y));
}

void Declared::warn_of_undeclared() {
  const auto missing =
      static_cast<std::size_t>(std::count(is_declared_.begin(), is_declared_.end(), false));
  if (missing == 0 || missing == size()) return;
  const auto first = std::find(is_declared_.begin(), is_declared_.end(), false);
  warn("edges use " + counted(missing, "id") + " that no vertex has, such as " +
       quote(ids_[static_cast<std::size_t>(first - is_declared_.begin())]) +
       "; each became a vertex");
}

// These are the names in output that users have stored, so the rule must stay as it is.
Declared::Values Declared::plain_names(std::string& source) const {
  for (const Naming attribute : {Naming::name, Naming::label, Naming::id_attribute}) {
    const auto index = static_cast<std::size_t>(attribute);
    source = attribute_titles.at(index);
    if (count_distinct(attributes_.at(index)) == size()) return attributes_.at(index);
  }
  if (count_distinct(ids_) == size()) return ids_;
  source = "position";
  Values numbers;
  for (std::size_t i = 1; i <= size(); ++i) numbers.push_back(std::to_string(i));
  return numbers;
}

void Declared::improve_names(const Values& plain, const std::string& source) {
  std::size_t best = 0;
  std::unordered_map<std::string, std::size_t> uses;
  for (std::size_t i = 0; i <= static_cast<std::size_t>(Naming::other_label); ++i) {
    auto own = count_uses(attributes_.at(i));
    if (own.size() <= uses.size()) continue;
    best = i;
    uses = std::move(own);
  }
  const Values& labels = attributes_.at(best);
  const auto labelled = static_cast<std::size_t>(std::count_if(
      labels.begin(), labels.end(), [](const auto& label) { return !label.empty(); }));
  // Labels that mostly repeat are categories, and not names.
  if (source == attribute_titles[0] || source == attribute_titles[1] ||
      2 * uses.size() <= labelled) {
    if (size() > 0) network_.notes.push_back("vertices named by " + source);
    return;
  }
  Values better(size());
  std::string repeated;
  for (std::size_t i = 0; i < size(); ++i) {
    const Vertex vertex = *network_.names.find(plain[i]);
    std::string& name = better[vertex] = i < labels.size() ? labels[i] : "";
    if (name.empty()) {
      name = network_.names.name(vertex);
    } else if (uses[name_key(name)] > 1 || network_.names.find(name).value_or(vertex) != vertex) {
      if (repeated.empty())
        repeated = quote(name) + " is not one vertex's alone, and became " +
                   quote(name + " (" + plain[i] + ")");
      name += " (" + plain[i] + ")";
    }
  }
  network_.names.rename(better);
  network_.notes.push_back(std::string("vertices named by ") + attribute_titles.at(best));
  if (!repeated.empty()) warn("a label that repeats gets its id added: " + repeated);
}

Network Declared::finish() && {
  warn_of_undeclared();
  indices_ = {};
  std::string source;
  const Values plain = plain_names(source);
  TextNames names;
  for (const std::string& name : plain) names.add(name);
  network_.adopt(std::move(names));
  improve_names(plain, source);
  return std::move(network_);
}

void check_network_choice(const Text& text, const std::vector<std::string>& titles,
                          const ReadOptions& options) {
  const std::string choices =
      "the file holds " + counted(titles.size(), "network") + ": " + numbered(titles);
  if (options.network > titles.size())
    throw FileError(text.file, "--network is out of range, for " + choices);
  if (options.network == 0 && titles.size() > 1)
    throw tables::Question(choices, {{{{"network", {"1"}}}, "the first is meant, and so on"}});
}

}  // namespace collinf::files
