#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/tables/cells.hpp"
#include "common/tables/table.hpp"

// What the names in a header say of their columns. Letter case and punctuation do not matter.

namespace collinf::common::tables {

/// A name in lower case, without punctuation and spaces.
inline std::string letters_and_digits(std::string_view name) {
  std::string result = lowercase(name);
  std::erase_if(result, [](char byte) {
    const bool is_ascii = static_cast<unsigned char>(byte) < 0x80U;
    return is_ascii && !is_digit(byte) && (byte < 'a' || byte > 'z');
  });
  return result;
}

/// A name's words in lower case, split at punctuation, digits and changes of case: "dstHandle" and
/// "dst.handle" are alike.
inline Names words_of(std::string_view name) {
  const auto is_upper = [](char byte) { return byte >= 'A' && byte <= 'Z'; };
  const auto is_lower = [](char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte & 0x80) != 0;
  };
  Names words;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char byte = name[i];
    if (!is_upper(byte) && !is_lower(byte) && !is_digit(byte)) continue;
    const char before = i == 0 ? ' ' : name[i - 1];
    // The last capital of a run starts the next word, as in "PULocation".
    const bool continues =
        is_digit(byte)   ? is_digit(before)
        : is_lower(byte) ? is_lower(before) || is_upper(before)
                         : is_upper(before) && !(i + 1 < name.size() && is_lower(name[i + 1]));
    if (!continues) words.emplace_back();
    words.back() += lowercase({&byte, 1});
  }
  return words;
}

/// A name without its last digits.
inline std::string_view stem_of(std::string_view name) {
  return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

/// Whether people write a name, or its last word, above vertices: node and bus id, but not BRCA.
inline bool names_vertex(std::string_view simple) {
  for (const std::string_view ending : {"id", "name", "number", "code"}) {
    if (simple.ends_with(ending)) simple.remove_suffix(ending.size());
  }
  const auto nouns = {"node",   "vertex", "gene", "protein", "user",    "person",   "actor",
                      "author", "bus",    "stop", "station", "airport", "junction", "location"};
  return is_one_of(simple, {"", "v", "x", "col", "column"}) ||
         std::any_of(nouns.begin(), nouns.end(),
                     [&](std::string_view noun) { return simple.ends_with(noun); });
}

inline bool names_nomination(std::string_view name) {
  const std::string simple = letters_and_digits(name);
  const auto nouns = {"friend", "nomin", "alter", "choice", "neighbo", "contact", "parent"};
  return std::any_of(nouns.begin(), nouns.end(),
                     [&](const char* noun) { return simple.find(noun) != std::string::npos; });
}

inline bool names_row_numbers(std::string_view name) {
  return is_one_of(letters_and_digits(name),
                   {"", "unnamed0", "index", "row", "no", "rowid", "edgeid"}) ||
         name == "...1";
}

inline bool names_margin(std::string_view label) {
  return is_one_of(letters_and_digits(label), {"total", "totals", "sum", "grandtotal", "all"});
}

/// Whether a column says if there is a tie at all.
inline bool names_presence(std::string_view name) {
  const Names words = words_of(name);
  return !words.empty() && words.size() <= 2 &&
         (words.size() == 1 || is_one_of(words[0], {"is", "has"})) &&
         is_one_of(words.back(), {"tie", "edge", "link", "connected", "linked", "knows", "exists"});
}

inline bool names_tie(std::string_view name) {
  return names_presence(name) || lowercase(name).ends_with("_tie") ||
         is_one_of(letters_and_digits(name), {"weight", "value", "strength", "count", "n", "freq",
                                              "frequency", "score", "combinedscore"});
}

inline bool names_time(std::string_view name) {
  const Names words = words_of(name);
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return is_one_of(word, {"time", "timestamp", "datetime", "date", "year", "month", "week", "day",
                            "hour", "wave", "onset"});
  });
}

/// Whether a column tells something of an edge or of its ends, and so is not one of them.
inline bool names_attribute(std::string_view name) {
  Names words = words_of(name);
  // As in age1 and age_b.
  if (words.size() > 1 && words.back().size() == 1) words.pop_back();
  return names_tie(name) || names_time(name) ||
         (!words.empty() &&
          is_one_of(words.back(),
                    {"type",   "label",  "rating",   "sign",     "width", "cost",  "distance",
                     "length", "amount", "capacity", "weight",   "score", "count", "age",
                     "sex",    "gender", "lat",      "latitude", "lon",   "lng",   "longitude"}));
}

/// Whether a column of a list of cases says who infected each.
inline bool names_infector(std::string_view name) {
  const std::string simple = letters_and_digits(name);
  const auto words = {"infector",       "infectedby",      "infectedfrom",
                      "sourcecase",     "infectionsource", "sourceofinfection",
                      "contractedfrom", "exposedby",       "contactof"};
  return std::any_of(words.begin(), words.end(),
                     [&](const char* word) { return simple.find(word) != std::string::npos; });
}

/// The noun in a name such as "event_id" or "movies".
inline std::string noun_in(std::string_view name) {
  std::string noun = letters_and_digits(name);
  for (const std::string_view ending : {"id", "name", "number", "code", "key", "no", "s"}) {
    if (noun.size() > ending.size() && noun.ends_with(ending))
      noun.resize(noun.size() - ending.size());
  }
  return noun;
}

/// What kind of thing a column's name says its ids stand for; empty if it is not known. People are
/// one kind, whatever their role.
inline std::string kind_named(std::string_view name) {
  const std::string noun = noun_in(name);
  if (is_one_of(noun, {"person", "people", "user", "actor", "author", "student", "member",
                       "customer", "employee", "patient", "participant", "player", "director",
                       "individual", "respondent", "attendee", "case"})) {
    return "person";
  }
  const bool is_thing = is_one_of(
      noun, {"event",     "meeting", "group",      "club",         "team",         "board",
             "committee", "company", "firm",       "organization", "organisation", "project",
             "course",    "school",  "household",  "place",        "location",     "venue",
             "site",      "item",    "product",    "order",        "movie",        "film",
             "book",      "song",    "artist",     "paper",        "article",      "tag",
             "topic",     "plant",   "pollinator", "drug",         "disease",      "gene"});
  return is_thing ? noun : "";
}

/// Whether a word is far likelier to head a column than to name a vertex.
inline bool is_heading_word(std::string_view name) {
  const std::string lower = lowercase(name);
  return lower == "id" || lower.ends_with("_id") || lower.ends_with(" id") ||
         names_infector(name) || !kind_named(name).empty() ||
         is_one_of(
             noun_in(name),
             {"resource",  "consumer", "predator", "prey",      "host",   "parasite", "parent",
              "child",     "follower", "followee", "followed",  "caller", "callee",   "buyer",
              "seller",    "supplier", "exporter", "importer",  "lender", "borrower", "donor",
              "recipient", "citing",   "cited",    "regulator", "target", "source",   "infectee",
              "contact",   "friend",   "manager",  "mentor",    "mentee", "winner",   "loser",
              "nominator", "nominee",  "name"});
}

inline bool has_heading_words(const Names& row) {
  return std::count_if(row.begin(), row.end(), is_heading_word) >= 2;
}

/// Whether labels are 0, 1, 2 and so on, or 1, 2, 3.
inline bool count_up(std::span<const std::string> labels) {
  std::uint64_t expected = labels.size() < 2 ? 2 : as_count(labels.front()).value_or(2);
  return expected < 2 && std::all_of(labels.begin(), labels.end(), [&](const std::string& label) {
           return as_count(label) == expected++;
         });
}

/// Whether columns are at most numbered, as 1, 2, 3 or V1, V2, V3, or as readxl does.
inline bool are_numbered(Names labels) {
  for (std::string& label : labels) {
    if (label.starts_with('V') || label.starts_with('X')) label.erase(0, 1);
    if (label.starts_with("...")) label.erase(0, 3);
  }
  return labels.empty() || count_up(labels);
}

/// R and pandas number the columns of a file that has no header.
inline bool has_header(const Table& table) {
  const std::ptrdiff_t first = table.has_index ? 1 : 0;
  return std::ssize(table.names) > first &&
         !are_numbered({table.names.begin() + first, table.names.end()});
}

/// What R makes of a label above a column: "X7" of "7", and "Ann.Lee" of "Ann Lee".
inline std::string as_r_name(const std::string& label) {
  std::string name =
      label.empty() || is_digit(label[0]) || label[0] == '-' || label[0] == '_' || label[0] == '('
          ? "X" + label
          : label;
  for (char& byte : name) {
    if (byte != '_' && letters_and_digits({&byte, 1}).empty()) byte = '.';
  }
  return name;
}

}  // namespace collinf::common::tables
