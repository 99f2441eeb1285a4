// The tool's commands on a model of contagion.
#include "cli/common.hpp"
#include "core/common.hpp"
#include "files/text/escape.hpp"
#include "src/contagion/words.hpp"

namespace support {
namespace {

/// Ann's long contact with Bob is the only way to him and his three children. Fay's is brief.
constexpr const char* family =
    "node1,node2,seconds\nAnn,Bob,600\nBob,Cy,600\nBob,Di,600\nBob,Ed,600\nAnn,Fay,1\n";

struct Family : Scratch {
  Family() {
    write("family", family);
    write("ill", "Ann\n");
  }

  [[nodiscard]] Outcome call(const std::string& arguments) const { return run(tool + arguments); }

  /// Who is reached for certain, in the order of the vertices.
  [[nodiscard]] std::string reached(const std::string& arguments) const {
    return run(tool + "simulate " + arguments + " --runs 3 | awk '$2 == 1 { printf $1 }'").out;
  }
};

template <class Choice>
std::string table_of(const Choice& choice, const std::string& title,
                     const std::vector<double>& outcome) {
  std::string text = "rank\tvertex\t" + title + "\n";
  for (std::size_t i = 0; i < choice.vertices.size(); ++i) {
    text += std::to_string(i + 1) + '\t' + std::to_string(choice.vertices[i]) + '\t' +
            collinf::detail::rounded(outcome[i + 1]) + '\n';
  }
  return text;
}

TEST_CASE_METHOD(Family, "the tool gives the core's plan, spreaders and simulation") {
  const auto club = karate_club();
  std::string text = "from to seconds\n";
  std::vector<double> seconds;
  for (const auto& [from, to] : club.pairs) {
    const auto figure = 1 + (from + 3 * to) % 7;
    seconds.push_back(figure);
    text += std::to_string(from) + ' ' + std::to_string(to) + ' ' + std::to_string(figure) + '\n';
  }
  write("club", text);
  write("first", "0\n5\n");
  write("kept", "33\n");
  const collinf::ChoiceOptions choice{.count = 3, .keep = {33}, .effort = 0.05, .seed = 4};
  const std::string flags = " --count 3 --keep kept --effort 0.05 --seed 4";

  const collinf::Contagion contacts(
      club, {.beta = 0.05, .exposure = {seconds, "seconds"}, .efficacy = 0.9});
  const std::string model = " club --beta 0.05 --exposure seconds --efficacy 0.9";
  for (const auto& [flag, start] : std::vector<std::pair<std::string, collinf::Start>>{
           {"", {}},
           {" --sources random", {}},
           {" --sources first", {.sources = Vertices{0, 5}}},
           {" --prevalence 0.1", {.prevalence = 0.1}}}) {
    CAPTURE(flag);
    const collinf::Vaccination plan = collinf::vaccinate(contacts, start, choice);
    const Outcome outcome = call(("vaccinate" + model).append(flags).append(flag));
    CHECK(outcome.out == table_of(plan, "cases", plan.cases));
    CHECK_THAT(outcome.err, mentions(plan.summary) && mentions("exposure from 'seconds'"));
    const collinf::Simulation simulation = collinf::simulate(contacts, start, {}, 50);
    const Outcome simulated = call(("simulate" + model).append(" --runs 50").append(flag));
    CHECK_THAT(simulated.err, mentions(simulation.description));
    CHECK_THAT(simulated.out,
               mentions("\n9\t" + collinf::files::spelled(simulation.probability[9]) + '\n'));
  }

  const collinf::Contagion follows(club, {.transmission = collinf::cascade_transmission,
                                          .mode = collinf::Mode::in,
                                          .values = collinf::degree_costs});
  const collinf::Spreaders found = collinf::spreaders(follows, choice);
  const Outcome outcome =
      call("spreaders club --mode in --transmission cascade --values degree" + flags);
  CHECK(call("spreaders club --mode in --transmission cascade --values degree" + flags +
             " | cut -f 1-3")
            .out == table_of(found, "reach", found.reach));
  CHECK(outcome.out.starts_with("rank\tvertex\treach\treach_error\n"));
  CHECK_THAT(outcome.err, mentions(found.summary) && mentions("direction reversed"));
}

TEST_CASE_METHOD(Family, "costs, values and every output format reach a plan") {
  write("prices", "Ann 5\nBob 2\nCy 1\nDi 1\nEd 1\nFay 1\n");
  write("risks", "name,age,value\nAnn,30,0\nBob,40,0\nCy,9,0\nDi,8,0\nEd,7,1\nFay,90,100\n");
  const std::string plan = "vaccinate family --beta 1 --sources ill --effort 0.05 ";
  CHECK(call(plan + "--costs prices --budget 2").out ==
        "rank\tvertex\tcases\tcost\n1\tBob\t2\t2\n");
  CHECK(call(plan + "--values risks --count 1").out == "rank\tvertex\tcases\n1\tFay\t1\n");
  CHECK(call(plan + "--count 1 --output-format json").out ==
        "[\n  {\"rank\": 1, \"vertex\": \"Bob\", \"cases\": 2}\n]\n");
  CHECK(call("vaccinate family --beta 1 --count 1 --time-limit 0.01").status == 0);
  REQUIRE(call(plan + "--count 1 --exposure seconds --mode out -o plan.graphml").status == 0);
  CHECK_THAT(read("plan.graphml"),
             mentions(R"(Bob</data><data key="rank">1</data><data key="cases">2</data>)") &&
                 mentions(R"(Fay</data><data key="rank">0</data></node>)"));
  const std::string again = " --beta 0.001 --exposure seconds --mode out --sources ill --runs 20";
  CHECK(call("simulate plan.graphml" + again).out == call("simulate family" + again).out);
}

TEST_CASE_METHOD(Family, "stored plans and lists of spreaders are read back") {
  for (const std::string name : {"vaccinate.tsv", "vaccinate.csv", "vaccinate.json",
                                 "spreaders.tsv", "spreaders.csv", "spreaders.json"}) {
    CAPTURE(name);
    REQUIRE(run(("cp '" + samples).append("stored/").append(name).append("' bob")).status == 0);
    CHECK(reached("family --beta 1 --sources ill --immunized bob") == "AnnFay");
    CHECK(reached("family --beta 1 --mode out --sources bob") == "BobCyDiEd");
    CHECK_THAT(call("curve family --order bob").out, mentions("\n1\tBob\t"));
    CHECK_THAT(call("spreaders family --beta 1 --mode in --count 6 --effort 0.05 --keep bob").out,
               mentions("Ann") && !mentions("Bob"));
  }
}

TEST_CASE_METHOD(Family, "a declared direction is followed, unless a mode is given") {
  write("bob", "b\n");
  write("mixed", "*Vertices 4\n1 a\n2 b\n3 c\n4 d\n*Arcs\n1 2\n2 3\n*Edges\n4 2\n");
  CHECK(reached("mixed --beta 1 --sources bob --mode all") == "abcd");
  CHECK(reached("mixed --beta 1 --sources bob") == "bcd");
  CHECK(reached("mixed --beta 1 --sources bob --mode in") == "abd");
  CHECK(call("simulate mixed --beta 1 --mode all -q").err.empty());
  CHECK(call("simulate family --beta 1 --sources ill -q").err.empty());
  write("plain", "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n");
  CHECK(reached("plain --beta 1 --sources bob --mode out") == "ab");
  CHECK_THAT(call("simulate plain --beta 1 --mode out").err, mentions("edges are undirected"));
}

TEST_CASE_METHOD(Family, "a raw list of contacts counts its rows") {
  std::string raw;
  std::string summed;
  int time = 1000;
  for (int i = 101; i <= 140; ++i) {
    for (int j = i + 1; j <= std::min(i + 3, 140); ++j) {
      const std::string pair = std::to_string(i) + '\t' + std::to_string(j) + '\t';
      const int rows = 1 + (i + j) % 3;
      for (int row = 0; row < rows; ++row)
        raw += std::to_string(time += 20) + '\t' + pair + "1A\t1B\n";
      summed += pair + std::to_string(rows) + '\n';
    }
  }
  write("raw", raw);
  write("summed", summed);
  const Outcome outcome = call("simulate raw --beta 0.2 --exposure rows --runs 20");
  CHECK_THAT(outcome.err, mentions("40 vertices") && !mentions("WARNING"));
  CHECK(outcome.out == call("simulate summed --beta 0.2 --exposure 3 --runs 20").out);
}

TEST_CASE_METHOD(Family, "a model's bad usage is refused before the file is read") {
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"vaccinate none --count 1", "give beta"},
           {"simulate none", "give beta"},
           {"outbreak none", "give beta"},
           {"outbreak none --beta 1 --gamma 1", "give rate and recovery"},
           {"spreaders none --beta 1 --top 3", "give count"},
           {"spreaders none --beta 1 --count 1 --efficacy 0.5", "would be ignored"},
           {"spreaders none --beta 0.1", "count or budget"},
           {"spreaders none --count 1 --beta 0.1 --transmission cascade", "not both"},
           {"spreaders none --count 1 --exposure s --transmission p", "exposure goes with beta"},
           {"spreaders none --count 1 --beta 2", "beta"},
           {"spreaders none --count 1 --beta 1 --mode up", "mode"},
           {"spreaders none --count 1 --beta 1 --gamma 0.1", "is prevalence"},
           {"vaccinate none --count 1 --beta 1 --gamma 0.1", "is prevalence"},
           {"simulate none --beta 1 --mode all --gamma 0.1", "is prevalence"},
           {"simulate none --beta 1 --prevalence 2", "prevalence"},
           {"simulate none --beta 1 --efficacy 2", "efficacy"},
           {"simulate none --beta 1 --exposure 0", "--exposure"},
           {"simulate none --beta 1 --sources ill --prevalence 0.1", "not both"},
           {"simulate - --beta 1 --sources -", "standard input"}}) {
    CAPTURE(arguments);
    const Outcome outcome = call(arguments);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, mentions(message));
  }
}

TEST_CASE_METHOD(Family, "a model's bad input is refused in the file's own names") {
  write("negative", "i,j,seconds\na,b,3\nb,c,-2\n");
  write("stranger", "Ann\nZoe\n");
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"family --transmission seconds",
            "--transmission must be from 0 to 1, but the edge from 'Ann' to 'Bob' has 600"},
           {"negative --beta 1 --exposure seconds", "the edge from 'b' to 'c' has -2"},
           {"family --beta 1 --sources stranger", "line 2 names 'Zoe'"},
           {"family --beta 1 --values ill", "value"},
           {"family --beta 1 --sources ill --immunized ill", "'Ann' is in both"}}) {
    CAPTURE(arguments);
    const Outcome outcome = call("simulate " + arguments);
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, mentions(message));
  }
}

}  // namespace
}  // namespace support
