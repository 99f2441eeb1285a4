// --coordinates, those that a network's file holds, and when the tool writes a page.
#include "files/tables/vertex_file.hpp"

#include "cli/common.hpp"

namespace support {
namespace {

using collinf::detail::page::Coordinates;

/// As in "a 1 2, b 3 4", with " (map)" for longitudes and latitudes.
std::string places_in(const Coordinates& coordinates, const Network& network) {
  std::ostringstream text;
  for (collinf::Vertex vertex = 0; vertex < network.vertex_count(); ++vertex) {
    const auto [x, y] = coordinates.places.at(vertex);
    text << (vertex > 0 ? ", " : "") << network.names.name(vertex) << ' ' << x << ' ' << y;
  }
  return text.str() + (coordinates.are_geographic ? " (map)" : "");
}

TEST_CASE("a network's file gives its coordinates, with y upwards") {
  const auto [file, expected] = GENERATE(table<std::string, std::string>({
      {"*Vertices 2\n1 \"a\" 0.1 0.2 0.5\n2 \"b\" 0.3 0.4\n*Edges\n1 2\n",
       "a 0.1 -0.2, b 0.3 -0.4"},
      {"graph [ node [ id 9 graphics [ x 1 y 2 ] ] node [ id 4 graphics [ x 3 y 4 ] ] edge [ "
       "source 9 target 4 graphics [ x 7 ] ] ]",
       "4 3 4, 9 1 2"},
      {"graph [ node [ id 1 x 0 y 0 Longitude 8.5 Latitude 47 ] ]", "1 8.5 47 (map)"},
      {"<graphml><key id='d0' for='node' attr.name='x'/><key id='d1' for='node' "
       "attr.name='y'/><graph><node id='a'><data key='d0'>1</data><data key='d1'> -2 "
       "</data></node></graph></graphml>",
       "a 1 -2"},
      {"<graphml xmlns:y='y'><graph><node id='a'><data key='g'><y:ShapeNode><y:Geometry x='1' "
       "y='2'/></y:ShapeNode></data></node></graph></graphml>",
       "a 1 -2"},
      {"<gexf xmlns:viz='v'><graph><nodes><node id='a'><viz:position x='1' "
       "y='2'/></node></nodes></graph></gexf>",
       "a 1 2"},
      {"<gexf><graph><attributes class='node'><attribute id='0' title='lat'/><attribute id='1' "
       "title='lng'/></attributes><nodes><node id='a'><attvalues><attvalue for='0' "
       "value='5'/><attvalue for='1' value='6'/></attvalues></node></nodes></graph></gexf>",
       "a 6 5 (map)"},
      {R"({"nodes": [{"id": "a", "x": 1, "y": 2}], "links": []})", "a 1 2"},
      {R"({"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1, "y": 2}}], "edges": []}})",
       "a 1 -2"},
  }));
  CAPTURE(file);
  const Network network = read_bytes(file, {.reads_attributes = true});
  const auto& places = network.attributes;
  CHECK(places_in(places.coordinates(places.axes().value(), network.names), network) == expected);
}

TEST_CASE("a file of coordinates reads the same however it was saved") {
  const auto [file, suffix] = GENERATE(table<std::string, std::string>({
      {"1 -1.5 2\n2 3 4\n", ""},
      {"town,east,north\n2,3,4\n7,0,0\n1,-1.5,2\n", ""},
      {"Y;X;Nr\n2;-1,5;1\n4;3;2\n", ""},
      {"id,northing,easting\n1,2,\u22121.5\n2,4,3\n", ""},
      {"# node x y\n1 -1.5 2\n2 3 4\n", ""},
      {"\"x\" \"y\"\n\"1\" -1.5 2\n\"2\" 3 4\n", ""},
      {",name,lat,lon,people\n1,2,4,3,900\n2,1,2,-1.5,80\n", " (map)"},
  }));
  CAPTURE(file);
  const Scratch scratch;
  scratch.write("places", file);
  const Network network = read_bytes("1 2\n");
  const auto places =
      read_vertex_table(collinf::files::load_text(scratch.path("places"), ""), network.names);
  const Coordinates found = places.coordinates(places.axes().value(), network.names);
  CHECK(places_in(found, network) == "1 -1.5 2, 2 3 4" + suffix);
}

TEST_CASE_METHOD(Scratch, "bad coordinates are refused, and the former page stays") {
  const auto [file, cause] = GENERATE(table<std::string, std::string>({
      {"", "should have the columns name, x and y"},
      {"a 1 2\n", "no coordinate for the vertex 'b'"},
      {"a 1 2\nb 3 4\na 5 6\n", "line 3 repeats the vertex 'a'"},
      {"a,1,2\nb,3,NA\n", "line 2 gives 'b' the coordinate 'NA'"},
      {"a 1 2 3\nb 4 5 6\n", "head two of them x and y"},
      {"id,lat,lon\na,1,2\nb,120,4\n", "that of vertex 'b' is 120"},
  }));
  write("net", "a b\n");
  write("places", file);
  write("plan.html", "former");
  const Outcome outcome = run(tool + "influencers net --coordinates places -o plan.html");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, mentions(cause));
  CHECK(read("plan.html") == "former");
}

TEST_CASE_METHOD(Scratch, "a file's own coordinates are used only if they place every vertex") {
  const auto page_from = [&](const std::string& vertices, const std::string& flags = "") {
    write("net", "*Vertices 3\n" + vertices + "*Edges\n1 2\n2 3\n");
    return run(tool + "influencers net --output-format html " + flags);
  };
  const std::string laid_out = page_from("1 a\n2 b\n3 c\n").out;
  CHECK(page_from("1 a 0 0\n2 b 0 1\n3 c 1 1\n").out != laid_out);
  CHECK(page_from("1 a 0 0\n2 b 0 1\n3 c 1 1\n", "--coordinates none").out == laid_out);
  CHECK(page_from("1 a 0 0\n2 b 0 0\n3 c 0 0\n").out == laid_out);
  const Outcome partial = page_from("1 a 0 0\n2 b 0 1\n3 c\n");
  CHECK(partial.out == laid_out);
  CHECK_THAT(partial.err, mentions("WARNING") && mentions("vertex 'c'"));
}

TEST_CASE_METHOD(Scratch, "only an order has a page, and only a page has coordinates") {
  write("net", "a b\n");
  write("order", "b\n");
  CHECK(run(tool + "curve net --order order -o plan.HTM").status == 0);
  CHECK(read("plan.HTM").starts_with("<!DOCTYPE html>"));
  CHECK(run(tool + "scores net --output-format html").status == 2);
  CHECK(run(tool + "influencers net --coordinates none").status == 2);
  CHECK_THAT(run(tool + "scores net -o scores.html").err, mentions("has no page"));
  CHECK(read("scores.html").starts_with("vertex\tscore\n"));
}

}  // namespace
}  // namespace support
