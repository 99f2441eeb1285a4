#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/tables/column_names.hpp"

// The pairs of columns whose names say that they are an edge's two ends.

namespace collinf::common::tables {

struct NamedPair {
  enum class Says {
    ends,      ///< from and to, source id and target id.
    vertices,  ///< rec_origin_site and rec_destination_site, node1 and node2, u and v.
    roles,     ///< departure_holding and destination_farm, whose other words differ.
    little,    ///< team1 and team2, which might as well be goals1 and goals2.
  };

  Pair columns;
  Says says;
};

/// The words for an edge's first end, and for its second. Those before `roles` say nothing of
/// direction, since programs write them above undirected edges too.
struct EndWords {
  Names words;
  std::ptrdiff_t roles;

  [[nodiscard]] bool has_role(std::string_view name) const {
    Names own = words_of(name);
    own.push_back(noun_in(name));
    return std::find_first_of(words.begin() + roles, words.end(), own.begin(), own.end()) !=
           words.end();
  }
};

inline const EndWords givers{
    {"source",  "from",      "src",    "ego",      "origin",   "orig",     "send",    "sender",
     "sending", "departure", "pickup", "exporter", "seller",   "supplier", "shipper", "caller",
     "donor",   "payer",     "lender", "upstream", "infector", "regulator"},
    4};
inline const EndWords takers{
    {"target",      "to",      "dst",       "tgt",        "trg",      "alter",
     "destination", "dest",    "recipient", "receive",    "receiver", "receiving",
     "arrival",     "dropoff", "importer",  "buyer",      "customer", "consignee",
     "callee",      "payee",   "borrower",  "downstream", "infectee"},
    6};

/// Whether a header names one who passes something on, and another who gets it. "Follower" is no
/// such role, since a message goes against the arc and attention along it.
inline bool names_roles(std::string_view giver, std::string_view taker) {
  return (names_infector(giver) && !names_infector(taker)) ||
         (givers.has_role(giver) && takers.has_role(taker)) ||
         (noun_in(giver) == "regulator" && noun_in(taker) == "target");
}

class Header {
 public:
  explicit Header(const Names& names) {
    for (std::size_t i = 0; i < std::min(names.size(), widest_header); ++i) {
      plain_.push_back(letters_and_digits(names[i]));
      words_.push_back(words_of(names[i]));
    }
  }

  /// Those that say most come first, and then those further left.
  [[nodiscard]] std::vector<NamedPair> pairs() const {
    std::vector<Ranked> ranked = givers_with_takers();
    const std::vector<Ranked> others = opposite_pairs();
    ranked.insert(ranked.end(), others.begin(), others.end());
    std::stable_sort(ranked.begin(), ranked.end(), [](const Ranked& a, const Ranked& b) {
      return std::pair(a.rank, a.pair.columns) < std::pair(b.rank, b.pair.columns);
    });
    std::vector<NamedPair> found;
    for (const Ranked& next : ranked) {
      const auto is_same = [&](const NamedPair& known) {
        return known.columns == next.pair.columns;
      };
      if (std::none_of(found.begin(), found.end(), is_same)) found.push_back(next.pair);
    }
    return found;
  }

  /// The first pair, if it says so much.
  [[nodiscard]] std::optional<Pair> pair_naming(NamedPair::Says least) const {
    const std::vector<NamedPair> all = pairs();
    return all.empty() || all[0].says > least ? std::nullopt : std::optional(all[0].columns);
  }

  /// The columns whose names differ from this one's only in their numbers, and itself.
  [[nodiscard]] std::vector<std::size_t> series_of(std::size_t column) const {
    std::vector<std::size_t> series;
    for (std::size_t i = 0; column < plain_.size() && i < plain_.size(); ++i) {
      if (stem_of(plain_[i]) != plain_[i] && stem_of(plain_[i]) == stem_of(plain_[column]))
        series.push_back(i);
    }
    return series;
  }

 private:
  using Says = NamedPair::Says;

  struct Ranked {
    std::size_t rank;  ///< The lower, the more the names say.
    NamedPair pair;
  };

  /// A column whose name has a word for an end.
  struct Marked {
    std::size_t column;
    std::string rest;  ///< The name without that word.
    bool is_word;      ///< It stands apart, and is not just how the name starts or ends.
    bool is_sure;      ///< It names an end wherever it stands.
  };

  static constexpr std::array<std::string_view, 6> plain_rests{"",       "id",   "node",
                                                               "nodeid", "name", "vertex"};
  // Each of these names an end only beside its opposite.
  static constexpr std::array<std::pair<const char*, const char*>, 12> opposites{{{"tail", "head"},
                                                                                  {"init", "term"},
                                                                                  {"start", "end"},
                                                                                  {"pu", "do"},
                                                                                  {"row", "col"},
                                                                                  {"u", "v"},
                                                                                  {"i", "j"},
                                                                                  {"f", "t"},
                                                                                  {"a", "b"},
                                                                                  {"0", "1"},
                                                                                  {"1", "2"},
                                                                                  {"x", "y"}}};

  [[nodiscard]] static Ranked ranked_pair(const Marked& first, const Marked& second, Says says) {
    // Where ids and names both name the ends, the ids are the surer.
    const auto order = static_cast<std::size_t>(
        std::find(plain_rests.begin(), plain_rests.end(), first.rest) - plain_rests.begin());
    if (says == Says::vertices && order < plain_rests.size() && first.is_sure) says = Says::ends;
    return {static_cast<std::size_t>(says) * plain_rests.size() + (says == Says::ends ? order : 0),
            {{first.column, second.column}, says}};
  }

  /// Such as from and to, or seller and buyer.
  [[nodiscard]] std::vector<Ranked> givers_with_takers() const {
    std::vector<Ranked> found;
    const std::vector<Marked> seconds = marked_by(takers.words, true);
    for (const Marked& first : marked_by(givers.words, true)) {
      for (const Marked& second : seconds) {
        if (first.column == second.column) continue;
        if (first.rest == second.rest) found.push_back(ranked_pair(first, second, Says::vertices));
        if (first.is_word && second.is_word)
          found.push_back(ranked_pair(first, second, Says::roles));
      }
    }
    return found;
  }

  /// Such as u and v, or node1 and node2.
  [[nodiscard]] std::vector<Ranked> opposite_pairs() const {
    std::vector<Ranked> found;
    for (const auto& [one, other] : opposites) {
      for (const Marked& first : marked_by({one}, std::string_view(one) == "tail")) {
        if (is_number(plain_[first.column]) || series_of(first.column).size() > 2) continue;
        const Says says = said_by(one, first.rest);
        for (const Marked& second : marked_by({other}, false)) {
          if (first.rest == second.rest) found.push_back(ranked_pair(first, second, says));
        }
      }
    }
    return found;
  }

  /// How much a name says that is made of the first of two opposites and a rest.
  [[nodiscard]] static Says said_by(std::string_view mark, const std::string& rest) {
    const bool is_plain =
        rest.empty() ? is_one_of(mark, {"u", "i", "row", "tail"}) : names_vertex(rest);
    return is_plain ? Says::vertices : Says::little;
  }

  [[nodiscard]] std::vector<Marked> marked_by(const Names& marks, bool are_sure) const {
    std::vector<Marked> found;
    for (std::size_t column = 0; column < plain_.size(); ++column) {
      const std::string& name = plain_[column];
      for (const std::string& mark : marks) {
        std::size_t at = 0;
        auto word = words_[column].begin();
        for (; word != words_[column].end() && *word != mark; ++word) at += word->size();
        const bool is_word = word != words_[column].end();
        // Names such as "fromnode" and "genea" have no break between their words.
        if (!is_word && !name.starts_with(mark) && !name.ends_with(mark)) continue;
        if (!is_word) at = name.starts_with(mark) ? 0 : name.size() - mark.size();
        found.push_back({column, std::string(name).erase(at, mark.size()), is_word, are_sure});
      }
    }
    return found;
  }

  Names plain_;
  std::vector<Names> words_;
};

}  // namespace collinf::common::tables
