#pragma once

#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "files/bytes/text.hpp"

struct XML_ParserStruct;

namespace collinf::files {

/// Walks an XML document with expat. Names lose their namespace prefix. Nothing outside the text is
/// ever loaded.
class XmlReader {
 public:
  XmlReader(const Text& text, std::string format) : text_(text), format_(std::move(format)) {}
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  virtual ~XmlReader() = default;

  void parse();

 protected:
  virtual void open(std::string_view element) = 0;
  /// `content` is the element's text up to its first child.
  virtual void close(std::string_view element, std::string_view content) = 0;

  /// The element around the current one; empty at the root.
  [[nodiscard]] std::string_view parent() const;
  /// Of the element being opened.
  [[nodiscard]] std::optional<std::string_view> attribute(std::string_view name) const;
  /// One from another namespace, whose prefix each document chooses for itself.
  [[nodiscard]] std::optional<std::string_view> prefixed_attribute(std::string_view name) const;
  [[nodiscard]] std::string_view required(std::string_view name) const;
  /// `problem` continues "line 7 ...".
  [[noreturn]] void fail(const std::string& problem) const;

 private:
  struct Callbacks;

  struct Element {
    std::string name;
    std::string content{};
    bool has_child = false;
  };

  const Text& text_;
  std::string format_;
  XML_ParserStruct* parser_ = nullptr;
  const char** attributes_ = nullptr;
  std::vector<Element> path_;
  std::size_t skipped_lines_ = 0;
  std::exception_ptr error_;
};

}  // namespace collinf::files
