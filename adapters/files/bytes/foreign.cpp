#include "files/bytes/foreign.hpp"

#include <array>
#include <utility>

#include "files/errors.hpp"

namespace collinf::files {

void refuse_foreign_bytes(const Text& text) {
  using namespace std::string_view_literals;
  constexpr const char* r_data =
      "R data; use the R package, or igraph::write_graph(g, file, \"graphml\")";
  constexpr const char* pickle = "a Python pickle; export it with networkx.write_graphml";
  static constexpr std::array<std::pair<std::string_view, const char*>, 15> signatures{
      {{"\xD0\xCF\x11\xE0", "an Excel workbook (xls); save it as xlsx or CSV"},
       {"7z\xBC\xAF", "a 7-Zip archive; unpack it first"},
       {"Rar!\x1A", "a RAR archive; unpack it first"},
       {"X\n\0\0\0"sv, r_data},
       {"RDX2\nX", r_data},
       {"RDX3\nX", r_data},
       {"\x80\x04\x95", pickle},
       {"\x80\x05\x95", pickle},
       {"\x93NUMPY", "a NumPy array; export it with numpy.savetxt"},
       {"MATLAB 5.0", "a MATLAB file; export the matrix with writematrix or scipy.io.mmwrite"},
       {"\x89HDF\r\n", "HDF5; export the edges as CSV"},
       {"PAR1\x15", "Parquet; export the edges as CSV"},
       {"SQLite format 3\0"sv, "an SQLite database; export the edges as CSV"},
       {"\xE2\x9B\xBE gt", "graph-tool's format; export it with g.save(\"network.graphml\")"},
       {"%PDF-", "a PDF document; give the network's data instead"}}};
  for (const auto& [signature, advice] : signatures) {
    if (text.view().starts_with(signature))
      throw FileError(text.file, std::string("this is ") + advice);
  }
}

}  // namespace collinf::files
