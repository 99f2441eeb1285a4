#include "files/bytes/xml.hpp"

#include <expat.h>

#include <algorithm>
#include <memory>
#include <new>

#include "files/errors.hpp"
#include "files/words.hpp"

namespace collinf::files {

struct XmlReader::Callbacks {
  // An exception must not pass through expat, which is C.
  template <class Action>
  static void guarded(void* data, const Action& action) {
    XmlReader& reader = *static_cast<XmlReader*>(data);
    if (reader.error_) return;
    try {
      action(reader);
    } catch (...) {
      reader.error_ = std::current_exception();
      XML_StopParser(reader.parser_, XML_FALSE);
    }
  }

  static void start(void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlReader& reader) {
      if (reader.path_.size() == max_nesting) reader.fail(too_deep());
      if (!reader.path_.empty()) reader.path_.back().has_child = true;
      const std::string_view full(name);
      reader.path_.push_back({std::string(full.substr(full.rfind(':') + 1))});
      reader.attributes_ = attributes;
      reader.open(reader.path_.back().name);
    });
  }

  static void end(void* data, const char* /*name*/) {
    guarded(data, [](XmlReader& reader) {
      reader.close(reader.path_.back().name, reader.path_.back().content);
      reader.path_.pop_back();
    });
  }

  static void characters(void* data, const char* text, int length) {
    guarded(data, [&](XmlReader& reader) {
      Element& element = reader.path_.back();
      if (!element.has_child) element.content.append(text, static_cast<std::size_t>(length));
    });
  }

  // Refusing them all rules out both external entities and those that multiply.
  static void entity(void* data, const char* name, int /*is_parameter*/, const char* /*value*/,
                     int /*length*/, const char* /*base*/, const char* /*system*/,
                     const char* /*public_id*/, const char* /*notation*/) {
    skipped(data, name, 0);
  }

  static void skipped(void* data, const char* name, int /*is_parameter*/) {
    guarded(data, [&](const XmlReader& reader) {
      reader.fail("has the XML entity " + quote(name) +
                  "; entities are not read, so write out its text");
    });
  }
};

void XmlReader::parse() {
  // The text is UTF-8 by now, whatever it declares.
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> owner(XML_ParserCreate("UTF-8"),
                                                                      XML_ParserFree);
  parser_ = owner.get();
  if (parser_ == nullptr) throw std::bad_alloc();
  XML_SetUserData(parser_, this);
  XML_SetElementHandler(parser_, Callbacks::start, Callbacks::end);
  XML_SetCharacterDataHandler(parser_, Callbacks::characters);
  XML_SetEntityDeclHandler(parser_, Callbacks::entity);
  XML_SetSkippedEntityHandler(parser_, Callbacks::skipped);
  std::string_view rest = after_spaces(text_.view());
  skipped_lines_ = line_at(text_.view(), text_.bytes.size() - rest.size()) - 1;
  do {
    const std::string_view block = rest.substr(0, std::size_t{1} << 24U);
    rest.remove_prefix(block.size());
    if (XML_Parse(parser_, block.data(), static_cast<int>(block.size()),
                  static_cast<int>(rest.empty())) == XML_STATUS_OK) {
      continue;
    }
    if (error_) std::rethrow_exception(error_);
    const XML_Error code = XML_GetErrorCode(parser_);
    if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    fail("cannot be read as " + format_ + ": " +
         (code == XML_ERROR_NO_ELEMENTS ? "the file is cut off" : XML_ErrorString(code)));
  } while (!rest.empty());
}

std::string_view XmlReader::parent() const {
  return path_.size() < 2 ? std::string_view() : path_[path_.size() - 2].name;
}

std::optional<std::string_view> XmlReader::attribute(std::string_view name) const {
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    if (name == pair[0]) return pair[1];
  }
  return {};
}

std::optional<std::string_view> XmlReader::prefixed_attribute(std::string_view name) const {
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    const std::string_view full = pair[0];
    if (full.ends_with(':' + std::string(name)) && !full.starts_with("xmlns:")) return pair[1];
  }
  return {};
}

std::string_view XmlReader::required(std::string_view name) const {
  const std::optional<std::string_view> value = attribute(name);
  if (!value) fail("has a " + quote(path_.back().name) + " with no " + quote(name));
  return *value;
}

void XmlReader::fail(const std::string& problem) const {
  throw FileError(text_.file, skipped_lines_ + XML_GetCurrentLineNumber(parser_), problem);
}

}  // namespace collinf::files
