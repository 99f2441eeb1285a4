#include "files/formats/read_network.hpp"

#include <map>
#include <utility>

#include "files/errors.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/edge_table.hpp"
#include "files/text/recognise.hpp"

namespace collinf::files {
namespace {

void warn_of_encoding(const std::string& guess, Network& network) {
  for (Vertex vertex = 0; vertex < network.vertex_count(); ++vertex) {
    if (is_ascii(network.names.name(vertex))) continue;
    network.warnings.push_back("the file is not UTF-8, and " + guess + " is a guess; if " +
                               quote(network.names.name(vertex)) +
                               " looks wrong, pass --encoding, such as cp1250");
    return;
  }
}

Network read_as(Format format, const Text& text, const ReadOptions& options) {
  static const std::map<Format, Network (*)(const Text&, const ReadOptions&)> readers{
      {Format::edgelist, read_edge_table},
      {Format::adjlist, read_adjacency_list},
      {Format::matrix, read_matrix},
      {Format::incidence, read_matrix},
      {Format::mtx, read_matrix_market},
      {Format::graphml, read_graphml},
      {Format::gexf, read_gexf},
      {Format::gml, read_gml},
      {Format::pajek, read_pajek},
      {Format::json, read_json},
      {Format::sif, read_sif},
      {Format::metis, read_metis},
      {Format::dimacs, read_dimacs},
      {Format::dl, read_ucinet},
      {Format::tntp, read_tntp}};
  if (options.network > 1 && format != Format::graphml && format != Format::gml &&
      format != Format::pajek && format != Format::dl) {
    throw FileError(text.file, "--network is out of range, for the file holds 1 network");
  }
  const bool is_table = format == Format::edgelist || format == Format::incidence;
  // JSON may yet turn out to be a table.
  if (!is_table && format != Format::json)
    refuse_table_options(text, options, format == Format::matrix || format == Format::mtx);
  if (text.grid && !is_table && format != Format::matrix && format != Format::adjlist)
    throw FileError(text.file,
                    "a sheet can be read only as edgelist, adjlist, matrix or incidence");
  return readers.at(format)(text, options);
}

bool is_markup(std::optional<Format> format) {
  return format == Format::graphml || format == Format::gexf || format == Format::gml ||
         format == Format::json;
}

Network read_any(const Text& text, const ReadOptions& options) {
  const bool is_said_to_be_table = options.speak_of_rows();
  const std::optional<Format> format =
      options.format ? options.format : recognise(text, is_said_to_be_table);
  if (!is_markup(format)) check_line_lengths(text);
  if (options.format == Format::edgelist && !options.table.contains("format") &&
      !is_said_to_be_table) {
    // The words csv and tsv say only that this is a table.
    if (std::optional<Network> network = try_matrix(text, options)) return std::move(*network);
  }
  if (format) return read_as(*format, text, options);
  if (is_said_to_be_table || options.network > 1) return read_as(Format::edgelist, text, options);
  if (!options.header && !text.grid) {
    if (extension_of(text.file) == "sif") return read_as(Format::sif, text, options);
    for (const auto attempt : {try_matrix_market, try_metis, try_adjacency_list}) {
      if (options.has_weights() && attempt != try_matrix_market) continue;
      if (std::optional<Network> network = attempt(text, options)) return std::move(*network);
    }
  }
  std::optional<Network> matrix = try_matrix(text, options);
  return matrix ? std::move(*matrix) : read_edge_table(text, options);
}

/// Makes of a `Question` an error whose advice has been tried.
Network read_or_advise(const Text& text, const ReadOptions& options) {
  try {
    return read_any(text, options);
  } catch (const tables::Question& question) {
    const auto read = [&](const tables::Instructions& more) {
      ReadOptions advised = options;
      for (const auto& [name, words] : more) advised.set(name, words);
      read_any(text, advised);
    };
    throw FileError(text, question, tables::complete_answers(question, read));
  }
}

}  // namespace

Network read_network(const Text& text, const ReadOptions& options) {
  Network network = read_or_advise(text, options);
  if (options.figure && !network.figures) {
    throw FileError(text.file,
                    options.figure->option +
                        " needs a number for each edge, but none is read from this format (" +
                        network.notes.front() +
                        "); save it as a table, or pass --format edgelist if it is one");
  }
  const Direction direction = network.direction();
  if (direction == Direction::unsaid || direction == Direction::either_way) {
    if (const Direction declared = direction_in_comments(text.view());
        declared != Direction::unsaid)
      network.set_all_directions(declared);
  }
  network.notes.insert(network.notes.begin(), text.notes.begin(), text.notes.end());
  if (!text.guessed_encoding.empty()) warn_of_encoding(text.guessed_encoding, network);
  if (network.edge_count() == 0) {
    network.warnings.emplace_back(options.has_weights() ? "no edge has enough weight"
                                                        : "the file has no edges");
  }
  return network;
}

}  // namespace collinf::files
