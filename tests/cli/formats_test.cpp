// One numeric and one named graph, in the forms that people save them in.
#include "cli/common.hpp"

namespace support {
namespace {

using namespace std::string_literals;

std::string as_utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto high = static_cast<char>(unit >> 8U);
    const auto low = static_cast<char>(unit & 0xFFU);
    bytes += big_endian ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

TEST_CASE("a numeric graph reads the same in every form") {
  const std::string file = GENERATE(
      as<std::string>(), "2 1\n1 3\n3 2\n3 4\n", "2 1\r\n1 3\r\n\r\n3 2\r\n3 4",
      "2 1\r1 3\r3 2\r3 4\r", "  2   1 \n1\t3\n3 \t2\n3 4 # last\n",
      "# Directed graph\n# FromNodeId\tToNodeId\n2\t1\n1\t3\n3\t2\n3\t4\n",
      "% sym positive\n% 4 4 4\n2 1 5 1200\n1 3\t1 1300\n3 2\n3 4 2 1500\n",
      "2 1 0,5\n1 3 1,5\n3 2 2,5\n3 4 1,0\n", "2 1 {}\n1 3 {}\n3 2 {}\n3 4 {}\n",
      "2 1 {'a': 1, 'b': 2}\n1 3 {'a': 1, 'b': 2}\n3 2 {'a': 1, 'b': 2}\n3 4 {'a': 1, 'b': 2}\n",
      "2,1\n1,3\n3,2\n3,4\n", "2 1 {}\n1 3 {'weight': 3}\n3 2 {}\n3 4 {}\n",
      "\"from\" \"to\"\n\"2\" 2 1\n\"5\" 1 3\n\"6\" 3 2\n\"9\" 3 4\n",
      "*vertices 4\n1 1 0.0 0.0 ellipse club \"Mr. Hi\"\n2 2\n*edges\n2 1\n1 3\n3 2\n3 4\n",
      "\xEF\xBB\xBF"
      "2,1\n1,3\n3,2\n3,4\n\x1A",
      "2.0,1\n1.0,3\n3.0,2\n3.0,4\n",
      "2.000e+00 1.000e+00\n1.000e+00 3.000e+00\n3.000e+00 2.000e+00\n3.000e+00 4.000e+00\n",
      "a b\n2 1\n1 3\n3 2\n3 4\n", "Contacts in May\nwho whom\n2 1\n1 3\n3 2\n3 4\n",
      "Weight;TARGET;Source\n1,5;1;2\n2;3;1\n;2;3\n1;4;3\n;;\n",
      "sep=;\r\nu;v\r\n2;1\r\n1;3\r\n3;2\r\n3;4\r\n", ",0,1\n0,2,1\n1,1,3\n2,3,2\n3,3,4\n",
      "\tfrom\tto\n0\t2\t1\n1\t1\t3\n2\t3\t2\n3\t3\t4\n",
      "\"\",\"V1\",\"V2\"\n\"1\",2,1\n\"2\",1,3\n\"3\",3,2\n\"4\",3,4\n",
      "\"from\" \"to\"\n\"1\" 2 1\n\"2\" 1 3\n\"3\" 3 2\n\"4\" 3 4\n",
      "from,to\n2,1\n1,3\nfrom,to\n3,2\n3,4\n",
      "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n4 4 4\n2 1\n3 1\n3 2\n4 3\n",
      "%MatrixMarket matrix coordinate real general\n4 4 4\n2 1 1.5\n3 1 2\n3 2 1\n4 3 1\n",
      "4 4 4\n2 1\n3 1\n3 2\n4 3\n", "1 2 3\n2 1 3\n3 1 2 4\n4 3\n",
      "*Vertices 4\r\n*Edges\r\n2 1\r\n1 3\r\n3 2\r\n3 4",
      "Creator \"x\"\ngraph\n[ node [ id 4 ] node [ id 2 ] node [ id 3 ] node [ id 1 ]\n"
      "edge [ source 2 target 1 ] edge [ source 1 target 3 ] edge [ source 3 target 2 ]\n"
      "edge [ source 3 target 4 ] ]");
  CAPTURE(file);
  CHECK(reading_of(file) == "1,2,3,4: 1-2 1-3 2-3 3-4");
}

TEST_CASE("a named graph reads the same in every form") {
  const std::string file = GENERATE(
      as<std::string>(), "Zoë,\"Li, Bo\"\n\"Li, Bo\",Al\nAl,Zoë\n",
      "Zoë\tLi, Bo\nLi, Bo\tAl\nAl\tZoë\n", "Zoë \"Li, Bo\"\n\"Li, Bo\" Al\nAl Zoë\n",
      "Source,Target,Type,Id\nZoë,\"Li, Bo\",Undirected,0\n\"Li, "
      "Bo\",Al,Undirected,1\nAl,Zoë,Undirected,2\n",
      "Our survey;;\r\n;;\r\nid;From;To\r\n1;Zo\xEB;Li, Bo\r\n2;Li, Bo;Al\r\n3; Al ;Zo\xEB\r\n",
      "person,friend,weight\nZoë,\"Li, Bo\",1\n\"Li, Bo\",Al,2\nAl,Zoë,1\n",
      "node1,node2\nZoë,\"Li, Bo\"\n\"Li, Bo\",Al\xC2\xA0\nAl,Zoe\xCC\x88\n",
      as_utf16(u"\uFEFFfrom\tto\r\nZoë\tLi, Bo\r\nLi, Bo\tAl\r\nAl\tZoë\r\n", false),
      as_utf16(u"from\tto\nZoë\tLi, Bo\nLi, Bo\tAl\nAl\tZoë\n", true),
      "*Vertices 3\n1 \"Zoë\"\n2 \"Li, Bo\"\n3 \"Al\"\n*Arcs\n1 2 1\n2 3 1\n3 1 1\n",
      "graph [ node [ id 0 label \"Zo&#235;\" ] node [ id 1 label \"Li, Bo\" ] node [ id 2 label "
      "\"Al\" ]\n"
      "edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 0 ] ]\n",
      "<?xml version='1.0' encoding='ISO-8859-1'?>\n<graphml "
      "xmlns='http://graphml.graphdrawing.org/xmlns'>"
      "<graph edgedefault='undirected'><node id='Zo\xEB'/><node id='Li, Bo'/><node id='Al'/>"
      "<edge source='Zo\xEB' target='Li, Bo'/><edge source='Li, Bo' target='Al'/>"
      "<edge source='Al' target='Zo\xEB'/></graph></graphml>");
  CAPTURE(file);
  CHECK(reading_of(file) == "Zoë,Li, Bo,Al: Zoë-Li, Bo Zoë-Al Li, Bo-Al");
}

TEST_CASE("Windows-1252 opens however few its words, and a mixture with UTF-8 is refused") {
  CHECK(reading_of("\xE9 \xE8\n\xE8 \xE0\n") == "é,è,à: é-è è-à");
  std::string late = "from,to\n";
  for (int row = 0; row < 3000; ++row) late += "the other one,and the rest\n";
  CHECK(read_bytes(late + "O\x92Neil,Bo\n").names.name(2) == "O’Neil");
  CHECK(read_bytes(late + "José,Bo\n").names.name(2) == "José");
  CHECK_THROWS_WITH(read_bytes("from,to\nJos\xE9,José\n"), mentions("line 2 is not UTF-8"));
}

TEST_CASE("ids keep their value and their order") {
  CHECK(reading_of("9000000000000 9\n9 10\n") == "9,10,9000000000000: 9-10 9-9000000000000");
  CHECK(reading_of("123456789012345678901234 -5\n-5 007\n7 -20\n") ==
        "-20,-5,7,007,123456789012345678901234: -20-7 -5-007 -5-123456789012345678901234");
  CHECK(reading_of("1e+05 2\n100000 3\n") == "2,3,100000: 2-100000 3-100000");
  CHECK(reading_of("10 2\n2 x\n") == "10,2,x: 10-2 2-x");
  CHECK(reading_of("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n3 1\n") ==
        "1,2,3: 1-3");
  CHECK(reading_of("1 2\n2 1\n3\n") == "1,2,3: 1-2");
  CHECK(reading_of("# nothing\n") == ":");
}

TEST_CASE("names that look the same are one vertex, and nearly the same get a warning") {
  CHECK(reading_of("from,to\nBo Li,a\nBo\xC2\xA0Li,b\n") == "Bo Li,a,b: Bo Li-a Bo Li-b");
  CHECK(reading_of("1E+00 2\n1 3\n") == "1,2,3: 1-2 1-3");
  for (const std::string twin : {"ANA", "Ana.", "Ａna"}) {
    CHECK_THAT(read_bytes("from,to\nAna,b\nb," + twin).warnings.back(),
               mentions("'Ana' and '" + twin + "' are kept apart"));
  }
}

TEST_CASE("a first row of vertices is not taken for a header") {
  CHECK(reading_of("v1 v2\nv3 v4\n") == "v1,v2,v3,v4: v1-v2 v3-v4");
  CHECK(reading_of("a b\nc d\n") == "a,b,c,d: a-b c-d");
  CHECK(reading_of("from to\nto be\nbe from\n") == "from,to,be: from-to from-be to-be");
  CHECK(reading_of("1 2 7\n2 3 4\n3 4 9\n") == "1,2,3,4: 1-2 2-3 3-4");
}

TEST_CASE("options override a guess") {
  CHECK(reading_of("0,1\n5,6\n", {.header = true}) == "5,6: 5-6");
  CHECK(reading_of("from,to\nx,y\n", {.header = false}) == "from,to,x,y: from-to x-y");
  CHECK(reading_of("p,q,r\na,b,c\n", given("--columns R,p")) == "c,a: c-a");
  CHECK(reading_of("1,5,6\n2,6,7\n3,7,9\n", given("--columns 2,3")) == "5,6,7,9: 5-6 6-7 7-9");
  CHECK(reading_of("a b c\nb c\n", {.format = Format::adjlist}) == "a,b,c: a-b a-c b-c");
  CHECK(reading_of("1 2 3\n2 1 3\n3 1 2\n", given("--format edgelist --columns 1,2")) ==
        "1,2,3: 1-2 1-2 1-3");
  CHECK(reading_of("1,2,3\n2,1\n3,1\n", {.format = Format::adjlist}) == "1,2,3: 1-2 1-3");
  CHECK(reading_of("%%MatrixMarket matrix coordinate\n3 3 1\n2 1\n", given("--columns 1,2")) ==
        "1,2,3: 1-2");
  CHECK(reading_of("a:b\nb:c\n", {.separator = ':'}) == "a,b,c: a-b b-c");
  CHECK(reading_of("#a #b\n#b c\n", {.comments = ""}) == "#a,#b,c: #a-#b #b-c");
  CHECK(reading_of("1 2\n2 3\n3 NA\n", {.ids_are_names = true}) == "1,2,3,NA: 1-2 2-3 3-NA");
  CHECK(reading_of("\xA3 b\n", {.encoding = "latin2"}) == "Ł,b: Ł-b");
}

TEST_CASE("a file that is broken or ambiguous is refused with the cause") {
  const auto [file, cause] = GENERATE(table<std::string, std::string>(
      {{"1 2\n2 3\n4\n3 1\n", "file:3: line 3 has 1 field"},
       {"1 2\n2 3\n3 1 4\n3 4\n", "--format adjlist"},
       {"1 2 3\n2 4\n3 4 5 6\n", "--format adjlist"},
       {"from,to\n1,2\n2,3\n3,NA\n", "line 4 has 'NA'"},
       {"from,to\na,b\nLi, Bo,c\nc,a\n", "line 3 has 3 fields, more than the header"},
       {"from,to\na,\"b\nc,d\n", "line 2 opens a quote"},
       {"1,2\nfrom,to\n2,3\n", "edges come before it"},
       {"this,that\nAl,Bo\nBo,Cy\n", "--header yes"},
       {"cat dog\n#pet cat\n", "--comments none"},
       {"Zoë Al\nAl Zo\xEB\n", "line 2 is not UTF-8"},
       {"1 2\n\0\0\0\n"s, "zero byte"},
       {"PK\3\4", "zip archive"},
       {"lat,lon,ms\n0.5,1.5,a\n2.5,0.25,b\n", "no two columns seem to hold vertices"},
       {"dl n=1 nm=1000000000000 diagonal absent\ndata:\n", "more than the file can hold"},
       {"<NUMBER OF LINKS> 2\n<END OF METADATA>\n1 2 9 ;\n", "promises 2 links"},
       {"<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n2 : 5.0;\n", "table of trips"},
       {R"({"graph": [["name", "club"]], "nodes": [{"id": 1}]})", "no array of 'links'"},
       {"1 2\n*Vertices 2\n", "before any *Vertices"},
       {"a [b\nc " + std::string(17U << 20U, 'd') + "\n", "line 2 is longer than the limit"},
       {"from to\n1 2 0.5\n2 3 0.7\n", "one field more than the header"},
       {"BRCA1 BRCA2\nTP53 MDM2\nTP53 ATM\n", "--header yes"},
       {"x,y\na,b\nb,c\n", "--header yes"},
       {"user1,user2\nuser17,user42\n", "--header yes"},
       {"(1, 2)\n(2, 3)\n(3, 1)\n", "brackets"},
       {"1 2\n2 3\n3 1.23457E+15\n", "line 3 has '1.23457E+15'"},
       {"<?xml version='1.0'?><gexf/>", "GEXF: it has no graph"},
       {"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "promises 2 entries"},
       {"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n", "from 1 to 3"},
       {"%%MatrixMarket matrix coordinate pattern general\n3 4 0\n", "not square"},
       {"%%MatrixMarket matrix coordinate real general\n1000000000000000 1000000000000000 0\n",
        "past the limit"},
       {"*Vertices 1000000000000000\n", "past the limit"},
       {"<?xml version='1.0'?><graphml><graph><node id='a'/>", "cannot be read as GraphML"},
       {"graph [ node [ id 1 ]", "cannot be read as GML"}}));
  CAPTURE(file.substr(0, 200));
  CHECK_THROWS_WITH(read_bytes(file), mentions(cause));
}

TEST_CASE("files as other programs write them give their graph") {
  const auto [file, graph] = GENERATE(table<std::string, std::string>(
      {{"<NUMBER OF LINKS> 2\n<END OF METADATA>\n~ tail head ;\n\t1\t2\t9\t;\n2 5 9;\n",
        "1,2,5: 1-2 2-5"},
       {R"({"graph": [["name", "club"]], "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
            "adjacency": [[{"id": "b"}], [{"id": "a"}], []]})",
        "a,b,c: a-b"},
       {R"({"nodes": [{"key": "0", "attributes": {"id": 1, "label": "a"}},
                      {"key": "1", "attributes": {"id": 2, "label": "b"}},
                      {"key": "2", "attributes": {"id": 0, "label": "c"}}],
            "edges": [{"source": "1", "target": "0"}]})",
        "a,b,c: a-b"},
       {R"({"edge_index": [[0, 1], [1, 2]]})", "0,1,2: 0-1 1-2"},
       {"[[0, 1, 2, 3], [1, 2, 3, 0]]", "0,1,2,3: 0-1 0-3 1-2 2-3"},
       {"0 1 2 3 4\n1 2 3 4 5\n", "0,1,2,3,4,5: 0-1 1-2 2-3 3-4 4-5"},
       {"A club, in 1977\n*Vertices 2\n*Edges\n1 2\n", "1,2: 1-2"},
       {"c-----\np edge 2 1\ne 1 2\n", "1,2: 1-2"},
       {R"(graph [ node [ id 1 label "M&uuml;ller &yuml;&x;" ] ])", "Müller ÿ&x;:"},
       {"1,2,\n2,3,0.5\n3,4,0.5\n", "1,2,3,4: 1-2 2-3 3-4"},
       {"1,2,\n2,3,\n3,4,0.5\n", "1,2,3,4: 1-2 2-3 3-4"},
       {"from,to,shape,note\na,b,\"1;L(0,1)\",\nb,c,\"1;L(1,2)\",x\nc,d,\"1;L(2,3)\",\n",
        "a,b,c,d: a-b b-c c-d"}}));
  CAPTURE(file);
  CHECK(reading_of(file) == graph);
}

TEST_CASE("code pages that combine accents keep the last letter") {
  CHECK(reading_of("1 an", {.header = false, .encoding = "windows-1258"}) == "1,an: 1-an");
  CHECK(reading_of("1 \xE0\xE1", {.header = false, .encoding = "windows-1255"}) == "1,אב: 1-אב");
}

TEST_CASE("a header above lists of neighbours is no vertex") {
  CHECK(reading_of("who,a,b\nx,y,NA\ny,z,x\n", {.format = Format::adjlist, .header = true}) ==
        "x,y,z: x-y y-z");
}

TEST_CASE("rows and cells without enough weight are no edges, and their vertices stay") {
  const std::string ties = "i,j,tie\n1,2,0.9\n2,3,FALSE\n3,4,\n4,5,0.2\n5,6,NA\n6,1,TRUE\n";
  CHECK(reading_of(ties, given("--weight Tie")) == "1,2,3,4,5,6: 1-2 1-6 4-5");
  CHECK(reading_of(ties, given("--weight 3 --min-weight 0.9")) == "1,2,3,4,5,6: 1-2 1-6");
  CHECK(reading_of("1 2 700\n2 3 150\n", given("--min-weight 400")) == "1,2,3: 1-2");
  const std::string correlations = ",a,b,c\na,1,0.8,-0.9\nb,0.8,1,0.3\nc,-0.9,0.3,1\n";
  CHECK_THROWS_WITH(read_bytes(correlations), mentions("--min-weight"));
  CHECK(reading_of(correlations, given("--min-weight 0.5")) == "a,b,c: a-a a-b b-b c-c");
  const std::string market = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0\n2 3 4\n";
  CHECK_THROWS_WITH(read_bytes(market), mentions("--weight 3"));
  CHECK(reading_of(market, given("--weight 3")) == "1,2,3: 2-3");
  CHECK(read_bytes(market, given("--weight 3")).warnings.empty());
  CHECK_THROWS_WITH(read_bytes(ties, given("--weight size")), mentions("no header names 'size'"));
  CHECK_THROWS_WITH(read_bytes(ties, given("--weight 4")), mentions("weights must be"));
  CHECK_THROWS_WITH(read_bytes(ties + "1,3,much\n", given("--weight 3")),
                    mentions("line 8 has the weight 'much'"));
  CHECK_THROWS_WITH(read_bytes("1 2 3 4\n2 3 4 5\n", given("--min-weight 1")),
                    mentions("give the weight too"));
  CHECK_THROWS_WITH(read_bytes("*Vertices 1\n", given("--min-weight 1")),
                    mentions("apply only to tables"));
}

TEST_CASE("the fast path reads a large file as the general one does") {
  std::string plain;
  for (unsigned long i = 0; i < 150'000; ++i) {
    plain += std::to_string(i * 7919 % 90'001 * 1000) + ' ' + std::to_string(i % 80'021) + '\n';
  }
  // The quotes make the fast path give up.
  CHECK((reading_of(plain + "1 2\n") == reading_of(plain + "\"1\" 2\n")));
  CHECK_THROWS_WITH(read_bytes(plain + "1\n"), mentions("line 150001"));
}

}  // namespace
}  // namespace support
