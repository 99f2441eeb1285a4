// A libFuzzer target for the project's own readers. See docs/architecture.md.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>

#include "files/bytes/archive.hpp"
#include "files/bytes/workbook.hpp"
#include "files/errors.hpp"
#include "files/formats/read_network.hpp"
#include "files/tables/vertex_file.hpp"
#include "files/text/recognise.hpp"
#include "files/words.hpp"

namespace {

using namespace collinf::files;

ReadOptions options_from(std::uint8_t choice) {
  switch (choice % 8) {
    case 0:
      return {.format = Format::adjlist};
    case 1:
      return {.header = true, .table = {{"columns", {"3", "1"}}}};
    case 2:
      return {.header = false, .separator = ',', .comments = ""};
    case 3:
      if (choice >= 128) return {.table = {{"split", {";"}}, {"nobody", {"0"}}}};
      return {.table = {{"columns",
                         choice < 64 ? tables::Names{"a", "b"} : tables::Names{"1+2", "3+4"}}}};
    case 5:
      return {.format = static_cast<Format>(choice / 8 % (static_cast<int>(Format::tntp) + 1))};
    case 6:
      return {.table = {{"weight", {choice < 128 ? "3" : "none"}}, {"min_weight", {"2"}}}};
    case 7:
      if (choice < 128) return {.reads_attributes = true};
      return {.figure = WantedFigure{"--exposure", choice < 192 ? "weight" : "3"},
              .keeps_listing = true};
    default:
      return {};
  }
}

/// A true claim of many vertices is no bug, but it would use up the fuzzer's time.
bool claims_many_vertices(const Text& text) {
  std::size_t digits = 0;
  for (const char byte : text.view()) {
    digits = is_digit(byte) ? digits + 1 : 0;
    if (digits > 3) return true;
  }
  return lowercase(text.view()).find("e+") != std::string::npos;
}

bool declares_count(const Text& text, const ReadOptions& options) {
  const std::optional<Format> format = options.format ? options.format : recognise(text, false);
  return !format || *format == Format::mtx || *format == Format::incidence ||
         *format == Format::matrix || *format == Format::pajek || *format == Format::metis ||
         *format == Format::dimacs || *format == Format::dl;
}

/// Mutations would not get past a zip's checksums, so the input is one part of a fixed workbook:
/// that whose root element it starts with.
std::optional<Sheet> sheet_of(const Text& text) {
  const std::map<std::string, std::string_view> parts{
      {"xl/workbook.xml", R"(<workbook><sheets><sheet name="s" r:id="1"/></sheets></workbook>)"},
      {"xl/_rels/workbook.xml.rels",
       R"(<Relationships><Relationship Id="1" Type="worksheet" Target="s"/>)"
       R"(<Relationship Id="2" Type="sharedStrings" Target="t"/>)"
       R"(<Relationship Id="3" Type="styles" Target="u"/></Relationships>)"},
      {"xl/s", R"(<worksheet><sheetData><row><c t="s"><v>0</v></c><c s="1"><v>99</v></c></row>)"
               R"(</sheetData></worksheet>)"},
      {"xl/t", "<sst><si><t>a</t></si><si><t>b_x0041_</t></si></sst>"},
      {"xl/u", R"(<styleSheet><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>)"}};
  const auto is_replaced = [&](const auto& part) {
    return text.view().starts_with(part.second.substr(0, part.second.find('>')));
  };
  if (std::none_of(parts.begin(), parts.end(), is_replaced)) return {};
  return read_sheet(text, "", text.bytes.size(), [&](const std::string& path) {
    const auto part = parts.find(path);
    if (part == parts.end()) return Bytes();
    const std::string_view bytes = is_replaced(*part) ? text.view() : part->second;
    return Bytes(bytes.begin(), bytes.end());
  });
}

void read(Text& text, const ReadOptions& options) {
  if (std::optional<Sheet> sheet = sheet_of(text)) {
    text.bytes.clear();
    text.grid = std::move(sheet->grid);
  }
  if (is_archive(text.view())) unpack(text, "", text.bytes.size());
  decode(text, "");
  if (claims_many_vertices(text) && declares_count(text, options)) return;
  Network network = read_network(text, options);
  network.add_arcs_back();
  network.drop_mirrors();
  network.add_vertices({"0"});
  for (const auto& column : network.attributes.columns) {
    for (const auto& cell : column) {
      if (cell.vertex >= network.vertex_count()) std::abort();
    }
  }
  if (options.figure && (!network.figures || network.figures->size() != network.edge_count()))
    std::abort();
  network.for_each_edge([&](collinf::Vertex from, collinf::Vertex to) {
    for (const collinf::Vertex end : {from, to}) {
      if (end >= network.vertex_count() || network.names.find(network.names.name(end)) != end)
        std::abort();
    }
  });
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  Text text{"input", {data + 1, data + size}, {}};
  try {
    if (data[0] % 8 == 4) {
      decode(text, "");
      const VertexNames names{IntegerNames::from_one_to(3)};
      const VertexTable table = read_vertex_table(text, names, data[0] < 32 ? "2" : "");
      if (data[0] < 128) {
        listed_in(table, names);
      } else {
        static_cast<void>(table.amounts(table.column_of("cost"), names, "cost"));
      }
    } else {
      read(text, options_from(data[0]));
    }
  } catch (const FileError&) {
    return 0;
  }
  return 0;
}
