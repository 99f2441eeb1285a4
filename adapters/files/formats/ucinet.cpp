// UCINET DL: full and half matrices, edge lists and node lists, of one mode or two. Several
// matrices are joined into one network.
#include <algorithm>
#include <map>
#include <utility>

#include "common/tables/matrix.hpp"
#include "files/errors.hpp"
#include "files/formats/declared.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/figures.hpp"
#include "files/text/lines.hpp"

namespace collinf::files {
namespace {

/// The rows or the columns. In a one-mode network they are the same.
struct DlSide {
  std::uint64_t count = 0;
  std::vector<std::string_view> lines{};  // Of labels in the header.
  std::vector<std::string_view> labels{};
  std::unordered_map<std::string, Vertex> places{};  // By label, in any letter case.

  Vertex place_of(std::string_view label) {
    const auto [entry, is_new] = places.try_emplace(lowercase(label), labels.size());
    if (is_new) labels.push_back(label);
    return entry->second;
  }

  // With a line for each vertex, a label may hold spaces.
  void split_labels() {
    for (const std::string_view line : lines) {
      for (const std::string_view label :
           split_words(trimmed(line), lines.size() == count ? "," : " \t,")) {
        places.try_emplace(lowercase(label), labels.size());
        labels.push_back(label);
      }
    }
  }
};

class UcinetReader {
 public:
  UcinetReader(const Text& text, const ReadOptions& options)
      : text_(text),
        is_told_(options.network > 0),
        wanted_(options.network == ReadOptions::all_networks ? 0 : options.network),
        lines_(text, "", " \t,"),
        figures_(text, options),
        vertices_("UCINET DL", options) {}

  Network read() {
    read_header();
    if (sides_[0].count == 0)
      throw FileError(text_.file, "cannot be read as UCINET DL: it gives no N");
    check_claimed_vertices(text_, std::max(sides_[0].count, sides_[1].count),
                           2 * bytes_per_labelled_vertex);
    if (matrices_ > text_.bytes.size()) {
      throw FileError(text_.file, "the header claims " + std::to_string(matrices_) +
                                      " matrices, more than the file can hold");
    }
    if (wanted_ > matrices_)
      throw FileError(text_.file, "--network is out of range, for the file holds " +
                                      counted(matrices_, "network"));
    const bool are_alike = sides_[0].count == sides_[1].count && !sides_[0].lines.empty() &&
                           sides_[0].lines == sides_[1].lines;
    is_two_mode_ = sides_[1].count > 0 && !are_alike;
    if (!is_two_mode_ && sides_[0].lines.empty()) sides_[0].lines = sides_[1].lines;
    for (DlSide& each : sides_) each.split_labels();
    // DL's lists only spell out the cells of a matrix.
    const bool is_half = layout_ == Layout::upper || layout_ == Layout::lower;
    vertices_.set_direction(is_half        ? Direction::both_ways
                            : is_two_mode_ ? Direction::either_way
                                           : Direction::by_cells);
    if (layout_ == Layout::edges || layout_ == Layout::lists) {
      read_lists();
    } else {
      for (; current_ <= matrices_; ++current_) read_one_matrix();
      if (has_word()) lines_.fail("is past the last matrix's end");
    }
    return name_vertices();
  }

 private:
  enum class Layout { full, upper, lower, edges, lists };

  bool has_word() {
    for (; next_word_ >= words_.size(); next_word_ = 0) {
      if (!lines_.next()) return false;
      words_ = lines_.words();
    }
    return true;
  }

  std::string_view take_word() {
    if (!has_word()) lines_.fail("is the last, but the data is cut off");
    return words_[next_word_++];
  }

  [[nodiscard]] bool is_at_keyword() const {
    const std::string line = lowercase(lines_.text());
    const std::vector<std::string_view> words = split_words(line, " \t,=:");
    if (words.empty()) return false;
    const bool has_mark = line.find_first_of("=:") != std::string::npos;
    if (is_one_of(words[0], {"data", "labels"}))
      return has_mark || words.size() == 1 || words[1] == "embedded";
    if (is_one_of(words[0], {"format", "diagonal", "n", "nr", "nc", "nm"})) return has_mark;
    return words.size() > 1 && words[1] == "labels";
  }

  // Each line holds settings, or labels for the list that was last opened.
  void read_header() {
    for (bool in_labels = false; lines_.next();) {
      std::string_view rest = lines_.text();
      if (!in_labels || is_at_keyword()) {
        const std::size_t colon = std::min(rest.find(':'), rest.size());
        const std::string last = apply_settings(lowercase(rest.substr(0, colon)));
        in_labels = last == "labels";
        rest.remove_prefix(std::min(colon + 1, rest.size()));
        if (last == "data") {
          words_ = split_words(rest, " \t,");
          return;
        }
      }
      if (in_labels && labelled_ != nullptr && !rest.empty()) labelled_->lines.push_back(rest);
    }
    throw FileError(text_.file, "cannot be read as UCINET DL: it has no DATA:");
  }

  // Returns the last word.
  std::string apply_settings(const std::string& line) {
    std::string previous;
    for (const std::string_view word : split_words(line, " \t,=")) {
      if (is_one_of(previous, {"n", "nr", "nc", "nm"})) {
        set_count(previous, word);
      } else if (previous == "format") {
        set_layout(word);
      } else if (word == "labels") {
        labelled_ = is_one_of(previous, {"level", "matrix"}) ? nullptr : sides_.data();
        labels_of_rows_ = !previous.starts_with("col");
        labels_of_columns_ = previous != "row";
        if (!labels_of_rows_) labelled_ = &sides_[1];
      } else if (word == "embedded") {
        if (labelled_ == nullptr && previous == "labels")
          lines_.fail("embeds matrix labels, which are not read; export one matrix");
        embeds_[0] |= labels_of_rows_;
        embeds_[1] |= labels_of_columns_;
      } else if (word == "absent") {
        has_diagonal_ = false;
      }
      previous = word;
    }
    return previous;
  }

  void set_count(const std::string& setting, std::string_view word) {
    const std::optional<std::uint64_t> count = as_count(word);
    if (!count) lines_.fail("should give a number for " + quote(setting));
    (setting == "nm" ? matrices_ : sides_.at(setting == "nc" ? 1 : 0).count) = *count;
  }

  void set_layout(std::string_view word) {
    static const std::map<std::string_view, Layout> layouts{
        {"fullmatrix", Layout::full}, {"fm", Layout::full},         {"full", Layout::full},
        {"upperhalf", Layout::upper}, {"uh", Layout::upper},        {"lowerhalf", Layout::lower},
        {"lh", Layout::lower},        {"edgelist1", Layout::edges}, {"el1", Layout::edges},
        {"edgelist2", Layout::edges}, {"el2", Layout::edges},       {"edgelist", Layout::edges},
        {"nodelist1", Layout::lists}, {"nl1", Layout::lists},       {"nodelist2", Layout::lists},
        {"nl2", Layout::lists},       {"nodelist", Layout::lists}};
    if (!layouts.contains(word)) {
      lines_.fail("gives the format " + quote(word) +
                  ", which is not read; export it as edgelist1 or fullmatrix");
    }
    layout_ = layouts.at(word);
  }

  DlSide& side(std::size_t end) { return sides_.at(is_two_mode_ ? end : 0); }

  Vertex place(std::size_t end, std::string_view word) {
    DlSide& own = side(end);
    const std::optional<std::uint64_t> number = embeds_.at(end) ? std::nullopt : as_count(word);
    const std::uint64_t index = number ? *number - 1 : own.place_of(word);
    if (index >= own.count) {
      lines_.fail("has " + quote(word) + ", which is not among the " + std::to_string(own.count) +
                  " vertices");
    }
    return static_cast<Vertex>(index);
  }

  void link(Vertex row, Vertex column, std::string_view value) {
    if (wanted_ != 0 && wanted_ != current_) return;
    vertices_.add_edge(row, static_cast<Vertex>(column + (is_two_mode_ ? sides_[0].count : 0)));
    if (!value.empty() && figures_.offer_weight())
      figures_.set(vertices_.last_edge(), value, lines_.number());
  }

  void read_lists() {
    for (; has_word(); next_word_ = words_.size()) {
      if (is_one_of(words_[0], {"!", "|"})) {  // Between matrices.
        ++current_;
        continue;
      }
      const Vertex from = place(0, words_[0]);
      const std::size_t end =
          layout_ == Layout::edges ? std::min<std::size_t>(words_.size(), 2) : words_.size();
      const std::string_view value = layout_ == Layout::edges && words_.size() > 2 ? words_[2] : "";
      for (std::size_t i = 1; i < end; ++i) {
        const Vertex to = place(1, words_[i]);
        if (!is_zero(value)) link(from, to, value);
      }
    }
  }

  void read_one_matrix() {
    std::vector<Vertex> columns;
    for (Vertex i = 0; i < side(1).count; ++i)
      columns.push_back(embeds_[1] ? place(1, take_word()) : i);
    for (Vertex i = 0; i < side(0).count; ++i) {
      const Vertex row = embeds_[0] ? place(0, take_word()) : i;
      const std::size_t end =
          layout_ == Layout::lower ? std::min<std::size_t>(i + 1, columns.size()) : columns.size();
      for (std::size_t j = layout_ == Layout::upper ? i : 0; j < end; ++j) {
        if (j == i && !has_diagonal_ && !is_two_mode_) continue;
        const std::string_view cell = take_word();
        if (!is_number(cell) && !is_missing_mark(cell))
          lines_.fail("has " + quote(cell) + " in a matrix");
        if (is_number(cell) && !is_zero(cell)) link(row, columns[j], cell);
      }
    }
  }

  Network name_vertices() {
    for (std::size_t end = 0; end < (is_two_mode_ ? 2U : 1U); ++end) {
      const auto& [count, lines, labels, places] = sides_.at(end);
      if (labels.size() > count) refuse_count(text_, "labels", count, labels.size());
      for (std::size_t i = 0; i < count; ++i) {
        const std::string number = std::to_string(i + 1);
        const Vertex vertex =
            *vertices_.declare(is_two_mode_ ? tables::two_mode_name(end, number) : number);
        if (i < labels.size()) vertices_.set(vertex, Naming::label, labels[i]);
      }
    }
    Network network = std::move(vertices_).finish();
    figures_.set_default("1");
    figures_.hand_to(network);
    if (matrices_ > 1 && !is_told_) {
      throw tables::Question("the file holds " + std::to_string(matrices_) + " matrices",
                             {{{{"network", {"1"}}}, "the first is meant; they count from 1"},
                              {{{"network", {"all"}}}, "a tie in any of them is an edge"}});
    }
    return network;
  }

  const Text& text_;
  bool is_told_;
  std::size_t wanted_;  // A matrix, counted from 1; 0 for all.
  std::size_t current_ = 1;
  Lines lines_;
  Figures figures_;
  std::vector<std::string_view> words_;
  std::size_t next_word_ = 0;
  Declared vertices_;
  std::array<DlSide, 2> sides_;
  std::array<bool, 2> embeds_{};
  DlSide* labelled_ = nullptr;
  bool labels_of_rows_ = true;
  bool labels_of_columns_ = true;
  Layout layout_ = Layout::full;
  std::uint64_t matrices_ = 1;
  bool has_diagonal_ = true;
  bool is_two_mode_ = false;
};

}  // namespace

Network read_ucinet(const Text& text, const ReadOptions& options) {
  return UcinetReader(text, options).read();
}

}  // namespace collinf::files
