// --vertices, a graph's own attributes, and lists of names.
#include "cli/common.hpp"

namespace support {
namespace {

struct Farms : Scratch {
  Farms() { write("moves", "seller,buyer\nLark,Mere\nMere,Nook\nOwl,Nook\n"); }

  /// Every edge transmits, so the outbreak is exact.
  [[nodiscard]] Outcome simulate(const std::string& options,
                                 const std::string& network = "moves") const {
    return run(tool + "simulate " + network + " --beta 1 " + options);
  }
};

TEST_CASE_METHOD(Farms, "options name the columns of a table of vertices") {
  write("farms",
        "row,site,animals,ill,kind\n1,Quay,7,0,pig\n2,Nook,100,0,cow\n3,Mere,20,1,pig\n4,Lark,3,0,"
        "pig\n5,Owl,4000,0,cow\n");
  CHECK_THAT(simulate("--vertices farms --values animals --sources ill").err,
             mentions("5 vertices") && mentions("the cases: 120 "));
  CHECK_THAT(simulate("--vertices farms --values 3 --sources kind=cow").err,
             mentions("the cases: 4100 "));
  CHECK_THAT(simulate("--vertices farms --sources kind").err, mentions("pass 'kind=pig'"));
  CHECK_THAT(simulate("--vertices farms --values herd").err,
             mentions("only 'row', 'site', 'animals'"));
  CHECK_THAT(simulate("--values farms").err,
             mentions("'animals', 'ill'; give the file as --vertices"));
}

TEST_CASE_METHOD(Farms, "vertices without an edge take their place among integer ids") {
  write("lines", "1 5\n5 9\n");
  write("buses", "bus,load\n9,900\n3,30\n1,1\n5,50\n");
  CHECK(run(tool + "scores lines --vertices buses --radius 0")
            .out.starts_with("vertex\tscore\n1\t0\n3\t"));
  write("first", "5\n");
  CHECK_THAT(simulate("--vertices buses --values load --sources first --mode out", "lines").err,
             mentions("the cases: 950 "));
  write("both", "id,node,load\n1,9,900\n5,1,1\n9,5,50\n");
  CHECK_THAT(simulate("--vertices both", "lines").err, mentions("--vertex-column"));
  CHECK_THAT(
      simulate("--vertices both --vertex-column node --values load --sources first --mode out",
               "lines")
          .err,
      mentions("the cases: 950 "));
}

TEST_CASE_METHOD(Farms, "a graph's own attributes serve as such columns") {
  write(
      "graph",
      GENERATE(
          as<std::string>(),
          "graph [ node [ id 1 herd 5 ill 1 ] node [ id 2 herd 60 ] node [ id 3 herd 700 ] edge [ "
          "source 1 target 2 ] ]",
          R"({"directed": false, "nodes": [{"id": 3, "herd": 700}, {"id": 1, "herd": 5, "ill": true}, {"id": 2, "herd": 60}], "links": [{"source": 1, "target": 2}]})",
          "<graphml><key id='h' for='node' attr.name='herd'><default>60</default></key><key id='i' "
          "for='node' attr.name='ill'/><graph edgedefault='undirected'>"
          "<node id='c'><data key='h'>700</data></node><node id='a'><data key='h'>5</data><data "
          "key='i'>true</data></node><node id='b'/><edge source='a' target='b'/></graph></graphml>",
          "<gexf><graph><attributes class='node'><attribute id='0' "
          "title='herd'><default>60</default></attribute><attribute id='1' "
          "title='ill'/></attributes><nodes>"
          "<node id='a'><attvalues><attvalue for='0' value='5'/><attvalue for='1' "
          "value='true'/></attvalues></node><node id='b'/></nodes><edges><edge source='a' "
          "target='b'/></edges></graph></gexf>"));
  CHECK_THAT(simulate("--values herd --sources ill", "graph").err, mentions("the cases: 65 "));
}

TEST_CASE_METHOD(Farms, "a list of names may have a header and further columns") {
  write("list",
        GENERATE(as<std::string>(), "Mere\nOwl\n", "name\nMere\nOwl\n", "infected\nMere\nOwl\n",
                 "\"x\"\n\"Mere\"\n\"Owl\"\n", "\"\",\"x\"\n\"1\",\"Mere\"\n\"2\",\"Owl\"\n",
                 "Onset;Holding\n2024-01-02;Mere\n2024-01-03;Owl\n",
                 "Mere,2024-01-02\nOwl,2024-01-03\n", R"([{"site": "Mere"}, {"site": "Owl"}])"));
  CAPTURE(read("list"));
  CHECK_THAT(simulate("--sources list").err,
             mentions("2 known sources") && mentions("3 of 4 vertices"));
}

TEST_CASE_METHOD(Farms,
                 "a slip in a list is not taken for a header, nor a name for a further column") {
  write("list", GENERATE(as<std::string>(), "Meer\nOwl\n", "mere\nOwl\n", "Mere,Owl\n",
                         "Mere Owl\n", "Mere Farm\n"));
  CAPTURE(read("list"));
  CHECK(simulate("--sources list").status == 1);
}

TEST_CASE_METHOD(Farms, "a plan may name a few who are absent, but not most") {
  write("first", "Lark\n");
  write("plan", "Nook\nQuay\nOwl\n");
  CHECK_THAT(
      simulate("--sources first --immunized plan").err,
      mentions("2 of 4 vertices") && mentions("1 name that the graph lacks, such as 'Quay'"));
  write("plan", "Nook\nQuay\nReed\n");
  CHECK_THAT(simulate("--sources first --immunized plan").err, mentions("only 1 of 3 rows"));
}

TEST_CASE_METHOD(Farms, "rows that mirror each other are each a contact") {
  write("calls", "caller,callee\nDax,Eve\nEve,Dax\n");
  write("first", "Dax\n");
  CHECK_THAT(run(tool + "outbreak calls --beta 0.5 --exposure rows --mode all --sources first").out,
             mentions("Eve\t0.75"));
}

TEST_CASE_METHOD(Farms, "a model's GraphML lists a symmetric edge once") {
  write("matrix", ",a,b,c\na,0,10,0\nb,10,0,10\nc,0,10,0\n");
  const std::string written =
      run(tool + "outbreak matrix --beta 0.02 --exposure weight --output-format graphml").out;
  const Network network = read_bytes(written, {.figure = {{"--exposure", "weight"}}});
  CHECK(describe(network) == "a,b,c: a-b b-c");
  CHECK(network.figures == std::vector{10.0, 10.0});
}

}  // namespace
}  // namespace support
