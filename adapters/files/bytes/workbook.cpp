// Finds a workbook's parts by their relationships, as ECMA-376, part 2, says, and chooses a sheet.
#include "files/bytes/workbook.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <utility>
#include <vector>

#include "common/tables/column_names.hpp"
#include "files/bytes/sheet.hpp"
#include "files/bytes/xml.hpp"
#include "files/errors.hpp"

namespace collinf::files {
namespace {

/// The path in the archive of a URI that is relative to a folder.
std::string resolved(const std::string& folder, std::string_view target) {
  std::string path;
  for (std::size_t at = 0; at < target.size(); ++at) {
    unsigned code = 0;
    const bool is_escape =
        target[at] == '%' && at + 3 < target.size() &&
        std::from_chars(&target[at + 1], &target[at + 3], code, 16).ptr == &target[at + 3];
    path += is_escape ? static_cast<char>(code) : target[at];
    if (is_escape) at += 2;
  }
  std::replace(path.begin(), path.end(), '\\', '/');
  return (std::filesystem::path("/" + folder) / path).lexically_normal().relative_path().string();
}

/// The parts that one part refers to.
class Relationships : public XmlReader {
 public:
  struct Target {
    std::string type;  ///< The last word of its URI, which the strict and the usual form share.
    std::string path;
  };

  Relationships(const Text& text, std::string folder)
      : XmlReader(text, "xlsx"), folder_(std::move(folder)) {
    if (!text.bytes.empty()) parse();
  }

  [[nodiscard]] Target with_id(const std::string& id) const {
    return targets_.contains(id) ? targets_.at(id) : Target{};
  }

  /// Empty if there is none.
  [[nodiscard]] std::string path_of(std::string_view type) const {
    for (const auto& [id, target] : targets_) {
      if (target.type == type) return target.path;
    }
    return "";
  }

 private:
  void open(std::string_view element) final {
    if (element != "Relationship" || attribute("TargetMode") == "External") return;
    const std::string_view type = attribute("Type").value_or("");
    targets_[std::string(required("Id"))] = {std::string(type.substr(type.rfind('/') + 1)),
                                             resolved(folder_, required("Target"))};
  }
  void close(std::string_view /*element*/, std::string_view /*content*/) final {}

  std::string folder_;
  std::map<std::string, Target> targets_;
};

struct SheetEntry {
  std::string name;
  std::string path;
  bool is_hidden;
};

/// Reads a workbook's main part.
class SheetList : public XmlReader {
 public:
  SheetList(const Text& text, const Relationships& parts, CellContext& context)
      : XmlReader(text, "xlsx"), parts_(parts), context_(context) {}

  /// Without charts and macros. Nothing if this is another kind of document.
  std::optional<std::vector<SheetEntry>> read() {
    parse();
    return is_workbook_ ? std::optional(std::move(sheets_)) : std::nullopt;
  }

 private:
  void open(std::string_view element) override {
    const auto is_set = [&](std::string_view name) {
      return is_one_of(attribute(name).value_or(""), {"1", "true"});
    };
    is_workbook_ |= element == "workbook" && parent().empty();
    if (element == "workbookPr") context_.counts_from_1904 |= is_set("date1904");
    if (element == "calcPr") context_.asks_to_recalculate = is_set("fullCalcOnLoad");
    if (element != "sheet" || parent() != "sheets") return;
    auto [type, path] = parts_.with_id(std::string(prefixed_attribute("id").value_or("")));
    if (type != "worksheet") return;
    sheets_.push_back({std::string(required("name")), std::move(path),
                       attribute("state").value_or("visible") != "visible"});
  }
  void close(std::string_view /*element*/, std::string_view /*content*/) override {}

  const Relationships& parts_;
  CellContext& context_;
  std::vector<SheetEntry> sheets_;
  bool is_workbook_ = false;
};

bool is_called_edges(const SheetEntry& sheet) {
  return !sheet.is_hidden && is_one_of(tables::letters_and_digits(sheet.name),
                                       {"edges", "edgelist", "links", "ties", "connections"});
}

/// 2 for what may be a network, 1 for notes on one or a single column, and 0 for no cells.
int promise_of(const Sheet& sheet) {
  if (sheet.grid.width == 0) return 0;
  const std::string name = tables::letters_and_digits(sheet.name);
  const bool is_notes = name.starts_with("readme") ||
                        is_one_of(name, {"notes", "about", "info", "instructions", "description",
                                         "metadata", "legend", "codebook", "datadictionary",
                                         "cover", "contents", "license", "licence"});
  return is_notes || sheet.grid.width == 1 ? 1 : 2;
}

class Workbook {
 public:
  Workbook(const Text& text, std::size_t packed, const PartReader& read_part)
      : text_(text), read_part_(read_part), context_{.packed = packed} {}

  std::optional<Sheet> read(const std::string& wanted) {
    std::string path = Relationships(part("_rels/.rels"), "").path_of("officeDocument");
    if (path.empty()) path = "xl/workbook.xml";
    if (path.ends_with(".bin")) return {};
    const Text main = part(path);
    if (main.bytes.empty()) return {};
    const std::string folder = path.substr(0, path.rfind('/') + 1);
    const Text listed_parts = part(folder + "_rels/" + path.substr(folder.size()) + ".rels");
    const Relationships parts(listed_parts, folder);
    std::optional<std::vector<SheetEntry>> sheets = SheetList(main, parts, context_).read();
    if (!sheets) return {};
    sheets_ = std::move(*sheets);
    if (sheets_.empty())
      throw FileError(text_.file, "the workbook is damaged: it has no worksheet");
    // Some programs list these parts and leave them out, if no cell needs them.
    if (const Text strings = part(parts.path_of("sharedStrings")); !strings.bytes.empty())
      context_.strings = read_strings(strings);
    if (const Text styles = part(parts.path_of("styles")); !styles.bytes.empty())
      context_.is_date_style = read_date_styles(styles);
    return wanted.empty() ? likeliest() : called(wanted);
  }

 private:
  /// Without bytes if it is not there.
  [[nodiscard]] Text part(const std::string& path) const {
    Text text{text_.file + "/" + path, read_part_(path), {}};
    if (!text.bytes.empty()) decode(text, "");
    return text;
  }

  [[nodiscard]] Sheet sheet(const SheetEntry& entry) const {
    const Text cells = part(entry.path);
    if (cells.bytes.empty())
      throw FileError(text_.file, "the workbook is damaged: it lacks " + quote(entry.path));
    return {entry.name, read_cells(cells, context_)};
  }

  [[noreturn]] void refuse_choice(const std::string& problem) const {
    std::vector<std::string> names;
    names.reserve(sheets_.size());
    for (const SheetEntry& entry : sheets_) names.push_back(entry.name);
    throw FileError(text_.file, problem + "; choose with --member NAME from " + listed(names));
  }

  [[nodiscard]] Sheet called(const std::string& wanted) const {
    for (const SheetEntry& entry : sheets_) {
      if (lowercase(trimmed(entry.name)) == lowercase(trimmed(wanted))) return sheet(entry);
    }
    refuse_choice("has no sheet " + quote(wanted));
  }

  [[nodiscard]] Sheet likeliest() const {
    if (std::count_if(sheets_.begin(), sheets_.end(), is_called_edges) == 1)
      return sheet(*std::find_if(sheets_.begin(), sheets_.end(), is_called_edges));
    // Opening a part reads through the archive, so very many sheets would take quadratic time.
    constexpr std::size_t most_sheets = 32;
    if (sheets_.size() > most_sheets) refuse_choice("has several sheets");
    Sheet best;
    bool is_tied = false;
    bool has_hidden = false;
    for (const SheetEntry& entry : sheets_) {
      has_hidden |= entry.is_hidden;
      if (entry.is_hidden) continue;
      Sheet next = sheet(entry);
      if (promise_of(next) < std::max(promise_of(best), 1)) continue;
      is_tied = promise_of(next) == promise_of(best);
      if (is_tied && promise_of(next) == 2) break;
      best = std::move(next);
    }
    if (is_tied) refuse_choice("has several sheets");
    if (has_hidden && promise_of(best) == 0) refuse_choice("has no cells in a visible sheet");
    return best;
  }

  const Text& text_;
  const PartReader& read_part_;
  CellContext context_;
  std::vector<SheetEntry> sheets_;
};

}  // namespace

std::optional<Sheet> read_sheet(const Text& archive, const std::string& wanted, std::size_t packed,
                                const PartReader& read_part) {
  return Workbook(archive, packed, read_part).read(wanted);
}

}  // namespace collinf::files
