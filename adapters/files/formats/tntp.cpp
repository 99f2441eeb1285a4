// The links of a transport network in TNTP: lines of <NAME> and value, and then a link a line.
#include <utility>

#include "files/errors.hpp"
#include "files/formats/readers.hpp"
#include "files/text/lines.hpp"

namespace collinf::files {

Network read_tntp(const Text& text, const ReadOptions& /*options*/) {
  constexpr std::string_view links = "<number of links>";
  Network network{.notes = {"TNTP"}};
  network.set_direction(Direction::one_way);
  TextNames names;
  std::uint64_t promised = 0;
  std::size_t closed_words = 0;  // In the last link that ended in a semicolon.
  std::size_t cut_line = 0;
  for (Lines lines(text, "~#", " \t;"); lines.next();) {
    const std::string first = lowercase(trimmed(lines.text()).substr(0, links.size()));
    if (first == links)
      promised = as_count(trimmed(trimmed(lines.text()).substr(links.size()))).value_or(0);
    if (first.starts_with('<')) continue;
    if (first.starts_with("origin"))
      lines.fail("starts a table of trips; give the network's file, NAME_net.tntp");
    if (first.starts_with("node") && lowercase(lines.word(1)).starts_with('x'))
      lines.fail("starts a table of nodes; give the network's file, NAME_net.tntp");
    if (!as_count(lines.word(0)) || !as_count(lines.word(1))) {
      if (names.size() == 0 && !is_number(lines.word(0))) continue;  // The columns' names.
      lines.fail("should start with the numbers of a link's two nodes");
    }
    const bool is_closed = lines.text().find(';') != std::string_view::npos;
    cut_line = !is_closed && closed_words > 0 &&
                       (lines.words().size() < closed_words || !is_break(text.view().back()))
                   ? lines.number()
                   : 0;
    if (is_closed) closed_words = lines.words().size();
    const Vertex from = names.add(lines.word(0));
    network.add_edge(from, names.add(lines.word(1)));
  }
  if (cut_line != 0)
    throw FileError(text.file, cut_line, "is cut off: the last link has no closing ;");
  if (network.edge_count() < promised) refuse_count(text, "links", promised, network.edge_count());
  network.adopt(std::move(names));
  return network;
}

}  // namespace collinf::files
