// The built tool, as a user runs it.
#include "cli/common.hpp"
#include "core/common.hpp"

namespace support {
namespace {

struct Tool : Scratch {
  Tool() {
    std::string text;
    for (const auto& [from, to] : karate_club().pairs)
      text += std::to_string(from) + ' ' + std::to_string(to) + '\n';
    write("club", text);
  }

  [[nodiscard]] Outcome call(const std::string& arguments) const { return run(tool + arguments); }

  void refuses(const std::string& command, int status, const std::string& message) const {
    const Outcome outcome = run(command);
    CAPTURE(command);
    CHECK(outcome.status == status);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, mentions(message));
  }
};

Vertices vertex_column(const std::string& table) {
  std::istringstream lines(table.substr(table.find('\n')));
  Vertices vertices;
  std::string rest;
  for (Vertex rank = 0, vertex = 0; lines >> rank >> vertex; std::getline(lines, rest))
    vertices.push_back(vertex);
  return vertices;
}

TEST_CASE_METHOD(Tool, "the tool prints a table and a summary") {
  const Outcome outcome =
      run("(cat club; echo 3 3; echo 1 0) | gzip | " + tool + "influencers - --reinsertion none");
  CHECK(outcome.status == 0);
  CHECK(outcome.out ==
        "rank\tvertex\tdegree\tlargest_component\tscore\n1\t33\t17\t33\t656\n2\t32\t12\t27\t410\n"
        "3\t2\t10\t25\t176\n4\t1\t9\t24\t105\n5\t0\t16\t8\t65\n6\t23\t5\t5\t8\n");
  CHECK_THAT(outcome.err, mentions("gzip") && mentions("34 vertices, 78 edges") &&
                              mentions("1 loop and 1 repeated edge") &&
                              mentions("6 of 34 vertices"));
  CHECK(call("scores club").out.starts_with("vertex\tscore\n0\t615\n1\t424\n"));
  CHECK_THAT(call("scores club --method ci_p").err, mentions("eigenvalue: 5.29278"));
  CHECK_THAT(call("--help").out, mentions("Examples:"));
  CHECK(call("--version").out == "collinf " + std::string(collinf::version) + "\n");
}

TEST_CASE_METHOD(Tool, "the tool gives the core's answer for every method and option") {
  std::vector<std::pair<std::string, Options>> cases{
      {"--radius 3 --max-component 25% --reinsertion clusters",
       {.radius = 3, .max_component = 0.25, .reinsertion = Reinsertion::clusters}},
      {"--stop lambda --count 010 --threads 1", {.count = 10, .stop = Stop::lambda}},
      {"--method CI_P --schedule paper", {.method = Method::ci_p, .schedule = Schedule::paper}},
      {"--method ci_bp --mu 2 --beta 0.3 --gamma 0.2",
       {.method = Method::ci_bp, .mu = 2, .beta = 0.3, .gamma = 0.2}},
      {"--method best --objective area --effort 0.2",
       {.method = Method::best, .effort = 0.2, .objective = Objective::area}}};
  for (const Method method : all_methods) {
    cases.emplace_back("--max-component 2 --seed 9 --method " + std::string(name_of(method)),
                       Options{.method = method, .max_component = 2, .seed = 9});
  }
  for (const auto& [arguments, options] : cases) {
    CAPTURE(arguments);
    CHECK(vertex_column(call("influencers club " + arguments).out) ==
          collective_influence(karate_club(), options).vertices);
    CHECK(vertex_column(call("dismantle club " + arguments).out) ==
          dismantle(karate_club(), options).vertices);
  }
}

TEST_CASE_METHOD(Tool, "curve and outbreak take a list of vertices") {
  write("path", "a b\nb c\nc d\n");
  write("order", "# mine\nb\nd\n");
  CHECK(call("curve path --order order --lambda-every 5 --radius 1").out ==
        "rank\tvertex\tdegree\tlargest_component\tsecond_"
        "largest\tlambda\n1\tb\t2\t2\t1\tNA\n2\td\t1\t1\t1\t0\n");
  CHECK(call("outbreak path --immunized order --beta 0.99 --prevalence 0.25 --mode all").out ==
        "vertex\tprobability\na\t0.25\nb\t0\nc\t0.25\nd\t0\n");
  refuses("printf 'b\\nb\\n' | " + tool + "curve path --order -", 1,
          "line 2 repeats the vertex 'b'");
  refuses("echo z | " + tool + "curve path --order -", 1, "line 1 names 'z'");
}

TEST_CASE_METHOD(Tool, "a plan against an outbreak is simulated, and misreadings are warned of") {
  write("star", "# Undirected\na b\na c\na d\nd e\n");
  const Outcome chosen = call("vaccinate star --beta 0.5 --count 1 --effort 0.01 -o plan.csv");
  REQUIRE(chosen.status == 0);
  const Outcome simulated =
      call("simulate star --immunized plan.csv --beta 1 --prevalence 0.5 --runs 9");
  CHECK_THAT(simulated.out, mentions("vertex\tprobability\na\t0\nb\t0.5"));
  CHECK_THAT(simulated.err,
             mentions("Expected outbreak: 2.5 of 5 vertices (standard error 0, 9 runs)"));
  CHECK_THAT(call("outbreak star --beta 1").err, mentions("Upper bound"));
  CHECK_THAT(call("dismantle club --method ci --count 2").err, mentions("reinserted order"));
  CHECK_THAT(call("scores star").err, mentions("radius 2 overshoots"));
  CHECK(vertex_column(call("influencers club --count inf").out).size() == 34);
  write("k4", "a b\na c\na d\nb c\nb d\nc d\n");
  CHECK_THAT(call("curve k4 --order plan.csv --lambda-every 1 --radius inf").err,
             mentions("lambda: 2 -> 1"));
}

TEST_CASE_METHOD(Tool, "names stay text in each output format, and are read back") {
  write("odd", "from,to\n=1+1,\"a\tb\"\n\"a\tb\",\"c\n\"\"d\"\"\"\n=1+1,'=x\n'=x,e\\t\n#f,e\\t\n");
  const std::string graph = "odd --comments none ";
  CHECK(call("scores " + graph + "--radius 9").out ==
        "vertex\tscore\n=1+1\t0\na\\tb\t0\nc\\n\\\"d\\\"\t0\n'=x\t0\ne\\\\t\t0\n#f\t0\n");
  CHECK(call("scores " + graph + "--radius 9 --output-format csv").out ==
        "vertex,score\n\"'=1+1\",0\n\"a\tb\",0\n\"c\n\"\"d\"\"\",0\n\"''=x\",0\ne\\t,0\n#f,0\n");
  CHECK(call("dismantle club --count 1 --output-format json").out ==
        "[\n  {\"rank\": 1, \"vertex\": \"0\", \"degree\": 16, \"largest_component\": 27}\n]\n");
  const std::string all = "influencers " + graph + "--count 6";
  const std::string expected = run(tool + all + " | " + tool + "curve " + graph + "--order -").out;
  CHECK(std::count(expected.begin(), expected.end(), '\n') == 7);
  for (const std::string file : {"out.tsv", "out.csv", "out.json"}) {
    CHECK(call((all + " --output ").append(file)).out.empty());
    CHECK(call(("curve " + graph).append("--order ").append(file)).out == expected);
  }
}

TEST_CASE_METHOD(Tool, "names that a spreadsheet would change are guarded, and are read back") {
  const std::vector<std::string> changed{"007",  "1E5",        "1-2",   "12345678901234567890",
                                         "1.50", "3/4",        "SEPT2", "12:30",
                                         "TRUE", "2024-03-01", "5%",    "(3)",
                                         "'007"};
  const std::vector<std::string> safe{"7", "-7", "0", "E5", "A1", "user_12", "a\\b", "99999999999"};
  std::string edges = "from,to\n";
  for (const auto& names : {changed, safe}) {
    for (const std::string& name : names) edges.append("hub,").append(name) += '\n';
  }
  write("ids.csv", edges);
  const std::string table = call("scores ids.csv --output-format csv").out;
  for (const std::string& name : changed)
    CHECK_THAT(table, mentions(("\n\"'" + name).append("\",")));
  for (const std::string& name : safe) CHECK_THAT(table, mentions(("\n" + name).append(",")));
  for (const std::string items : {"vertices", "edges"}) {
    const std::string graph = "ids.csv --remove " + items;
    for (const std::string file : {"out.tsv", "out.csv"})
      REQUIRE(call(("dismantle " + graph).append(" --count 21 -o ").append(file)).status == 0);
    const std::string expected = call(("curve " + graph).append(" --order out.tsv")).out;
    CHECK(std::count(expected.begin(), expected.end(), '\n') == 22);
    CHECK(call(("curve " + graph).append(" --order out.csv")).out == expected);
  }
  write("resaved.tsv", "rank\tvertex\n1\t'1E5\n");
  CHECK_THAT(call("curve ids.csv --order resaved.tsv").out, mentions("\n1\t1E5\t"));
  write("resaved.tsv", "rank\tfrom\tto\n1\thub\t'1E5\n");
  CHECK_THAT(call("curve ids.csv --remove edges --order resaved.tsv").out,
             mentions("\n1\thub\t1E5\t"));
}

TEST_CASE_METHOD(Tool, "spreaders that run short of memory give the answer that they have",
                 "[long]") {
  std::string ring;
  for (int vertex = 0; vertex < 3000; ++vertex)
    ring.append(std::to_string(vertex)).append(" ").append(std::to_string((vertex + 1) % 3000)) +=
        '\n';
  write("ring", ring);
  // This effort would take gigabytes.
  const Outcome found =
      run("ulimit -v 250000 && " + tool +
          "spreaders ring --count 10 --beta 0.3 --mode all --effort 1000 --threads 1");
  CHECK(found.status == 0);
  CHECK(vertex_column(found.out).size() == 10);
}

TEST_CASE_METHOD(Tool, "output is whole or not at all") {
  write("old", "precious");
  write("star", "0 1\n");
  REQUIRE(run("seq 2 2000 | sed 's/^/0 /' >> star && ln -s old link").status == 0);
  refuses("ulimit -f 1; " + tool + "scores star --output old", 1, "cannot write");
  refuses(tool + "scores missing --output old", 1, "missing: No such file");
  CHECK(read("old") == "precious");
  CHECK(run("ls -A | grep collinf").out.empty());
  refuses(tool + "scores club --output /dev/full", 1, "No space left");
  refuses(tool + "scores club > /dev/full", 1, "No space left");
  refuses(tool + "scores club --output nowhere/out", 1, "nowhere/out");
  CHECK(call("scores club --output link").status == 0);
  CHECK(read("old").starts_with("vertex"));
}

TEST_CASE_METHOD(Tool, "output keeps logs, links and owners") {
  const std::string table = call("scores club").out;
  for (const char* output :
       {"/dev/stderr 2>> log", "/dev/fd/1 >> log", "/proc/self/fd/3 3>> log"}) {
    write("log", "earlier\n");
    CHECK(call(std::string("scores -q club -o ") + output).status == 0);
    CHECK(read("log") == "earlier\n" + table);
  }
  CHECK(
      run("ln -s new dangling && " + tool + "scores club -o dangling && test -L dangling").status ==
      0);
  CHECK(read("new") == table);
  CHECK(run("ln log twin && " + tool + "scores club -o log").status == 0);
  CHECK(read("twin") == table);
  // Only root can give a file away.
  CHECK(run("chown 12:34 new; chmod 640 new; was=$(stat -c '%u %g %a' new); " + tool +
            "scores club -o new && test \"$was\" = \"$(stat -c '%u %g %a' new)\"")
            .status == 0);
  CHECK(run("ls -A | grep collinf").out.empty());
}

TEST_CASE_METHOD(Tool, "archives are read whole or refused") {
  const std::string table = call("scores club").out;
  REQUIRE(run("mkdir d && cp club d/out.club && echo note > d/README.club && echo a > d/meta.club")
              .status == 0);
  for (const std::string pack :
       {"bzip2 -c club", "xz -c club", "zstd -qc club", "tar c d", "tar cj d", "tar cz d",
        "zip -qr - d", "gzip -k club && tar cJ club.gz"}) {
    CAPTURE(pack);
    REQUIRE(run(pack + " > packed").status == 0);
    CHECK(call("scores packed").out == table);
    write("cut", read("packed").substr(0, pack == "tar c d" ? 3584 : read("packed").size() - 20));
    refuses(tool + "scores cut", 1, "cut off");
  }
  REQUIRE(run("echo 1 2 > d/other.txt && zip -qr two.zip d && mkdir xl && touch xl/workbook.xml && "
              "zip -qr book xl")
              .status == 0);
  refuses(tool + "scores two.zip", 1, "'d/other.txt'");
  refuses(tool + "scores two.zip --member none", 1, "holds no 'none'");
  refuses(tool + "scores club --member club", 1, "no archive");
  refuses(tool + "scores book.zip", 1, "the workbook is damaged");
  CHECK(call("scores two.zip --member out.club").out == table);
  for (const std::string packer : {"pzstd -qc club", "zstd --long=31 <club",
                                   "tar --format=v7 -c club", "gzip <club | gzip | gzip | gzip"}) {
    CAPTURE(packer);
    CHECK(run((packer + " | ").append(tool).append("scores -")).out == table);
  }
  refuses("gzip <club | gzip | gzip | gzip | gzip | " + tool + "scores -", 1,
          "more than four times");
  REQUIRE(run("cp club \"$(printf 'a\\033[2J')\" && tar cf odd.tar club a?*2J").status == 0);
  refuses(tool + "scores odd.tar", 1, "'a [2J'");
  refuses("yes 1 2 | head -c 300000000 | zstd -1 | " + tool + "scores -", 1,
          "expands past the limit");
}

TEST_CASE_METHOD(Tool, "gzip is read whole or refused") {
  CHECK(run("(head -n 30 club | gzip; tail -n +31 club | gzip) | " + tool + "scores -").out ==
        call("scores club").out);
  refuses("gzip -c club | head -c -5 | " + tool + "scores -", 1, "cut off");
  refuses("gzip -c club | head -c 60 | " + tool + "scores -", 1, "cut off");
  refuses("(gzip -c club; echo 40 41) | " + tool + "scores -", 1, "damaged");
}

TEST_CASE_METHOD(Tool, "bad usage is status 2 and names the option") {
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "give a command"},
           {"influencers", "FILE"},
           {"curve club", "--order"},
           {"curve club --order ''", "--order must be a file"},
           {"outbreak club --immunized ''", "--immunized must be a file"},
           {"influencers club --radius -1", "radius must be 0 or more"},
           {"influencers club --radius 1.5", "--radius must be a whole number"},
           {"influencers club --max-component nan", "max_component"},
           {"influencers club --max-component 0%", "--max-component"},
           {"influencers club --method magic", "one of ci, hda"},
           {"influencers club --seed -1", "--seed"},
           {"influencers club --colour", "--colour"},
           {"scores club --method bpd", "ci or ci_p"},
           {"scores club --format xls", "--format"},
           {"simulate club --beta 1 --runs 0", "runs"},
           {"simulate club --gamma 2", "gamma"},
           {"influencers club --method best --objective outbreak", "collinf vaccinate"},
           {"influencers club -n 3", "give count"},
           {"scores club --method ci_p --radius 3", "would ignore radius"},
           {"outbreak club --beta 2", "beta"}}) {
    refuses(tool + arguments, 2, message);
  }
}

// The sanitizers need more address space than these limits allow.
#ifndef WITH_ADDRESS_SANITIZER
TEST_CASE_METHOD(Tool, "limits are met with a clear refusal, also with little memory") {
  const std::string limited = "ulimit -v 600000; ";
  write("claim", "%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 0\n");
  refuses(limited + tool + "scores claim", 1, "more than there is memory for");
  refuses(limited + tool + "scores /dev/zero", 1, "limit of 16 MiB");
  refuses(limited + "yes 1 2 | " + tool + "scores -", 1, "out of memory");
  refuses("(printf [; yes '[1,2],' | head -n 4000000; echo '[1,2]]') >edges; ulimit -v 160000; " +
              tool + "scores edges",
          1, "out of memory");
  CHECK(run(limited + "echo 9000000000000 9 | " + tool + "scores -").out ==
        "vertex\tscore\n9\t0\n9000000000000\t0\n");
}
#endif

TEST_CASE_METHOD(Scratch, "pairs are a column on request, and such output is read back") {
  write("path", "a b\nb c\nc d\nd e\ne f\nf g\n");
  const Outcome found = run(tool + "influencers path --method best --objective pairs --count 1");
  CHECK(found.out == "rank\tvertex\tdegree\tlargest_component\tpairs\n1\td\t2\t3\t6\n");
  CHECK_THAT(found.err, mentions("Connected pairs: 21 -> 6"));
  write("order", found.out);
  CHECK_THAT(run(tool + "curve path --order order --pairs").out,
             mentions("second_largest\tpairs\n1\td\t2\t3\t3\t6\n"));
  CHECK_THAT(run(tool + "influencers path --method best --objective pairs").err,
             mentions("needs count or budget"));
  CHECK(run(tool + "influencers path --time-limit 3").status == 2);
  CHECK(run(tool + "influencers path --method best --count 2 --time-limit 0.01").status == 0);
}

TEST_CASE_METHOD(Scratch, "a file without a command gets the command suggested") {
  write("path", "a b\n");
  const Outcome outcome = run(tool + "path --count 1");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions("collinf influencers path --count 1\n"));
  CHECK_THAT(run(tool + "missing.csv").err, mentions("collinf influencers missing.csv\n"));
}

}  // namespace
}  // namespace support
