#include <CLI/CLI.hpp>
#include <charconv>
#include <filesystem>
#include <iostream>
#include <map>
#include <span>
#include <stdexcept>
#include <utility>

#include "collinf/detail/checks.hpp"
#include "collinf/scores.hpp"
#include "collinf/version.hpp"
#include "common/options.hpp"
#include "files/errors.hpp"
#include "files/words.hpp"
#include "request.hpp"

namespace collinf::cli {
namespace {

constexpr const char* examples = R"(Examples:
  collinf influencers network.txt --count 10       who are the top ten?
  collinf dismantle network.txt                    what breaks it apart?
  collinf vaccinate school.csv --beta 0.0001 --exposure seconds --sources ill.txt --count 24
  collinf spreaders follows.csv --mode in --transmission cascade --count 10
  collinf simulate school.csv --beta 0.0001 --exposure seconds --sources ill.txt --immunized plan.tsv
  collinf vaccinate contacts.dat --beta 0.002 --exposure rows --count 20 --output plan.tsv
  collinf simulate network.txt --rate 0.5 --recovery 1 --course curve.csv
  collinf vaccinate log.csv --time when --beta 0.001 --infectious 7 --period 2 --count 20
  collinf dismantle grid.csv --output plan.html    a page to explore in a browser
  collinf dismantle mail.csv.gz --count 20
  collinf dismantle grid.graphml --max-component 50 --output weakest.csv
  collinf dismantle town.csv --costs prices.csv --keep hospital.txt --budget 5000
  collinf dismantle roads.txt --objective pairs --count 200 --time-limit 60
  collinf dismantle lines.csv --remove edges --vertices buses.csv --values load --sources plant --count 5
  collinf influencers retweets.csv --mode out --count 10
  collinf scores network.txt --radius 3 --sort
  collinf curve network.txt --order ranking.txt    how well does my ranking do?

FILE is an edge list, CSV, TSV, xlsx, matrix, adjacency list, GraphML, GEXF, GML, Pajek, JSON,
Matrix Market, SIF, METIS, DIMACS, TNTP or UCINET DL file, packed or not; - is standard input.
"collinf COMMAND --help" lists a command's options.
Exit status: 0, 1 for bad input, 2 for bad usage.)";

// CLI11's own conversions read 010 as octal and wrap -1 around.
template <class Number>
Number to_number(const std::string& option, std::string_view text) {
  if (option == "--count" && lowercase(text) == "inf") return static_cast<Number>(max_vertices);
  if ((option == "--max-component" || option == "--large") && text.ends_with('%'))
    return static_cast<Number>(common::cap_from_percentage(option, tables::printable(text)));
  if constexpr (std::is_floating_point_v<Number>) {
    if (option == "--period" && !as_real(text)) return common::period_from_word(text);
  }
  if constexpr (std::is_integral_v<Number>) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc{} && end == text.data() + text.size()) return value;
    detail::refuse(option,
                   "a whole number from 0 to " + std::to_string(std::numeric_limits<Number>::max()),
                   quote(text));
  } else {
    if (const std::optional<double> value = as_real(text)) return *value;
    detail::refuse(option, "a number", quote(text));
  }
}

// An unset shell variable must not pass for "none".
const std::string& not_empty(const std::string& option, const std::string& text) {
  if (text.empty()) detail::refuse(option, "a file's name", "empty");
  return text;
}

/// Declares one command's options.
class CommandLine {
 public:
  CommandLine(CLI::App& app, Request& request, Command command, const std::string& name,
              const std::string& purpose)
      : app_(*app.add_subcommand(name, purpose)), request_(request), has_page_(has_order(command)) {
    app_.add_option("FILE", request.file, "The network; - for standard input")
        ->required()
        ->type_name("");
    app_.callback([&request, command] { request.command = command; });
  }

  template <class Set>
  CLI::Option* text(const std::string& option, const std::string& kind, const std::string& help,
                    Set set) {
    return app_.add_option_function<std::string>(option, set, help)->type_name(kind)->group(group_);
  }

  template <class Number, class Target>
  CLI::Option* number(const std::string& option, Target& target, const std::string& help) {
    return text(
        option, std::is_integral_v<Number> ? "N" : "X", help,
        [&target, option](const std::string& value) { target = to_number<Number>(option, value); });
  }

  /// Declares a row of common/option_table.hpp. `defaults` has, by name, those that differ between
  /// commands.
  template <class AnyOptions>
  auto row_of(AnyOptions& options, const std::map<std::string, std::string>& defaults = {}) {
    return
        [this, &options, defaults]<class Field>(std::string name, Field& field, std::string help) {
          using Value = typename common::ValueIn<Field>::Type;
          if (defaults.contains(name)) help += " [" + defaults.at(name) + "]";
          std::string option = "--" + name;
          std::replace(option.begin(), option.end(), '_', '-');
          // What follows it in the table is for those who know the methods.
          if (name == "method") group_ = "Method";
          if constexpr (std::is_enum_v<Value>) {
            text(option, "WORD", help, [&options, name](const std::string& value) {
              common::set_from_text(options, name, value);
            });
          } else {
            number<Value>(option, field, help);
          }
        };
  }

  void flag(const std::string& option, bool& target, const std::string& help) {
    app_.add_flag(option, target, help)->group(group_);
  }

  CLI::Option* vertex_file(const std::string& option, const std::string& help) {
    return text(option, "FILE", help + ": a name a line, or this tool's output",
                [&file = request_.vertex_file, option](const std::string& value) {
                  file = not_empty(option, value);
                });
  }

  void costs(const std::string& verb = "removing") {
    text("--costs", "FILE|COLUMN|degree",
         "What " + verb + " each vertex costs: rows of a name and a cost [1]",
         [&costs = request_.costs](const std::string& value) {
           costs = not_empty("--costs", value);
         });
  }

  void keep(const std::string& done) {
    text("--keep", "FILE|COLUMN",
         "Who may not be " + done + ": a name a line, or a column that marks them",
         [&file = request_.keep_file](const std::string& value) {
           file = not_empty("--keep", value);
         });
  }

  /// The options that `influencers` and `dismantle` share, with the defaults in which they differ.
  void removal(const std::string& method, const std::string& reinsertion,
               const std::string& effort) {
    costs();
    keep("removed");
    damage();
    common::for_each_option(
        request_.options,
        row_of(request_.options,
               {{"method", method}, {"reinsertion", reinsertion}, {"effort", effort}}));
  }

  void values(const std::string& help) {
    text("--values", "FILE|COLUMN|degree", help + ": rows of a name and a value [1]",
         [&values = request_.values](const std::string& value) {
           values = not_empty("--values", value);
         });
  }

  void damage() {
    values("What each vertex adds to its component's size, such as a load");
    text("--sources", "FILE|COLUMN",
         "Count the value that is cut off from all of these: a name a line, or a column that marks "
         "them",
         [&sources = request_.sources](const std::string& value) {
           sources = not_empty("--sources", value);
         });
    side_output("--unsupplied", "Write the vertices that lose their supply here");
  }

  void side_output(const std::string& option, const std::string& help) {
    text(option, "FILE", help, [&file = request_.side_output, option](const std::string& value) {
      file = not_empty(option, value);
    });
  }

  /// What `vaccinate` and `spreaders` may choose, and how hard they try.
  void choice(const std::string& verb, const std::string& done) {
    common::for_each_limit(request_.options, row_of(request_.options, {{"effort", "1"}}));
    costs(verb);
    keep(done);
  }

  void model() {
    group_ = "Model (give --beta, --transmission or --rate)";
    Request& request = request_;
    common::for_each_option(request.model, row_of(request.model));
    figures("--exposure", "rows", request.model.exposure,
            "The column or edge attribute with seconds, messages or the like; rows counts repeats");
    figures("--transmission", "cascade", request.model.transmission,
            "That with each edge's own probability; cascade is an arc's share of the exposure into "
            "its head");
    text("--time", "NAME|N",
         "That with each contact's time: numbers, or dates, and then lengths of time are in days",
         [&request](const std::string& value) {
           if (value.empty()) detail::refuse("--time", "a name, or a position from 1", "empty");
           request.time = value;
           request.model.time.values.emplace();
         });
    text("--date-order", "WORD", "dmy, mdy or ymd, where the dates do not tell",
         [&request](const std::string& value) { request.date_order = lowercase(value); });
    values("What reaching each vertex counts");
  }

  void start() {
    Request& request = request_;
    text("--sources", "FILE|COLUMN|random",
         "The first cases: a name a line, or a column that marks them; or one drawn from all "
         "[random]",
         [&request](const std::string& value) { request.sources = not_empty("--sources", value); });
    number<double>("--prevalence", request.prevalence,
                   "Or the probability that each vertex is a first case");
  }

  void common(std::optional<OutputFormat>& output_format) {
    group_ = "Options";
    number<int>("--threads", request_.options.threads, "At most this many; 0 for one a core [0]");
    text("--vertices", "FILE",
         "A table with a row for each vertex. --costs, --values, --sources, --keep and "
         "--coordinates "
         "may name its columns, or else the vertices' attributes",
         [&file = request_.vertex_table](const std::string& value) {
           file = not_empty("--vertices", value);
         });
    text("--vertex-column", "COLUMN", "That of its names [the one that matches]",
         [&column = request_.vertex_column](const std::string& value) { column = value; });
    reading();
    group_ = "Output";
    app_.add_option("-o,--output", request_.output, "Write here, whole or not at all")
        ->type_name("FILE")
        ->group(group_);
    text("--output-format", "WORD",
         std::string(has_page_ ? "tsv, csv, json, graphml or html, a page to explore"
                               : "tsv, csv, json or graphml") +
             " [by the extension, else tsv]",
         [&output_format](const std::string& value) {
           output_format = to_choice<OutputFormat>("--output-format", value,
                                                   {{"tsv", OutputFormat::tsv},
                                                    {"csv", OutputFormat::csv},
                                                    {"json", OutputFormat::json},
                                                    {"graphml", OutputFormat::graphml},
                                                    {"html", OutputFormat::html}});
         });
    if (has_page_) {
      text("--coordinates", "FILE|X,Y|none",
           "For a page: rows of a name, x and y, or with columns lon and lat [those of the "
           "vertices, else a layout]",
           [&file = request_.coordinates](const std::string& value) {
             file = not_empty("--coordinates", value);
           });
    }
    flag("-q,--quiet", request_.quiet, "No summary and no progress, but warnings");
  }

 private:
  /// An option that takes the word for a rule, or says where the file has a number for each edge.
  template <class Rule>
  void figures(const std::string& option, const std::string& rule, EdgeFigures<Rule>& target,
               const std::string& help) {
    text(option, "NAME|N|" + rule, help,
         [&target, &reading = request_.reading, option, rule](const std::string& value) {
           if (value.empty() || as_count(value) == 0U)
             detail::refuse(option, "a name, a position from 1, or " + rule, quote(value));
           if (lowercase(value) == rule) {
             target.follow_rule = true;
           } else {
             target.values.emplace();
             reading.figure = {option, value};
           }
         });
  }

  void reading() {
    group_ = "Reading (each overrides a guess)";
    ReadOptions& options = request_.reading;
    // Advice may be added to a command that has the option already.
    const auto word = [&](const std::string& name, const std::string& kind,
                          const std::string& help) {
      text(name == "min_weight" ? "--min-weight" : "--" + name, kind, help,
           [&options, name](const std::string& value) {
             options.set(name, is_one_of(name, {"columns", "nobody"})
                                   ? CLI::detail::split(value, ',')
                                   : tables::Names{value});
           })
          ->take_last();
    };
    word("format", "WORD",
         "edgelist, csv, tsv, adjlist, matrix, incidence, mtx, graphml, gexf, gml, pajek, json, "
         "sif, metis, dimacs, dl or tntp. incidence also keeps the two columns of a two-mode list "
         "apart");
    word("header", "yes|no", "Whether the first row names the columns");
    word("columns", "A,B",
         "The edges' two columns, by name or position from 1; with more, a vertex and its "
         "neighbours. A+B,C+D gives ids of two parts");
    word("split", "C|none", "What stands between several names in one cell, such as ;");
    word("nobody", "CODES|none", "What stands for no vertex, such as 0,-9");
    word("weight", "COLUMN|none", "A row with 0, false or nothing in this column is no edge");
    word("min_weight", "X", "Nor is a row or a matrix's cell with less");
    word("labels", "position|name", "How a square matrix's rows are matched with its columns");
    word("separator", "C", "tab, space or one character");
    word("comments", "CHARS|none", "What starts a comment line [#%]");
    flag("--names", options.ids_are_names, "Take NA or 1.5 among integer ids for a name");
    app_.add_option("--encoding", options.encoding, "Any that ICU knows, such as latin2")
        ->type_name("NAME")
        ->group(group_);
    text("--member", "NAME", "Which file of an archive, or sheet of a workbook",
         [&options](const std::string& value) { options.member = not_empty("--member", value); });
    word("network", "N|all",
         "Which network of a Pajek, GraphML, GML or DL file; all joins those of DL");
  }

  CLI::App& app_;
  Request& request_;
  bool has_page_;
  std::string group_ = "Options";
};

void declare_commands(CLI::App& app, Request& request, std::optional<OutputFormat>& format) {
  Options& options = request.options;
  CommandLine influencers(app, request, Command::influencers, "influencers",
                          "List the influencers, in the order of Collective Influence");
  influencers.removal("ci; best with an objective",
                      "prune for ci and ci_p, but none with a count or budget; none for hda; else "
                      "size",
                      "1");
  influencers.common(format);

  CommandLine dismantle(app, request, Command::dismantle, "dismantle",
                        "Find few vertices whose removal breaks the network apart");
  dismantle.removal("best; ci with a radius, stop or reinsertion", "size; none for hda",
                    "by the network's size; 1 if the method is named");
  dismantle.common(format);

  CommandLine vaccinate(app, request, Command::vaccinate, "vaccinate",
                        "Choose whom to vaccinate, so that an outbreak has the fewest cases");
  vaccinate.choice("vaccinating", "vaccinated");
  vaccinate.model();
  vaccinate.start();
  vaccinate.common(format);

  CommandLine spreaders(app, request, Command::spreaders, "spreaders",
                        "Choose the sources from which a message reaches the most vertices");
  spreaders.choice("choosing", "chosen");
  spreaders.model();
  spreaders.common(format);

  CommandLine scores(app, request, Command::scores, "scores", "Score every vertex");
  scores.text("--method", "WORD", "ci, or ci_p for CI_P, CI_IN, CI_OUT and the eigenvalue [ci]",
              [&options](const std::string& value) { options.method = from_name<Method>(value); });
  scores.number<std::int64_t>("--radius", options.radius, "Of CI's ball [2]");
  scores.text("--mode", "WORD",
              "out follows the arcs, in goes against them, all ignores direction [all]",
              [&options](const std::string& value) { options.mode = from_name<Mode>(value); });
  scores.flag("--sort", request.sorts, "Put the highest score first");
  scores.common(format);

  CommandLine curve(app, request, Command::curve, "curve",
                    "Follow the two largest components along an order of removals");
  curve.vertex_file("--order", "The removals")->required();
  curve.number<std::int64_t>("--lambda-every", request.lambda_every,
                             "Add the eigenvalue estimate after every Nth removal and the last");
  curve.text("--remove", "WORD",
             "vertices, or edges, which the order then lists as pairs [vertices]",
             [&options](const std::string& value) { options.remove = from_name<Remove>(value); });
  curve.costs();
  curve.damage();
  curve.flag("--pairs", request.pairs, "Add the pairs of vertices that are still connected");
  curve.text("--radius", "N|inf", "Of that estimate; inf for the eigenvalue itself [2]",
             [&options](const std::string& value) {
               options.radius = lowercase(value) == "inf"
                                    ? infinite_radius
                                    : to_number<std::int64_t>("--radius", value);
             });
  curve.common(format);

  CommandLine simulate(app, request, Command::simulate, "simulate",
                       "Simulate an SIR epidemic, for each vertex's probability of infection");
  simulate.vertex_file("--immunized", "Who is immune");
  simulate.number<std::int64_t>("--runs", request.runs,
                                "At most 100000000 [enough for a standard error of 1%]");
  simulate.number<std::uint64_t>("--seed", options.seed, "Of the random numbers [0]");
  simulate.number<double>("--large", request.large,
                          "A large outbreak has more cases: 0.1, 10% or 500 [as --max-component]");
  simulate.side_output("--course",
                       "Write the susceptible, latent, infectious and recovered against time here");
  simulate.model();
  simulate.start();
  simulate.common(format);

  CommandLine outbreak(app, request, Command::outbreak, "outbreak",
                       "Give an upper bound on those probabilities, by message passing");
  outbreak.vertex_file("--immunized", "Who is immune");
  outbreak.model();
  outbreak.start();
  outbreak.common(format);
}

bool names_page(const std::string& path) {
  return lowercase(path).ends_with(".html") || lowercase(path).ends_with(".htm");
}

OutputFormat format_by_extension(const Request& request) {
  const std::string& path = request.output;
  if (names_page(path) && has_order(request.command)) return OutputFormat::html;
  if (lowercase(path).ends_with(".graphml")) return OutputFormat::graphml;
  return output_format_of(path);
}

/// What was probably meant by arguments that start with a file, or else nothing.
std::string suggestion(const CLI::App& app, int argc, const char* const* argv) {
  if (argc < 2 || !app.get_subcommands().empty()) return "";
  const std::string first = argv[1];
  std::error_code ignored;
  const bool is_file = first == "-" || std::filesystem::exists(first, ignored) ||
                       (!first.starts_with('-') && first.find_first_of("./") != std::string::npos);
  if (!is_file) return "";
  std::string command = "give a command before the file, as in: collinf influencers";
  for (const std::string word : std::span(argv + 1, argv + argc)) {
    command += word.find(' ') == std::string::npos ? " " + word : " '" + word + "'";
  }
  return command;
}

/// What to give in place of an option that the command does not have, or else nothing.
std::string advice_on_unknown(const CLI::App& app) {
  if (app.get_subcommands().empty()) return "";
  const CLI::App& command = *app.get_subcommands().front();
  std::vector<std::string> known;
  for (const CLI::Option* option : command.get_options())
    known.push_back(option->get_single_name());
  for (const std::string& word : command.remaining()) {
    const std::string flag = word.substr(0, word.find('='));
    const std::size_t start = flag.find_first_not_of('-');
    if (start == 0 || start == std::string::npos) continue;
    const std::string advice = common::advice_on_argument(flag.substr(start), known);
    if (!advice.empty())
      return (command.get_name() + " has no " + flag).append(": ").append(advice);
  }
  return "";
}

int refuse_usage(const std::string& problem) {
  std::cerr << "collinf: " << problem << "\nSee collinf --help.\n";
  return exit_bad_usage;
}

}  // namespace

std::optional<int> parse_arguments(int argc, const char* const* argv, Request& request) {
  CLI::App app(
      "Finds a network's influencers, what breaks it apart, whom to vaccinate, and who spreads "
      "furthest.",
      "collinf");
  app.set_version_flag("--version", "collinf " + std::string(version));
  app.require_subcommand(0, 1);
  app.footer(examples);
  std::optional<OutputFormat> format;
  declare_commands(app, request, format);
  try {
    app.parse(argc, argv);
    if (app.get_subcommands().empty()) {
      return refuse_usage(
          "give a command: influencers, dismantle, vaccinate, spreaders, scores, curve, simulate "
          "or outbreak");
    }
    request.output_format = format.value_or(format_by_extension(request));
    check(request);
    if (!format && names_page(request.output) && !has_order(request.command))
      std::cerr << "WARNING: this command has no page, so the file will hold a table as TSV\n";
  } catch (const CLI::Success& done) {
    return app.exit(done);
  } catch (const CLI::ParseError& error) {
    const std::string meant = suggestion(app, argc, argv) + advice_on_unknown(app);
    return refuse_usage(meant.empty() ? error.what() : meant);
  } catch (const std::invalid_argument& error) {
    return refuse_usage(error.what());
  }
  if (!request.time.empty()) {
    request.second_figure = std::exchange(request.reading.figure,
                                          WantedFigure{"--time", request.time, request.date_order});
  }
  request.reading.keeps_listing =
      request.uses_model() || request.removes_edges() || detail::follows_arcs(request.options) ||
      (request.command == Command::scores && request.options.method == Method::ci_p);
  request.reading.reads_attributes =
      request.output_format == OutputFormat::html ||
      !(request.costs + request.values + request.sources + request.keep_file).empty();
  request.reading.threads = request.options.threads;
  return {};
}

}  // namespace collinf::cli
