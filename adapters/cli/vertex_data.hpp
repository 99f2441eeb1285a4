#pragma once

#include <optional>
#include <string>
#include <vector>

#include "request.hpp"

namespace collinf::cli {

/// Finds what the options say of the vertices. Each option names a file of its own, a column of
/// --vertices, or an attribute in the network's file.
class VertexData {
 public:
  /// Adds to the network the vertices that only --vertices has.
  VertexData(const Request& request, Network& network);

  /// `source` may also be "degree" or nothing. `noun` is "cost" or "value".
  [[nodiscard]] Costs amounts(const std::string& source, const std::string& noun) const;

  /// All must be in the graph, since a slip would change the question.
  [[nodiscard]] std::vector<Vertex> chosen(const std::string& source) const;

  /// An order or a plan, which may have been made for another day's network.
  [[nodiscard]] std::vector<Vertex> planned(const std::string& source) const;

  /// Those asked for, or else any that the vertices have.
  [[nodiscard]] std::optional<page::Coordinates> coordinates() const;

 private:
  struct Column {
    const VertexTable& table;
    std::size_t index;
  };

  /// Nothing if the word is a file's name.
  [[nodiscard]] std::optional<Column> column_called(const std::string& word) const;
  [[nodiscard]] VertexTable file_called(const std::string& word) const;
  [[nodiscard]] std::vector<Vertex> listed(const std::string& source, bool may_be_absent) const;

  const Request& request_;
  Network& network_;
  VertexTable table_;  // Of --vertices.
};

}  // namespace collinf::cli
