#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "common/tables/question.hpp"
#include "files/text/recognise.hpp"
#include "files/words.hpp"

namespace collinf::files {

/// A number that each edge is to have, such as its seconds of contact.
struct WantedFigure {
  std::string option;  ///< That asks for it, for messages.
  std::string source;  ///< A column's name or position, or an attribute's name.
  /// If the numbers are times, which may be dates: that of `common::DateColumn`, perhaps empty.
  std::optional<std::string> date_order{};
};

/// What the user said of a file. Whatever is unset is guessed.
struct ReadOptions {
  static constexpr std::size_t all_networks = ~std::size_t{0};

  std::optional<Format> format{};
  std::optional<bool> header{};
  std::optional<char> separator{};
  std::optional<std::string> comments{};
  bool ids_are_names = false;
  std::string encoding{};
  std::string member{};     ///< Of an archive.
  std::size_t network = 0;  ///< Of several in one file, counted from 1.
  /// The options that R and Python have too, as the chooser takes them.
  tables::Instructions table{};
  std::optional<WantedFigure> figure{};
  /// An edge that both ends list stays two arcs. A model of contagion has its own rule for those.
  bool keeps_listing = false;
  bool reads_attributes = false;  ///< Of the vertices, for their costs, places and the like.
  int threads = 0;

  /// By the name of the tool's option. Throws `std::invalid_argument` for a wrong value.
  void set(const std::string& name, const tables::Names& words);

  /// Empty if they are not given, as is the weight.
  [[nodiscard]] tables::Names columns() const {
    return table.contains("columns") ? table.at("columns") : tables::Names();
  }
  [[nodiscard]] std::string weight() const {
    return tables::word_for(table, "weight") == "none" ? "" : tables::word_for(table, "weight");
  }
  [[nodiscard]] std::optional<double> min_weight() const {
    return as_real(tables::word_for(table, "min_weight"));
  }
  [[nodiscard]] bool has_weights() const { return !weight().empty() || min_weight(); }
  /// Whether an option is given that only a table of edges takes.
  [[nodiscard]] bool speak_of_rows() const {
    return table.contains("columns") || table.contains("split") || table.contains("nobody");
  }
};

}  // namespace collinf::files
