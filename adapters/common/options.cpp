#include "common/options.hpp"

#include <locale>
#include <sstream>

#include "common/tables/cells.hpp"
#include "src/contagion/check_options.hpp"
#include "src/methods/check_options.hpp"

namespace collinf::common {

double cap_from_percentage(std::string_view argument, std::string_view text) {
  const std::size_t sign = text.find('%');
  std::istringstream number(std::string(text.substr(0, sign)));
  number.imbue(std::locale::classic());
  double percent = 0;
  const bool is_read = sign != std::string_view::npos && sign == text.find_last_not_of(' ') &&
                       number >> percent && (number >> std::ws).eof();
  if (!is_read || !(percent > 0 && percent <= 100)) {
    detail::refuse(argument, "a number, or a percentage above 0% and at most 100%",
                   std::string("'").append(text).append("'"));
  }
  // As a share, 1 would mean one vertex.
  return percent == 100 ? static_cast<double>(max_vertices) : percent / 100;
}

double period_from_word(std::string_view text) {
  if (tables::lowercase(text) != "none")
    detail::refuse("period", "a number or none", tables::quote(text));
  return no_period;
}

std::string advice_on_argument(std::string_view name, const std::vector<std::string>& known) {
  const auto takes = [&](const char* word) {
    return std::count(known.begin(), known.end(), word) > 0;
  };
  if (name == "gamma") {
    return "for the beta and gamma of igraph's sir, give rate and recovery. The probability of "
           "being a first case is prevalence";
  }
  if (name == "n" || name == "k" || name == "top") {
    return takes("count")  ? "for the number of vertices, give count"
           : takes("runs") ? "for the number of outbreaks, give runs"
                           : "for the first few influencers, give count to ci_influencers or "
                             "collinf influencers";
  }
  if (name == "weight" || name == "weights") {
    return takes("exposure")
               ? "give the edges' weights as exposure or transmission, and the vertices' as values"
               : "the edges' weights count only in a model of contagion, as exposure or "
                 "transmission; the vertices' are costs";
  }
  const auto whole = std::find_if(known.begin(), known.end(),
                                  [&](const std::string& word) { return word.starts_with(name); });
  return whole == known.end() ? "" : "write " + *whole + " in full";
}

void check_options(Question question, const Options& options) {
  detail::check_options(question, options);
}

void check_options(const ContagionOptions& options) { detail::check_options(options); }

void check_options(const ChoiceOptions& options) { detail::check_options(options); }

void check_for_spreaders(const ContagionOptions& options) {
  if (options.efficacy == 1) return;
  throw std::invalid_argument("spreaders get no doses, so efficacy would be ignored");
}

bool has_scores(Method method) { return detail::has_scores(method); }

bool draws_numbers(Question question, const Options& options) {
  return detail::draws_numbers(detail::method_for(question, options));
}

}  // namespace collinf::common
