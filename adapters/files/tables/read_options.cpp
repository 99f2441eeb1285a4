#include "files/tables/read_options.hpp"

#include <map>

#include "collinf/detail/checks.hpp"

namespace collinf::files {
namespace {

char separator_called(const std::string& word) {
  if (word == "tab" || word == "\\t") return '\t';
  if (word == "space") return ' ';
  if (word.size() != 1 || word == "\"" || is_break(word[0]))
    detail::refuse("--separator", "tab, space or one character", quote(word));
  return word[0];
}

Format format_called(const std::string& word) {
  return to_choice<Format>("--format", word,
                           {{"edgelist", Format::edgelist},
                            {"csv", Format::edgelist},
                            {"tsv", Format::edgelist},
                            {"adjlist", Format::adjlist},
                            {"matrix", Format::matrix},
                            {"incidence", Format::incidence},
                            {"mtx", Format::mtx},
                            {"graphml", Format::graphml},
                            {"gexf", Format::gexf},
                            {"gml", Format::gml},
                            {"pajek", Format::pajek},
                            {"json", Format::json},
                            {"sif", Format::sif},
                            {"metis", Format::metis},
                            {"dimacs", Format::dimacs},
                            {"dl", Format::dl},
                            {"tntp", Format::tntp}});
}

}  // namespace

void ReadOptions::set(const std::string& name, const tables::Names& words) {
  const std::string word = words.empty() ? "" : words.front();
  if (name == "format") {
    format = format_called(word);
    if (word == "tsv" && !separator) separator = '\t';
    table.erase(name);
    if (is_one_of(word, {"edgelist", "matrix", "incidence"})) table[name] = words;
  } else if (name == "header") {
    header = to_choice<bool>("--header", word, {{"yes", true}, {"no", false}});
  } else if (name == "separator") {
    separator = separator_called(word);
  } else if (name == "comments") {
    comments = word == "none" ? "" : word;
  } else if (name == "names") {
    ids_are_names = true;
  } else if (name == "network") {
    network = word == "all" ? all_networks : as_count(word).value_or(0);
    if (network == 0) detail::refuse("--network", "a number from 1, or all", quote(word));
  } else {
    tables::check_instruction(name, words, name == "min_weight" ? "--min-weight" : "--" + name);
    table[name] = words;
  }
}

}  // namespace collinf::files
