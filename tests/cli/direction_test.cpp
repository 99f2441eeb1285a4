// Which way a file's edges transmit when no mode is given.
#include "cli/common.hpp"

namespace support {
namespace {

struct Spread : Scratch {
  /// The cases from one source if every arc transmits, or else the refusal.
  [[nodiscard]] std::string cases(const std::string& file, const std::string& source,
                                  const std::string& flags = "") const {
    const Outcome outcome = run("echo " + source + " | " + tool + "simulate " + file +
                                " --beta 1 --sources - --runs 2 -q " + flags +
                                " | awk '{ sum += $2 } END { printf sum }'");
    return outcome.out.empty() ? outcome.err : outcome.out;
  }

  /// The same from b, in a table with the rows a, b and b, c and c, d.
  [[nodiscard]] std::string cases_under(const std::string& header,
                                        const std::string& flags = "") const {
    write("chain", header + "\na,b\nb,c\nc,d\n");
    return cases("chain", "b", "--header yes " + flags);
  }
};

TEST_CASE_METHOD(Spread, "a format's direction is that of its spec and its main writers") {
  const std::string folder = samples + "directions/";
  for (const auto& [file, source, expected] :
       std::vector<std::array<std::string, 3>>{{"direction-evident.csv", "Culmere", "2"},
                                               {"direction-frame.csv", "Zeal", "2"},
                                               {"direction-declared.net", "Heath", "2"},
                                               {"direction-reversed.csv", "Nettle", "4"},
                                               {"direction-reversed.csv", "Moss", "3"},
                                               {"matrix-of-arcs.net", "b", "2"},
                                               {"matrix-of-arcs.dl", "b", "2"},
                                               {"list-of-arcs.dl", "b", "2"},
                                               {"graph-format.json", "b", "2"},
                                               {"mixed.gml", "c", "2"},
                                               {"mixed.csv", "c", "2"},
                                               {"attribute-called-type.gexf", "b", "2"},
                                               {"attribute-called-type.gexf", "c", "1"},
                                               {"attribute-called-directed.json", "b", "2"},
                                               {"attribute-called-directed.json", "c", "1"}}) {
    CAPTURE(file);
    CHECK(cases(folder + file, source) == expected);
  }
}

TEST_CASE_METHOD(Spread, "headers name roles or equals, and anything else is asked about") {
  for (const char* header : {"sender,recipient", "originAirport,dest_airport", "Exporter,Importer",
                             "infector.case,infectee.case"}) {
    CHECK(cases_under(header) == "3");
  }
  CHECK(cases_under("importer,exporter") == "2");
  CHECK(cases_under("importer,exporter", "--columns 1,2") == "2");
  CHECK(cases_under("importer,exporter", "--columns 1,2 --mode out") == "3");
  for (const char* header : {"node1,node2", "i,j", "protein_a,protein_b"}) {
    CHECK(cases_under(header) == "4");
    CHECK(cases_under(header, "--mode out") == "3");
  }
  for (const char* header : {"from,to", "source,target", "follower,followed", "V1,V2"}) {
    CHECK_THAT(cases_under(header),
               mentions("from 'a' to 'b' (--mode out), from 'b' to 'a' (--mode in), or both ways "
                        "(--mode all)?"));
  }
  CHECK(cases_under("from,to", "--mode in") == "2");
}

TEST_CASE_METHOD(Spread, "a comment may declare the direction") {
  CHECK(cases_under("# Directed graph (each pair is saved once)\nfrom,to") == "3");
  CHECK(cases_under("# directed: false\nfrom,to") == "4");
  CHECK(cases_under("# Undirected\nsender,recipient") == "4");
  CHECK_THAT(cases_under("# Films directed by Ann\nfrom,to"), mentions("--mode"));
}

TEST_CASE_METHOD(Spread, "pairs listed both ways, or ten with the smaller id first, go both ways") {
  std::string rows;
  for (int id = 1; id < 10; ++id) rows += std::to_string(id) + ' ' + std::to_string(id + 1) + '\n';
  write("nine", rows);
  write("ten", rows + "10 11\n");
  write("turned", rows + "11 10\n");
  CHECK(cases("ten", "5") == "11");
  CHECK_THAT(cases("nine", "5"), mentions("--mode"));
  CHECK_THAT(cases("turned", "5"), mentions("--mode"));
  write("mirrored", "from,to,w\nb,a,1\na,b,2\na,b,2\n");
  CHECK(cases("mirrored", "a") == "2");
  CHECK_THAT(cases("mirrored", "a", "--exposure w"), mentions("--mode"));
}

TEST_CASE_METHOD(Spread, "half a matrix and a two-mode one go both ways") {
  write("half", ",a,b,c\na,0,,\nb,1,0,\nc,0,1,0\n");
  CHECK(cases("half", "a") == "3");
  write("bees", ",bee,fly\naster,1,0\nthyme,1,1\nmint,0,1\n");
  CHECK(cases("bees", "bee") == "5");
}

TEST_CASE_METHOD(Spread, "rows are no exposure once the repeats have been merged") {
  CHECK(cases_under("i,j", "--exposure rows") == "4");
  write("merged", "i,j,weight\na,b,40\nb,c,7\n");
  CHECK_THAT(cases("merged", "a", "--exposure rows"), mentions("lists each once"));
  CHECK_THAT(cases(samples + "directions/direction-frame.csv", "Zeal", "--exposure rows"),
             mentions("lists each once"));
}

}  // namespace
}  // namespace support
