#include "page/document.hpp"

#include <algorithm>
#include <cstddef>
#include <initializer_list>

#include "page/page.hpp"

namespace collinf::detail::page {
namespace {

// The build writes the bytes of assets/ into this file, as `markup_bytes`, `style_bytes` and
// `script_bytes`. They are numbers because MSVC limits the length of a string literal.
using Bytes = std::initializer_list<unsigned char>;
#include "page_assets.h"

std::string text_of(Bytes bytes) { return {bytes.begin(), bytes.end()}; }

/// The script's files are joined into one module, in which they need not import each other.
std::string without_imports(std::string_view script) {
  std::string joined;
  while (!script.empty()) {
    const std::string_view line = script.substr(0, std::min(script.find('\n'), script.size()) + 1);
    if (!line.starts_with("import ")) joined += line;
    script.remove_prefix(line.size());
  }
  return joined;
}

}  // namespace

std::string escape_html(std::string_view text) {
  std::string escaped;
  for (const char byte : text) {
    if (std::string_view("<>&\"").find(byte) == std::string_view::npos) {
      escaped += byte;
    } else {
      escaped.append("&#").append(std::to_string(int{byte})) += ';';
    }
  }
  return escaped;
}

// One pass over the template, so that a name that looks like a slot stays a name.
std::string document(std::map<std::string_view, std::string> slots) {
  slots["style"] = text_of(style_bytes);
  slots["script"] = without_imports(text_of(script_bytes));
  const std::string markup = text_of(markup_bytes);
  std::string page;
  std::string_view rest = markup;
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    page.append(rest.substr(0, open)).append(slots.at(rest.substr(open + 2, close - open - 2)));
    rest.remove_prefix(close + 2);
  }
  return page.append(rest);
}

// A frame in a sandbox cannot fit itself to its content. This height holds the page's two columns.
std::string framed(std::string_view page) {
  std::string element =
      R"(<iframe title="A result of collinf" sandbox="allow-scripts allow-downloads" )"
      R"(style="width: 100%; height: 960px; border: 0" srcdoc=")";
  // Markdown would end the element at an empty line.
  for (const char byte : escape_html(page)) {
    element += byte == '\n' ? std::string_view("&#10;") : std::string_view(&byte, 1);
  }
  return element + "\"></iframe>";
}

}  // namespace collinf::detail::page
