// The formats that declare their vertices, and the samples in tests/cli/files.
#include <filesystem>
#include <map>

#include "cli/common.hpp"

namespace support {
namespace {

std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

TEST_CASE("each sample file gives its graph or is refused by name") {
  const std::map<std::string, std::string> unusual{
      {"empty.txt", "0 vertices, 0 edges"},
      {"graphml-hyperedge.graphml", "hyperedges"},
      {"graphml-nested-group.graphml", "10 vertices, 12 edges"},
      {"graphviz.dot", "this is Graphviz DOT"},
      {"metis-regular.graph", "10 vertices, 15 edges"},
      {"two-mode-matrix.csv", "10 vertices, 9 edges"},
      {"ucinet-two-matrices.dl", "--network all"},
      {"ucinet-isolates-lost.dl", "11 vertices, 12 edges"}};
  const Scratch scratch;
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(samples + "files")) {
    const std::string name = entry.path().filename().string();
    const std::string expected = unusual.contains(name) ? unusual.at(name) : "9 vertices, 12 edges";
    CAPTURE(name);
    CHECK_THAT(scratch.run(tool + "scores - < '" + entry.path().string() + "'").err,
               mentions(expected));
    CHECK_THAT(scratch.run(tool + "scores '" + entry.path().string() + "'").err,
               mentions(expected));
    ++files;
  }
  CHECK(files == 40);
  CHECK_THAT(
      scratch.run(tool + "scores --network all '" + samples + "files/ucinet-two-matrices.dl'").err,
      mentions("9 vertices, 12 edges"));
}

TEST_CASE("a path and an isolated vertex read the same in every format") {
  const std::string file = GENERATE(
      as<std::string>(),
      "<gexf xmlns='http://gexf.net/1.3'><graph><nodes><node id='0' label='a'><nodes><node id='1' "
      "label='b'/></nodes></node><node id='2' label='c'/><node id='3' "
      "label='d'/></nodes><edges><edge source='0' target='1'/><edge source='1' target='2' "
      "weight='2,5'/></edges></graph></gexf>",
      "\n<?xml version='1.0'?><!DOCTYPE graphml SYSTEM 'graphml.dtd'><g:graphml xmlns:g='x'><g:key "
      "id='k' attr.name='Label'/><g:graph><g:node id='0'><g:data key='k'> "
      "a\n</g:data></g:node><g:node id='b'><g:data><node id='x'/></g:data></g:node><g:edge "
      "source='0' target='b'/><g:edge source='b' target='c'/><g:node id='c'/><g:node "
      "id='d'/></g:graph></g:graphml>",
      "graph [ directed 1 node [ id 99999999999999999991 label \"a\" graphics [ id 5 x -1.E-07 ] ] "
      "node [ id 99999999999999999992 label \"&#x62;\" ] node [ id \"x y\" label \"c\" w NAN ] "
      "node [ id 7 label \"d\" ] edge [ source 99999999999999999991 target 99999999999999999992 ] "
      "edge [ source 99999999999999999992 target \"x y\" note \"say \\\"hi\\\"\" ] ]",
      "*vertices 4\n0 a 0.0 0.0 ellipse\n1 b\n2 c\n3 d\n*edges\n0 1 1.0\n1 2 1.0\n",
      "*Vertices 4\n1 a\n2 b\n3 c\n4 d\n*Arcs :7 \"kin\"\n*Arcs\n7: 1 2 1 [3-4]\n*Edgeslist\n2 3\n",
      "*Vertices 4\n1 a\n2 b\n3 c\n4 d\n*Matrix\n0 1 0 0\n0 0 0.5 0\n0 0 0 0\n0 0 0 0\n*Vector "
      "v\n*Vertices 4\n1\n2\n3\n4\n",
      R"({"nodes": [{"id": "a", "x": NaN}, {"id": "b"}, {"id": "c"}, {"id": "d"}], "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]})",
      R"({"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}, {"name": "d"}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]})",
      R"({"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]})",
      R"({"elements": {"nodes": [{"data": {"id": 1, "name": "a"}}, {"data": {"id": 2, "name": "b"}}, {"data": {"id": 3, "name": "c"}}, {"data": {"id": 4, "name": "d"}}], "edges": [{"data": {"source": 1, "target": 2}}, {"data": {"source": "2", "target": "3"}}]}})",
      "dl n=4 format=nodelist1\nlabels:\na,b,c\nd\ndata:\n2 1 3\n",
      "DL N = 4\nFORMAT = LOWERHALF DIAGONAL ABSENT\nROW LABELS:\na b c d\nCOLUMN LABELS:\na b c "
      "d\nDATA:\n1\n0 1\n0 0 0\n",
      "dl n=4\nlabels embedded\ndata:\na b c d\na 0 1 0 0\nb 0 0 1 0\nc 0 0 0 0\nd 0 0 0 0\n",
      "dl n=4, format=el1, labels embedded, data:\na b\nB c 2\nc d 0\n",
      "a: ['b']\nb: {'a', 'c'}\nc: ['b']\nd: []\n", "# one, two\na: b\nb: a c\nc: b\nd:\n",
      "a: b\nb: a, c\nc: b\nd:\n", "a 1\nb {'weight': 2}\nb 1\nc {}\nc 0\nd 0\n");
  CAPTURE(file);
  CHECK(reading_of(file) == "a,b,c,d: a-b b-c");
}

TEST_CASE("numbered formats keep isolated vertices and pass over weights") {
  const std::string file =
      GENERATE(as<std::string>(), "% note\n4 2\n2\n1 3\n2\n\n",
               "4 2 011\n5 2 9\n5 1 9 3 8\n5 2 8\n5\n", "c roads\np sp 4 2\na 1 2 70\na 2 3 80\n",
               "p tw 4 2\n1 2\n2 3\n", "p edge 4 4\ne 1 2\ne 2 3\n", "1:2\n2:1,3\n3:2\n4:\n",
               "graph [ node [ id 7 label 1.0 ] node [ id 8 label 2.00 ] node [ id 9 label 3 ] "
               "node [ id 6 label 4 ] edge [ source 7 target 8 ] edge [ source 8 target 9 ] ]",
               "4\n1: 2\n2: 1 3\n3: 2\n4:\n");
  CAPTURE(file);
  CHECK(reading_of(file) == "1,2,3,4: 1-2 2-3");
}

TEST_CASE("two-mode forms keep their sides apart") {
  CHECK(reading_of("*Vertices 3 1\n*Matrix\n1 1\n") == "1,2,3: 1-2 1-3");
  CHECK(reading_of("dl nr=1 nc=2 format=edgelist2\ndata:\n1 1\n1 2\n") == "r1,c1,c2: r1-c1 r1-c2");
  CHECK(reading_of("Al Li\tknows\tBo\tCy\nDi\n", {.format = Format::sif}) ==
        "Al Li,Bo,Cy,Di: Al Li-Bo Al Li-Cy");
}

TEST_CASE("of several networks in a file, one must be chosen") {
  const std::string file =
      GENERATE(as<std::string>(),
               "*Network one\n*Vertices 2\n*Edges\n1 2\n*Network two\n*Vertices 3\n*Edges\n2 3\n",
               "<graphml><graph><edge source='1' target='2'/></graph><graph><node id='1'/><node "
               "id='2'/><node id='3'/><edge source='2' target='3'/></graph></graphml>");
  CHECK_THROWS_WITH(read_bytes(file), mentions("--network 1"));
  CHECK(reading_of(file, {.network = 1}) == "1,2: 1-2");
  CHECK(reading_of(file, {.network = 2}) == "1,2,3: 2-3");
  CHECK_THROWS_WITH(read_bytes(file, {.network = 3}), mentions("2 networks"));
}

TEST_CASE("a label that repeats costs only its own vertices theirs") {
  const Network network = read_bytes("*Vertices 4\n1 a\n2 b\n3 a\n4 2\n*Edges\n1 2\n");
  CHECK(describe(network) == "a (1),b,a (3),2 (4): a (1)-b");
  CHECK_THAT(network.warnings.at(0), mentions("'a'"));
  CHECK(network.names.find("2") == 1U);
  CHECK(!network.names.find("a"));
  CHECK(reading_of("*Vertices 4\n1 x\n2 x\n3 y\n4 y\n*Edges\n1 2\n") == "1,2,3,4: 1-2");
}

TEST_CASE("output stored by the first release is read back, though the names are better now") {
  const Scratch scratch;
  for (const auto& [file, stored] : {std::pair{"graphml-yed-labels-lost.graphml", "graphml"},
                                     {"pajek-one-repeated-label.net", "pajek"}}) {
    const std::string graph = " '" + samples + "files/" + file + "' ";
    const std::string curve = (tool + "curve").append(graph).append("--order ");
    const std::string expected =
        scratch
            .run((tool + "influencers --count 9 --radius 2 --reinsertion size")
                     .append(graph)
                     .append("| ")
                     .append(curve) +
                 "-")
            .out;
    CHECK_THAT(expected, mentions("Esme"));
    for (const char* extension : {".tsv'", ".csv'", ".json'"}) {
      CHECK(
          scratch
              .run((curve + "'").append(samples).append("stored/").append(stored).append(extension))
              .out == expected);
    }
  }
}

TEST_CASE("a stored name with a named entity of GML still finds its vertex") {
  const Scratch scratch;
  scratch.write("club", R"(graph [ node [ id 1 label "M&uuml;ller" ] ])");
  scratch.write("order", "rank\tvertex\n1\tM&uuml;ller\n");
  CHECK_THAT(scratch.run(tool + "curve club --order order").out, mentions("1\tMüller\t"));
}

TEST_CASE("damaged, hostile and foreign files are refused with the cause") {
  const auto [file, cause] = GENERATE(table<std::string, std::string>(
      {{"<!DOCTYPE g [<!ENTITY e SYSTEM 'other.txt'>]><graphml><graph><node "
        "id='a'>&e;</node></graph></graphml>",
        "entities are not read"},
       {"<graphml>" + repeated("<graph><node id='a'>", 200), "limit of 256"},
       {"graph [ " + repeated("a [ ", 300), "limit of 256"},
       {repeated("[", 300), "limit of 256"},
       {"<graphml><graph><edge source='a'/></graph></graphml>", "no 'target'"},
       {"<gexf><graph><nodes>", "cut off"},
       {"graph [ node [ id 1 ] node [ id 1 ] ]", "two nodes have the id '1'"},
       {R"({"nodes": [], "links": [{"source": 1)", "cannot be read as JSON"},
       {R"({"type": "FeatureCollection"})", "this is JSON"},
       {"*Vertices 2\n*Edges\n1 3\n", "line 3 has '3' where a vertex from 1 to 2"},
       {"*Vertices 2\n*Matrix\n0 1\n", "cut off"},
       {R"({"links": [{"source": "", "target": "b"}]})", "an id is empty"},
       {",a,b,c,d\np,1,0,often,0\nq,0,1,1,0\nr,0,0,1,1\n", "'often' in a matrix"},
       {"p edge 3 3\ne 1 2\n", "promises 3 edges"},
       {"dl n=2\ndata:\n0 1\n1\n", "cut off"},
       {"dl n=99999999999\ndata:\n", "past the limit"},
       {"5\n0: 1\n1: 0\n", "promises 5 vertices"},
       {"// mine\nstrict digraph {\n a -> b\n}\n", "Graphviz DOT"},
       {"1 Ada\n2 Bo\n#\n1 2\n", "TGF"},
       {"nodedef>name VARCHAR\na\n", "GDF"},
       {"<!DOCTYPE html><html>", "web page"},
       {"\xD0\xCF\x11\xE0", "Excel"}}));
  CAPTURE(file);
  CHECK_THROWS_WITH(read_bytes(file), mentions(cause));
}

TEST_CASE("long JSON arrays are read whole, in every shape") {
  constexpr int size = 6000;
  // The path 0 - 1 - 2 and so on, with # and @ for the ends of each edge.
  const auto path = [](const std::string& item, const std::string& between = ",\n") {
    std::string text;
    for (int from = 0; from < size; ++from) {
      text += from == 0 ? "" : between;
      for (const char byte : item)
        text += byte == '#' || byte == '@' ? std::to_string(from + (byte == '@' ? 1 : 0))
                                           : std::string(1, byte);
    }
    return text;
  };
  const std::string link = R"({"source": #, "target": @, "note": "]\\\"", "w": NaN})";
  const std::string nodes =
      R"("nodes": [)" + path(R"({"id": #, "x": [1, {}]})") + R"(, {"id": 6000}])";
  const std::string expected = reading_of(path("# @", "\n"));
  for (const std::string& json :
       {"{" + nodes + R"(, "links": [)" + path(link) + "]}",
        R"({"links": [)" + path(link, ", /* \" ] */ ") + "], " + nodes + "}",
        "[" + path("[#,        @]") + "]", path(link, "\n"),
        R"({"rows": [)" + path(R"({"sender": #, "recipient": @})") + "]}",
        "{" + nodes + R"(, "adjacency": [)" + path(R"([{"id":    @}])") + ", []]}"}) {
    CAPTURE(json.substr(0, 50));
    CHECK((reading_of(json) == expected));
  }
  CHECK_THROWS_WITH(read_bytes("[" + path(link) + ",\n{\"source\" 1}]"), mentions("line 6001"));
}

}  // namespace
}  // namespace support
