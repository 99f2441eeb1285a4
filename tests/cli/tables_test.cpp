// Tables of many kinds and sizes: each gives the right graph, or advice that leads to it.
#include <functional>
#include <sstream>

#include "cli/common.hpp"
#include "support/families.hpp"

namespace support {
namespace {

using Row = std::vector<std::string>;

struct Cells {
  std::string from;
  std::string to;
  std::size_t index;
  Random& random;

  [[nodiscard]] std::string up_to(Vertex most) const {
    return std::to_string(1 + random.below(most));
  }
  [[nodiscard]] std::string time(std::size_t start, std::size_t step) const {
    return std::to_string(start + index / 3 * step);
  }
  [[nodiscard]] std::string word() const { return Row{"kin", "work", "friend"}[random.below(3)]; }
};

struct TableKind {
  const char* name;
  bool is_ordinary;  // It must need no option.
  std::function<Row(const Cells&)> row;

  /// Whether its further columns share values, which is worth a question where the ends share none.
  [[nodiscard]] bool has_rival() const {
    return collinf::files::is_one_of(
        name, {"weights in the range of the ids", "three counts", "start and end"});
  }
};

std::vector<TableKind> table_kinds() {
  using C = const Cells&;
  return {{"weights", true,
           [](C c) {
             return Row{c.from, c.to, c.up_to(5)};
           }},
          {"weights in the range of the ids", true,
           [](C c) {
             return Row{c.from, c.to, c.up_to(30)};
           }},
          {"three counts", true,
           [](C c) {
             return Row{c.from, c.to, c.up_to(100), c.up_to(100), c.up_to(100)};
           }},
          {"large weights", true,
           [](C c) {
             return Row{c.from, c.to, c.up_to(100'000)};
           }},
          {"fractions", true,
           [](C c) {
             return Row{c.from, c.to, "0." + c.up_to(99)};
           }},
          {"weight and time", true,
           [](C c) {
             return Row{c.from, c.to, "1", c.time(1'700'000'000, 20)};
           }},
          {"start and end", true,
           [](C c) {
             return Row{c.from, c.to, c.time(5000, 1), c.time(5002, 1)};
           }},
          {"date last", true,
           [](C c) {
             return Row{c.from, c.to, "2024-03-1" + c.up_to(9)};
           }},
          {"type last", false,
           [](C c) {
             return Row{c.from, c.to, c.word()};
           }},
          {"time first", false,
           [](C c) {
             return Row{c.time(1'700'000'000, 20), c.from, c.to};
           }},
          {"spaced time first", false,
           [](C c) {
             return Row{"1_700_" + c.time(100'000, 20), c.from, c.to};
           }},
          {"seconds first", false,
           [](C c) {
             return Row{c.time(140, 20), c.from, c.to};
           }},
          {"contacts", false,
           [](C c) {
             return Row{c.time(140, 20), c.from, c.to, c.word(), c.word()};
           }},
          {"date first", false,
           [](C c) {
             return Row{"2024-03-1" + c.up_to(9), c.from, c.to};
           }},
          {"weight first", false,
           [](C c) {
             return Row{"0." + c.up_to(99), c.from, c.to};
           }},
          {"row numbers", false,
           [](C c) {
             return Row{std::to_string(c.index), c.from, c.to};
           }},
          {"layer first", false,
           [](C c) {
             return Row{c.up_to(3), c.from, c.to, "1"};
           }},
          {"type first", false,
           [](C c) {
             return Row{c.word(), c.from, c.to};
           }},
          {"relation between", false,
           [](C c) {
             return Row{c.from, c.word(), c.to};
           }},
          {"weight between", false, [](C c) {
             return Row{c.from, "0." + c.up_to(99), c.to};
           }}};
}

using NamedEdges = std::set<std::pair<std::string, std::string>>;

NamedEdges edges_of(const Network& network) {
  NamedEdges edges;
  network.for_each_edge([&](Vertex from, Vertex to) {
    edges.emplace(network.names.name(from), network.names.name(to));
  });
  return edges;
}

/// The options for each reading that a refusal offers.
Row advice_on(const std::string& file) {
  Row advice;
  try {
    read_bytes(file);
  } catch (const collinf::files::FileError& error) {
    std::istringstream lines(error.what());
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("  --")) advice.push_back(line.substr(2));
    }
    CAPTURE(error.what());
    REQUIRE(!advice.empty());
  }
  return advice;
}

/// With the first advice, if there is any. Where it is asked, the first row is an edge.
Network read_as_advised(const std::string& file) {
  Row advice = advice_on(file);
  std::erase_if(advice,
                [](const auto& line) { return line.find("--header yes") != std::string::npos; });
  return read_bytes(file, given(advice.empty() ? "" : advice.front()));
}

void check_table(const TableKind& kind, const Edges& graph, const std::string& prefix,
                 char separator, Random& random, bool ends_share_names = false) {
  std::string file;
  NamedEdges expected;
  for (std::size_t i = 0; i < graph.pairs.size(); ++i) {
    const auto [from, to] = graph.pairs[i];
    if (from == to) continue;
    const Cells cells{prefix + std::to_string(from + 1), prefix + std::to_string(to + 1),
                      expected.size(), random};
    if (!expected.emplace(cells.from, cells.to).second) continue;
    for (const std::string& field : kind.row(cells)) file += field + separator;
    file.back() = '\n';
  }
  const std::string start = file.substr(0, 150);
  CAPTURE(kind.name, graph.size, start);
  Network network;
  const bool is_plain = kind.is_ordinary && (ends_share_names || !kind.has_rival());
  CHECK_NOTHROW(network = is_plain ? read_bytes(file) : read_as_advised(file));
  CHECK((edges_of(network) == expected));
  CHECK(network.warnings.empty());
}

TEST_CASE("the columns that share their names are the edges", "[long]") {
  Random random(1);
  for (const Vertex size : {20U, 75U, 600U, 20'000U}) {
    for (Edges graph :
         {random_graph(size, 6, size), with_hubs(size, 3, size), geometric(size, 7, size)}) {
      if (random.below(2) == 0) std::sort(graph.pairs.begin(), graph.pairs.end());
      for (const TableKind& kind : table_kinds()) {
        if (size > 1000 && random.below(2) > 0) continue;
        for (const std::string prefix : {"", "p"})
          check_table(kind, graph, prefix, " \t,;"[random.below(4)], random, true);
      }
    }
  }
}

TEST_CASE("two-mode lists with weights and times need no option") {
  Random random(2);
  for (const Vertex people : {6U, 30U, 900U}) {
    for (const Vertex events : {5U, 40U}) {
      Edges graph;
      for (Vertex i = 0; i < 4 * people; ++i)
        graph.pairs.emplace_back(i / 4, people + random.below(events));
      for (const TableKind& kind : table_kinds()) {
        if (!kind.is_ordinary) continue;
        for (const std::string prefix : {"", "p"}) check_table(kind, graph, prefix, ',', random);
      }
    }
  }
}

TEST_CASE("weighted paths, stars and trees need no option") {
  Random random(4);
  for (unsigned seed = 0; seed < 10; ++seed) {
    for (const Edges& graph : {tree(20, 1), star(30), tree(30, 30, seed), tree(12, 3, seed)}) {
      for (const TableKind& kind : table_kinds()) {
        if (kind.is_ordinary) check_table(kind, graph, "", ' ', random);
      }
    }
  }
}

TEST_CASE("a header's names give way where the rows belie them") {
  const std::string path = "a,b,c,d,e: a-b b-c c-d d-e";
  CHECK(reading_of("p1,p2,from,to\na,b,1990,2001\nb,c,1991,2002\nc,d,1990,2001\nd,e,1995,2003\n") ==
        path);
  CHECK(reading_of("tf,target,source\na,b,X\nb,c,Y\nc,d,X\nd,e,X\n", {.header = true}) == path);
  CHECK(reading_of("home,away,pts1,pts2\na,b,1,2\nb,c,2,3\nc,d,3,4\nd,e,4,1\n") == path);
  CHECK(reading_of("send,receive,from_all,to_all\na,b,0,0\nb,c,0,1\nc,d,0,0\nd,e,0,0\n") == path);
  CHECK(reading_of("row,col,data\n1,2,9\n2,3,9\n3,4,8\n4,5,8\n") == "1,2,3,4,5: 1-2 2-3 3-4 4-5");
}

TEST_CASE("a table that says what it is needs no option, and gets no warning") {
  const auto [file, graph] = GENERATE(table<std::string, std::string>(
      {{"0,5,6\n1,6,7\n2,7,9\n", "5,6,7,9: 5-6 6-7 7-9"},
       {"a pp b\nb pp c\nc pp d\n", "a,b,c,d: a-b b-c c-d"},
       {"2024-03-01,a,b\n2024-03-02,b,c\n", "a,b,c: a-b b-c"},
       {"who,whom,where\n1,2,3\n2,3,4\n", "1,2,3: 1-2 2-3"},
       {"winner,loser,set1,set2\nAnn,Bob,6,4\nBob,Cy,7,5\n", "Ann,Bob,Cy: Ann-Bob Bob-Cy"},
       {"id,friend,since\n1,2,2001\n2,3,2005\n", "1,2,3: 1-2 2-3"},
       {"id,firm,rec_origin_site,rec_destination_site\n1,H,a,x\n2,H,b,y\n", "a,x,b,y: a-x b-y"},
       {"when,head,departure_holding,destination_farm\n1/3/24,5,a,x\n2/3/24,5,b,y\n",
        "a,x,b,y: a-x b-y"},
       {"ts,dstHandle,srcHandle\n9:05,a,b\n9:06,c,d\n", "b,a,d,c: b-a d-c"},
       {"infector.onset,infectee.onset,infector.case,infectee.case\n"
        "2020-01-01,2020-01-05,a,b\n2020-01-05,2020-01-01,c,d\n",
        "a,b,c,d: a-b c-d"},
       {"from,to,tie\na,b,1\na,c,0\nb,c,1\n", "a,b,c: a-b b-c"},
       {"from,to,edge\na,b,TRUE\na,c,FALSE\nb,c,FALSE\n", "a,b,c: a-b"},
       {"id,friend1,friend2\n1,2,3\n2,1,0\n3,-9,-9\n4,3,0\n", "1,2,3,4: 1-2 1-2 1-3 3-4"},
       {"id,key,value\n1,from,a\n1,to,b\n2,from,b\n2,to,c\n", "a,b,c: a-b b-c"},
       {"from,to,n\na,b,1\nb,c,2\nTotal,,3\n", "a,b,c: a-b b-c"},
       {"3 2\n0 1 0.5\n1 2 0.25\n", "0,1,2: 0-1 1-2"},
       {"5 4\n0 1\n1 2\n2 3\n3 4\n", "0,1,2,3,4: 0-1 1-2 2-3 3-4"},
       {"3\nAna Bo\nBo Cy\n", "Ana,Bo,Cy: Ana-Bo Bo-Cy"},
       {"Sales, all towns;\n;\nDeal,Seller,Buyer,Worth;\n7,a,b,1;\n8,b,c,2;\n", "a,b,c: a-b b-c"},
       {"% bip unweighted\n1 1\n1 2\n", "r1,c1,c2: r1-c1 r1-c2"},
       {R"([{"day": 1, "origin": "a", "dest": "b"}, {"dest": "c", "origin": "b"}])",
        "a,b,c: a-b b-c"},
       {R"({"n": 2, "rows": [{"z": "a", "y": "b"}, {"z": "b", "y": "c"}]})", "a,b,c: a-b b-c"},
       {"{\"src\": {\"id\": 1}, \"dst\": {\"id\": 2}}\n{\"src\": {\"id\": 2}, \"dst\": {\"id\": "
        "3}}\n",
        "1,2,3: 1-2 2-3"},
       {R"({"columns": ["u", "v"], "index": [0, 1], "data": [[1, 2], [2, 3]]})",
        "1,2,3: 1-2 2-3"}}));
  CAPTURE(file);
  const Network network = read_bytes(file);
  CHECK(describe(network) == graph);
  CHECK(network.warnings.empty());
}

TEST_CASE("a table in doubt is refused, and each piece of advice works at the first try") {
  const auto [file, first, last] = GENERATE(table<std::string, std::string, std::string>(
      {{"a b c\nb c\nc d\n", "a,b,c,d: a-b a-c b-c c-d", "a,b,c,d: a-b b-c c-d"},
       {"1 2 3\n2 4\n3 4 5 6\n", "1,2,3,4,5,6: 1-2 1-3 2-4 3-4 3-5 3-6", "1,2,3,4: 1-2 2-4 3-4"},
       {"1 2 0.5\n1 3\n2 3 0.7\n", "1,2,3: 1-2 1-3 2-3", ""},
       {"a pp b c\nb pp c\nc pp d\nd pp a\n", "a,b,c,d: a-b a-c a-d b-c c-d", ""},
       {"from to\n1 2 0.5\n2 3 0.7\n", "1,2,3: 1-2 2-3", ""},
       {"from,to\n0,5,6\n1,6,7\n2,7,9\n", "5,6,7,9: 5-6 6-7 7-9", ""},
       {"%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n", "r1,c1,c2: r1-c2", ""},
       {"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0\n", "1,2:", "1,2: 1-2"},
       {"from,to\na,b;c\nb,c\n", "a,b,c: a-b a-c b-c", "a,b;c,b,c: a-b;c b-c"},
       {"person_id,event_id\n1,1\n2,1\n", "r1,c1,r2: r1-c1 c1-r2", "1,2: 1-1 1-2"},
       {"who,best,next,age\na,b,c,9\nb,c,a,8\nc,a,b,9\n", "a,b,c: a-b a-b a-c a-c b-c b-c",
        "a,b,c: a-b a-c b-c"},
       {"Id,Label\n0,Myriel\n1,Napoleon\n", "0,Myriel,1,Napoleon: 0-Myriel 1-Napoleon", ""},
       {"1 2 1\n1 3 0\n2 3 0\n3 4 1\n", "1,2,3,4: 1-2 3-4", "1,2,3,4: 1-2 1-3 2-3 3-4"},
       {",Ana,Bob,Cy\nAna,0,1,0\nBo,1,0,1\nCy,0,1,0\n", "Ana,Bo,Cy: Ana-Bo Bo-Cy",
        "Ana,Bo,Cy,Bob: Ana-Bo Ana-Bob Bo-Cy Cy-Bob"},
       {",a,b,c\na,0,.2,.9\nb,.2,0,.4\nc,.9,.4,0\n", "a,b,c: a-c", "a,b,c: a-b a-c b-c"},
       {"h1,m1,h2,m2\nP,1,P,2\nP,2,P,3\nQ,1,Q,2\nQ,2,P,1\n",
        "P-1,P-2,P-3,Q-1,Q-2: P-1-P-2 P-1-Q-2 P-2-P-3 Q-1-Q-2", "1,2,3: 1-2 1-2 1-2 2-3"},
       {"1,2\n2,NA\n2,3\n", "1,2,3: 1-2 2-3", "1,2,NA,3: 1-2 2-NA 2-3"},
       {"a,b;c\n#tag,a\nb,c\nc,a\n", "a,b,c,#tag: a-b a-c a-c a-#tag b-c", ""}}));
  CAPTURE(file);
  const Row advice = advice_on(file);
  CAPTURE(advice);
  REQUIRE(!advice.empty());
  Row graphs;
  for (const std::string& options : advice) graphs.push_back(reading_of(file, given(options)));
  CHECK(graphs.front() == first);
  if (!last.empty()) CHECK(graphs.back() == last);
}

TEST_CASE("a question shows a sample of each column") {
  CHECK_THROWS_WITH(read_bytes("born,died\n1901-01-01,1950-02-02\n1902-01-01,1901-01-01\n"),
                    mentions("1 'born': 1901-01-01, 1902-01-01\n  2 'died': 1950-02-02"));
}

TEST_CASE("names that differ only in case, or in dots for blanks, get a warning") {
  for (const std::string other : {"low marsh", "Low.Marsh", "Low Marsh."})
    CHECK_THAT(read_bytes("from,to\nLow Marsh,a\na," + other).warnings.at(0), mentions(other));
}

TEST_CASE("a last comment that names the columns is the header, and a mere remark is not") {
  const std::string file =
      GENERATE(as<std::string>(), "# time source target\n7 1 2\n8 2 3\n",
               "# time source target\n7\t1\t2\n8\t2\t3\n",
               "% made today\n%id;gene_a;gene_b\n70;1;2\n80;2;3\n", "#node1 node2\n1 2\n2 3\n",
               "# t i j\n1 1 2\n1 2 3\n", "# Format: source target weight\n1\t2\t3\n2\t3\t1\n",
               "# source -> target\n1 2 3\n2 3 1\n", "# my small network\n1 2 5\n2 3 6\n",
               "# from,to\nfrom,to\n1,2\n2,3\n");
  CAPTURE(file);
  CHECK(reading_of(file) == "1,2,3: 1-2 2-3");
  CHECK(reading_of("# edges from to\n1 2 9\n2 3 9\n3 4 8\n4 1 8\n") == "1,2,3,4: 1-2 1-4 2-3 3-4");
  CHECK(reading_of("#who\twhen\twhom\na\t1\tb\n", given("--columns who,whom")) == "a,b: a-b");
}

TEST_CASE("a block of numbers is a matrix") {
  const auto [file, graph] = GENERATE(table<std::string, std::string>(
      {{"0 1 1\n1 0 0\n1 0 0\n", "1,2,3: 1-2 1-3"},
       {"0,2.5,7\n2.5,0,0\n7,0,0\n", "1,2,3: 1-2 1-3"},
       {"0.0e+00 1.0e+00 1.0e+00\n1.0e+00 0.0e+00 0.0e+00\n1.0e+00 0.0e+00 0.0e+00\n",
        "1,2,3: 1-2 1-3"},
       {",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "a,b,c: a-b a-c"},
       {";a;b;c\na;;0,5;1\nb;0,5;;\nc;1;;\n", "a,b,c: a-b a-c"},
       {"who,a,b,c\na,NA,1,1\nb,1,NA,0\nc,1,0,NA\n", "a,b,c: a-b a-c"},
       {"a b c\n0 1 1\n1 0 0\n1 0 0\n", "a,b,c: a-b a-c"},
       {"a 0 1 1\nb 1 0 0\nc 1 0 0\n", "a,b,c: a-b a-c"},
       {"\"a\" \"b\" \"c\"\n\"a\" 0 1 1\n\"b\" 1 0 0\n\"c\" 1 0 0\n", "a,b,c: a-b a-c"},
       {",c,b,a\na,1,1,0\nb,0,0,1\nc,0,0,1\n", "a,b,c: a-b a-c"},
       {",b,c,d\na,1,0,0\nb,0,1,0\nc,0,0,1\n", "a,b,c,d: a-b b-c c-d"},
       {"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", "1,2,3: 1-2 2-3"},
       {",X7,X8,X9\n7,0,1,0\n8,1,0,1\n9,0,1,0\n", "7,8,9: 7-8 8-9"},
       {"0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0,1,2: 0-1 1-2"},
       {"id,11,14,17,20\n11,0,1,0,0\n14,1,0,2,0\n17,0,2,0,0\n20,0,0,0,0\n",
        "11,14,17,20: 11-14 14-17"},
       {"student,x,y,z\n101,1,0,0\n104,0,1,0\n107,0,0,0\n110,0,0,1\n",
        "101,104,107,110,x,y,z: 101-x 104-y 110-z"},
       {"0\n1 0\n0 1 0\n0 0 1 0\n", "1,2,3,4: 1-2 2-3 3-4"},
       {"0 5 inf\n5 0 2\ninf 2 0\n", "1,2,3: 1-2 2-3"},
       {",x,y\na,1,0\nb,1,1\nc,0,1\n", "a,b,c,x,y: a-x b-x b-y c-y"},
       {",x,y,z\na,2,0,0\nb,3,1,0\nc,0,0,4\n", "a,b,c,x,y,z: a-x b-x b-y c-z"},
       {"1 0 0 1\n0 1 1 0\n", "r1,r2,c1,c2,c3,c4: r1-c1 r1-c4 r2-c2 r2-c3"},
       {",0,1,2,3\n0,1,0,0,1\n1,0,1,1,0\n", "r0,r1,c0,c1,c2,c3: r0-c0 r0-c3 r1-c1 r1-c2"}}));
  CAPTURE(file);
  CHECK(reading_of(file) == graph);
}

TEST_CASE("a large matrix gives its graph") {
  Random random(3);
  for (const auto& [height, width] : {std::pair{1200U, 1200U}, {1500U, 6U}, {9U, 300U}}) {
    std::string file;
    std::size_t links = 0;
    for (Vertex cell = 0; cell < height * width; ++cell) {
      const bool is_link = random.below(std::min(height, width) / 3) == 0 &&
                           (height != width || cell / width < cell % width);
      links += static_cast<std::size_t>(is_link);
      file += std::to_string(is_link ? 1 + random.below(7) : 0) +
              (cell % width + 1 == width ? '\n' : ' ');
    }
    const Network network = read_bytes(file);
    CHECK(network.vertex_count() == (height == width ? height : height + width));
    CHECK(network.edge_count() == links);
  }
}

TEST_CASE("a file without edges, and a guessed encoding, get a warning") {
  for (const std::string file :
       {"", "from,to\n", "name,bus0,bus1\n", "# nothing\n", "*Vertices 2\n"}) {
    CHECK(read_bytes(file).warnings == Row{"the file has no edges"});
  }
  CHECK_THAT(read_bytes("from,to\nZo\xEB,b\n").warnings.at(0), mentions("--encoding"));
  CHECK(read_bytes("from,to,note\na,b,caf\xE9\n").warnings.empty());
}

TEST_CASE("a row with one end gives a vertex") {
  CHECK(reading_of("from,to\n1,2\n,3\n") == "1,2,3: 1-2");
  CHECK(reading_of("1 2\n2 3\n#N/A 4\n") == "1,2,3,4: 1-2 2-3");
  CHECK(reading_of("from,to\nNA,ZA\nZA,BW\n") == "NA,ZA,BW: NA-ZA ZA-BW");
}

TEST_CASE("an error in a matrix is no edge") {
  const Network network = read_bytes(",a,b,c\na,0,1,#DIV/0!\nb,1,0,1\nc,0,1,0\n");
  CHECK(describe(network) == "a,b,c: a-b b-c");
  CHECK_THAT(network.warnings.at(0), mentions("1 failed formula, first in line 2"));
}

TEST_CASE("a column that is nearly empty is offered as an end") {
  CHECK_THROWS_WITH(read_bytes("case_id,ward,age,after\nA,x,30,\nB,y,41,A\nC,x,52,\nD,y,63,\n"),
                    mentions("--columns 4,1"));
}

TEST_CASE("weights are read as costs are") {
  const auto above_100 = [](const std::string& first, const std::string& second) {
    return reading_of("from\tto\tw\na\tb\t" + first + "\nb\tc\t" + second + '\n',
                      given("--min-weight 100"));
  };
  CHECK(above_100("$1,250", "$90") == "a,b,c: a-b");
  CHECK(above_100("1.250,5 \xE2\x82\xAC", "99,5") == "a,b,c: a-b");
  CHECK(above_100("1,250", "100,5") == "a,b,c: b-c");
  CHECK(above_100("1 250", "1,234,567") == "a,b,c: a-b b-c");
  CHECK_THROWS_WITH(above_100("1,250", "900"), mentions("may be decimal or group thousands"));
  CHECK_THAT(read_bytes("from,to,w\na,b,0.8\nb,c,-0.9\nc,d,-0.1\n", given("--min-weight 0.5"))
                 .warnings.at(0),
             mentions("dropped 1 strong negative tie;"));
}

TEST_CASE("TNTP's nodes and a cut-off link are refused") {
  CHECK_THROWS_WITH(read_bytes("Node\tX\tY\t;\n1\t5\t7\t;\n"), mentions("table of nodes"));
  CHECK_THROWS_WITH(read_bytes("<NUMBER OF LINKS> 2\n1 2 5 ;\n2 3"), mentions("no closing ;"));
}

TEST_CASE("Kumu's projects and blueprints are read") {
  CHECK(reading_of(R"({"elements": [{"_id": "e1", "attributes": {"label": "a"}},
    {"_id": "e2", "attributes": {"label": "b"}}], "connections": [{"from": "e1", "to": "e2"}]})") ==
        "a,b: a-b");
  CHECK(reading_of(R"({"elements": [{"label": "a"}, {"label": "b"}, {"label": "c"}],
    "connections": [{"from": "a", "to": "b"}]})") == "a,b,c: a-b");
}

}  // namespace
}  // namespace support
