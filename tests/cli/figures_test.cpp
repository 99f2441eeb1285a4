// What a model of contagion needs from a file: a number on each edge, and its direction.
#include <sstream>

#include "cli/common.hpp"

namespace support {
namespace {

using collinf::files::Direction;

ReadOptions asking(const std::string& source, ReadOptions options = {}) {
  if (!source.empty()) options.figure = {"--exposure", source};
  options.keeps_listing = true;
  return options;
}

/// What travels under --mode out, sorted: "a>b:2 b>c:0.5".
std::string arcs_in(const std::string& bytes, const std::string& source = "",
                    const ReadOptions& options = {}) {
  Network network = read_bytes(bytes, asking(source, options));
  network.add_arcs_back();
  std::multiset<std::string> arcs;
  network.for_each_edge([&](auto from, auto to) {
    std::ostringstream arc;
    arc << network.names.name(from) << '>' << network.names.name(to);
    if (network.figures) arc << ':' << network.figures->at(arcs.size());
    arcs.insert(arc.str());
  });
  std::string text;
  for (const std::string& arc : arcs) text += (text.empty() ? "" : " ") + arc;
  return text;
}

std::string graphml(const std::string& keys, const std::string& usual, const std::string& edges) {
  return "<graphml>" + keys + "<graph edgedefault='" + usual + "'>" + edges + "</graph></graphml>";
}

std::string gexf(const std::string& usual, const std::string& body) {
  return "<gexf><graph defaultedgetype='" + usual + "'>" + body + "</graph></gexf>";
}

TEST_CASE("each of GEXF's weights over time repeats its edge, and the placeholder does not count") {
  CHECK(arcs_in(gexf("directed",
                     "<edge source='a' target='b' weight='1'><attvalues>"
                     "<attvalue for='weight' value='20' start='1' end='2'/>"
                     "<attvalue for='weight' value='5' start='3' end='4'/></attvalues></edge>"
                     "<edge source='b' target='c' weight='2'/>"),
                "weight") == "a>b:20 a>b:5 b>c:2");
}

struct Case {
  std::string bytes;
  std::string source;
  std::string expected;
};

TEST_CASE("every format with weights gives the same arcs and figures") {
  const std::string key = "<key id='d' for='edge' attr.name='seconds'><default>0.5</default></key>";
  for (const auto& [bytes, source] : std::vector<std::pair<std::string, std::string>>{
           {"2 1 20\n2 3 0.5\n", "3"},
           {"from to seconds\n2 1 2e1\n2 3 .5\n", "seconds"},
           {"to,from,kind,Seconds\r\n1,2,x,20\r\n3,2,y,0.5", "seconds"},
           {"seconds;p;q\n20;2;1\n0,5;2;3\n", "seconds"},
           {"# p q seconds\n2 1 20\n2 3 0.5\n", "seconds"},
           {"2 1 {'kind': 'x', 'seconds': 20}\n2 3 {'seconds': 0.5}\n", "seconds"},
           {",1,2,3\n1,0,0,0\n2,20,0,0.5\n3,0,0,0\n", "weight"},
           {"%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 20\n2 3 0.5\n", "weight"},
           {"*Vertices 3\n*Arcs\n2 1 20 c Blue\n2 3 0.5\n", "weight"},
           {"*Vertices 3\n*Matrix\n0 0 0\n20 0 0.5\n0 0 0\n", "weight"},
           {"p sp 3 2\na 2 1 20\na 2 3 0.5\n", "weight"},
           {"DL N=3 FORMAT=edgelist1\nDATA:\n2 1 20\n2 3 0.5\n", "weight"},
           {"graph [ edge [ seconds 20 source 2 target 1 ] edge [ source 2 target 3 seconds 0.5 ] "
            "directed 1 ]",
            "seconds"},
           {graphml(key, "directed",
                    "<edge source='2' target='1'><data key='d'>\n 20\n</data></edge>"
                    "<edge source='2' target='3'/>"),
            "seconds"},
           {gexf("directed",
                 "<edge source='2' target='1' weight='20'/><edge source='2' target='3' "
                 "weight='.5'/>"),
            "weight"},
           {gexf("directed",
                 "<attributes class='edge'><attribute id='0' title='seconds'><default>0.5</default>"
                 "</attribute></attributes><node id='1'><attvalue for='0' value='9'/></node>"
                 "<edge source='2' target='1' weight='7'><attvalue for='0' value='20'/></edge>"
                 "<edge source='2' target='3'/>"),
            "seconds"},
           {R"({"links": [{"source": 2, "target": 1, "seconds": 20},
                          {"data": {"source": 2, "target": 3, "seconds": "0.5"}}]})",
            "seconds"},
           {"[[2, 1, 20], [2, 3, 0.5]]", "weight"},
           {R"({"edge_index": [[2, 2], [1, 3]], "edge_weight": [20, 0.5]})", "edge_weight"}}) {
    CAPTURE(bytes);
    CHECK(arcs_in(bytes, source) == "2>1:20 2>3:0.5");
    CHECK_FALSE(read_bytes(bytes).figures);
  }
}

TEST_CASE("an edge goes both ways if the file says so, and otherwise as it is listed") {
  const std::string mixed = "1>2 2>1 3>2";
  for (
      const auto& [bytes, source, expected] : std::vector<Case>{
          {"*Vertices 3\n*Edges\n1 2 4\n*Arcs\n3 2\n", "weight", "1>2:4 2>1:4 3>2:1"},
          {graphml("", "directed",
                   "<edge source='1' target='2' directed='false'/><edge source='3' target='2'/>"),
           "", mixed},
          {graphml("", "undirected",
                   "<node id='3'><graph edgedefault='directed'><edge source='3' target='2'/>"
                   "</graph></node><edge source='1' target='2'/>"),
           "", mixed},
          {gexf("undirected",
                "<edge source='1' target='2'/><edge source='3' target='2' type='directed'/>"),
           "", mixed},
          {"Source,Target,Type\n1,2,Undirected\n3,2,Directed\n", "", mixed},
          {R"({"edges": [{"source": 1, "target": 2, "undirected": true}, {"source": 3, "target": 2}]})",
           "", mixed},
          {R"({"directed": false, "links": [{"source": 1, "target": 2}]})", "", "1>2 2>1"},
          {"graph [ directed 0 edge [ source 1 target 2 ] ]", "", "1>2 2>1"},
          {"% sym unweighted\n1 2\n", "", "1>2 2>1"},
          {"%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 4\n", "3", "1>2:4 2>1:4"},
          {"DL N=2 FORMAT=lowerhalf\nDATA:\n0\n4 0\n", "weight", "1>2:4 2>1:4"},
          {"0\n4 0\n0 0 0\n0 0 0 0\n", "weight", "1>2:4 2>1:4"},
          {",a,b,c\na,0,1,0\nb,2,0,0\nc,0,3,0\n", "weight", "a>b:1 b>a:2 c>b:3"},
          {"1: 2\n2: 1\n3: 2\n", "", mixed},
          {R"({"directed": true, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}],
                "adjacency": [[{"id": 2}], [{"id": 1}], [{"id": 2}]]})",
           "", mixed}}) {
    CAPTURE(bytes);
    CHECK(arcs_in(bytes, source) == expected);
  }
  CHECK(arcs_in("1 2 5\n3 2 6\n", "3", given("--columns 2,1")) == "2>1:5 2>3:6");
  CHECK(arcs_in("1 2\n3 2\n", "", given("--columns 2,1")) == "2>1 2>3");
  const Network metis = read_bytes("3 2 1\n2 7\n1 7 3 8\n2 8\n", asking("weight"));
  CHECK(metis.figures == std::vector<double>{7, 7, 8, 8});
  CHECK(metis.count_edges(Direction::both_ways) == 4);
}

TEST_CASE("the column of figures is no end, and weak ties can be dropped by it") {
  CHECK(arcs_in("2 1 7\n3 2 8\n1 3 9\n", "2") == "1>9:3 2>7:1 3>8:2");
  CHECK(arcs_in("from,to,n,m\na,b,1,9\nb,c,5,9\n", "n", given("--min-weight 2")) == "b>c:5");
  CHECK(arcs_in("from,to,met,n\na,b,no,\nb,c,yes,5\n", "n", given("--weight met")) == "b>c:5");
}

TEST_CASE("figures stay with their edges in a list of many blocks") {
  std::string text = "from to weight\n";
  constexpr collinf::Vertex count = 150'000;
  for (collinf::Vertex i = 0; i < count; ++i) {
    text += std::to_string(i) + ' ' + std::to_string(i + 1) + ' ' + std::to_string(i) +
            (i % 2 == 0 ? "\n" : ".5\n");
  }
  const Network network = read_bytes(text, asking("weight"));
  CHECK(network.edge_blocks.size() > 1);
  std::vector<double> expected;
  network.for_each_edge([&](auto from, auto) { expected.push_back(from + (from % 2) * 0.5); });
  CHECK(expected.size() == count);
  CHECK(network.figures == expected);
}

TEST_CASE("a point that may group thousands is refused") {
  CHECK_THROWS_WITH(read_bytes("from to s\n1 2 600\n2 3 1.200\n", asking("s")),
                    mentions("'1.200'"));
  CHECK(read_bytes("from to s\n1 2 6.000\n2 3 1.200\n", asking("s")).warnings.empty());
}

TEST_CASE("a figure that is missing or no number is refused with its place") {
  for (const auto& [bytes, source, expected] : std::vector<Case>{
           {"from,to,s\n1,2,3\n2,3,\n", "s", "line 3 has no number for --exposure 's'"},
           {"from,to,s\n1,2,3\n2,3,NA\n", "s", "line 3 has 'NA' for --exposure"},
           {"from,to,s\n1,2,3\n2,3,4min\n", "s", "line 3 has '4min' for --exposure"},
           {"from\tto\ts\n1\t2\t30\n2\t3\t1,200\n", "s", "decimal or group thousands"},
           {"from;to;s\n1;2;0,5\n2;3;1.200\n", "s", "another decimal mark"},
           {"from,to,s\n1,2,3\n", "t", "no header names 't'.\nThe columns are\n  1 'from'"},
           {"1 2 3\n2 3 4\n", "weight", "give the column's position"},
           {"1 2 3\n2 3 4\n", "4", "--exposure must be one of the columns that hold no vertices"},
           {",a,b\na,0,1\nb,1,0\n", "s", "--exposure weight"},
           {"1: 2\n2: 1\n", "s", "none is read from this format (adjacency list)"},
           {"*Vertices 2\n*Edges\n1 2\n", "weight", "the edges have no attributes"},
           {"*Vertices 2\n*Edges\n1 2 long\n", "weight", "line 3 has 'long'"},
           {"graph [ edge [ source 1 target 2 s 1 t 2 ] ]", "u", "have only 's', 't'"},
           {"graph [ edge [ source 1 target 2 s 1 ] edge [ source 2 target 3 ] ]", "s",
            "the edge from '2' to '3' has no number for --exposure 's'"},
           {R"({"links": [{"source": 1, "target": 2, "s": NaN}]})", "s", "from '1' to '2' has"},
           {R"({"links": [{"source": 1, "target": 2, "s": -Infinity}]})", "s", "has 'inf'"}}) {
    CAPTURE(bytes);
    CHECK_THROWS_WITH(read_bytes(bytes, asking(source)), mentions(expected));
  }
}

}  // namespace
}  // namespace support
