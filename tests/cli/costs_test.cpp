// --costs, --keep and --budget.
#include "cli/common.hpp"
#include "common/options.hpp"

namespace support {
namespace {

struct Town : Scratch {
  Town() {
    write("town", "from,to\nZoë,Bo Li\nBo Li,Cy\nCy,#4\n");
    write("order", "Cy\nZoë\nBo Li\n#4\n");
  }

  [[nodiscard]] Outcome priced(const std::string& costs) const {
    write("costs", costs);
    return run(tool + "curve town --order order --costs costs");
  }
};

TEST_CASE_METHOD(Town, "a costs file reads the same however it was saved") {
  const std::string file =
      GENERATE(as<std::string>(), "Zoë\t1.5\nBo Li\t2\nCy\t0\n#4\t1e3\n",
               "# prices\nZoë 1,5\n\"Bo Li\" 2\nCy 0\n#4 1000\n",
               "name,cost\nCy,0\n#4,1000.0\nBo Li,2\nZoë,1.5\n",
               "Our prices;\r\n;\r\nPerson;Preis\r\nZo\xEB;1,5\r\nBo Li;2\r\nCy;0\r\n#4;1000\r\n",
               "sep=,\nZoë,\"1,5\"\nBo Li,2\nCy,0\n#4,1000\n",
               "Cost,Age,Who\n1.5,30,Zoë\n2,31,Bo Li\n0,32,Cy\n1000,33,#4\n",
               ",who,fee\n0,Zoë,1.5\n1,Bo Li,2\n2,Cy,0\n3,#4,1000\n");
  CAPTURE(file);
  const std::string expected =
      "rank\tvertex\tdegree\tlargest_component\tsecond_largest\tcost\n"
      "1\tCy\t2\t2\t1\t0\n2\tZoë\t1\t1\t1\t1.5\n3\tBo Li\t2\t1\t0\t3.5\n4\t#4\t1\t0\t0\t1003.5\n";
  CHECK(priced(file).out == expected);
  if (file.find('\xEB') != std::string::npos) return;
  CHECK(run("iconv -f utf8 -t utf16 costs | " + tool + "curve town --order order --costs -").out ==
        expected);
}

TEST_CASE_METHOD(Town, "a bad costs file is refused by vertex or line") {
  const auto [file, cause] = GENERATE(table<std::string, std::string>(
      {{"Zoë;1\nCy;2\n", "no cost for the vertex 'Bo Li', nor for 1 other"},
       {"", "should have a name and a cost"},
       {"Zoë;1\nCy;2\nZoë;3\n", "line 3 repeats the vertex 'Zoë' of line 1"},
       {"Al;1\nZoë;1\nCy;2\n", "line 1 names 'Al'"},
       {"Zoë;1\nCy;-2\n", "line 2 gives 'Cy' the cost '-2'"},
       {"Zoë;NaN\nCy;2\n", "line 1 gives 'Zoë' the cost 'NaN'"},
       {"Zoë;1\nCy;inf\n", "the cost 'inf'"},
       {"Zoë;1\nCy;\n", "line 2 has no cost for 'Cy'"},
       {"Zoë;1,5\nCy;1.200\n", "another decimal mark"},
       {"Zoë\t1,200\nCy\t3\n", "group thousands"},
       {"Zoë,1,5\nCy,2,5\n", "numbers in the columns '2', '3'"}}));
  CAPTURE(file);
  const Outcome outcome = priced(file);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, mentions(cause));
}

TEST_CASE_METHOD(Town, "the tool spares kept vertices and stays within a budget") {
  write("keep", "Cy\n");
  const std::string command = tool + "influencers town --max-component 1 --method best ";
  // Both orders of the two have the same area.
  CHECK_THAT(run(command + "--keep keep --costs degree --budget 3.5").out,
             mentions("largest_component\tcost\n1\tBo Li\t2\t2\t2\n2\t#4\t1\t1\t3\n") ||
                 mentions("largest_component\tcost\n1\t#4\t1\t3\t1\n2\tBo Li\t2\t1\t3\n"));
  CHECK(run(command + "--keep keep").out.starts_with("rank\tvertex\tdegree\tlargest_component\n"));
  CHECK_THAT(run(command + "--keep order").err, mentions("component of 4") && mentions("'Zoë'"));
  CHECK_THAT(run("echo Al | " + command + "--keep -").err, mentions("line 1 names 'Al'"));
  for (const char* usage :
       {"--budget -1", "--budget 1 --count 1", "--costs ''", "--costs - --keep -"}) {
    CHECK(run(command + usage).status == 2);
  }
}

}  // namespace
}  // namespace support

TEST_CASE("hosts share the rules for percentages and reading time") {
  namespace common = collinf::common;
  CHECK(common::cap_from_percentage("cap", " 2.5 % ") == 0.025);
  CHECK(common::cap_from_percentage("cap", "100%") == collinf::max_vertices);
  for (const char* text :
       {"", "%", "5", "0%", "-1%", "101%", "5%%", "5% x", "5 5%", "5,5%", "nan%"}) {
    CHECK_THROWS_WITH(common::cap_from_percentage("cap", text), support::mentions("cap must be"));
  }
  collinf::Options timed{.time_limit = 10};
  common::count_reading_time(timed, 4);
  CHECK(timed.time_limit == 6.0);
  common::count_reading_time(timed, 7);
  CHECK(timed.time_limit > 0.0);
}
