// Writes random expressions from a table of typed forms.
#pragma once

#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

namespace fairway::testing {

/// In a form, `$T` is an expression of the type T, `#T` is the form's binder, and `?T` is an expression that may read
/// the binder. A form that starts with `!` can fail, or is ill-typed. One that starts with `|` tells model values
/// apart.
struct Type {
  std::string variable;
  std::string declared;  ///< In a typed notation, how it is written.
  std::vector<std::string> constants;
  std::vector<std::string> forms;
};

struct Grammar {
  std::map<std::string, Type> types;
  /// Forms of every type: `Same` stands for that type, and `Other` for any.
  std::vector<std::string> generic_forms;
};

class Writer {
 public:
  /// Draws the types that have a variable: Bool or Int, and `count` others.
  Writer(const Grammar& grammar, uint32_t seed, size_t count);

  size_t below(size_t limit) { return random_() % limit; }
  template <class T>
  const T& pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }

  /// The names of the types that have a variable.
  const std::vector<std::string>& variables() const { return variables_; }
  const Type& type(const std::string& name) const { return grammar_.types.at(name); }

  /// Fills in a form. `Same` stands for the type `same`.
  std::string expand(std::string form, int depth, const std::string& same = "");
  /// An expression that is more than a name or a constant.
  std::string compound(const std::string& name, int depth);
  std::string constant(const std::string& name);

  struct Binder {
    std::string type;
    std::string name;
  };
  std::vector<Binder> binders;  ///< In scope.
  std::string state_prefix;     ///< Before a variable's name.
  bool may_fail = false;
  bool is_symmetric = false;

 private:
  std::string expression(const std::string& name, int depth);
  /// Without its marks.
  std::string allowed_form(const std::vector<std::string>& forms);
  bool reads_variable(const std::string& form) const;
  bool has_variable(const std::string& name) const;

  const Grammar& grammar_;
  std::mt19937 random_;
  std::vector<std::string> variables_;
  int binder_count_ = 0;
};

}  // namespace fairway::testing
