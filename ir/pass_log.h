// What each pass did to a model, as text: `fairway emit --passes`.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace fairway::ir {

struct Program;
struct Spec;

class PassLog {
 public:
  /// Adds the sections of the printed IR that are new since the pass before.
  void after(std::string_view pass, const Spec& spec);
  void after(std::string_view pass, const Program& program);
  /// A line of the running pass's own.
  void remark(const std::string& line) { remarks_ += line + '\n'; }

  const std::string& text() const { return text_; }

 private:
  void add(std::string_view pass, const std::string& printed);

  std::set<std::string> sections_;
  std::string remarks_;
  std::string text_;
};

}  // namespace fairway::ir
