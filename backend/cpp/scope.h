// The variables that are in scope while a routine is written, and what each lambda has to capture.
#pragma once

#include "backend/cpp/unit.h"

namespace fairway::backend {

/// A C++ expression.
struct Code {
  /// How tightly it binds.
  enum Level : uint8_t { kChoice, kOr, kAnd, kComparison, kUnion, kSum, kProduct, kPrefix, kAtom };

  std::string text;
  const Spelling* type;
  Level level = kAtom;
  std::string negation = {};  ///< If there is a better one than with `!`; of the same level.

  /// With parentheses, if it binds less tightly than that.
  std::string at(Level least) const;
};

class Scope {
 public:
  explicit Scope(const Names& outer) : names_(&outer) {}

  /// Gives its name. It stays until the block that is open now is closed.
  std::string declare(const Variable* variable, const Spelling* type);
  /// One that no lambda uses.
  std::string temporary(std::string_view stem);
  Code use(const Variable* variable);
  /// `s`, `next` or `out`, which lambdas take by reference.
  std::string use_reference(const std::string& name);

  size_t open_block() const { return entries_.size(); }
  void close_block(size_t block);

  void open_lambda() { lambdas_.push_back({entries_.size(), {}, {}}); }
  /// Gives its capture list.
  std::string close_lambda();

 private:
  struct Entry {
    const Variable* variable;
    std::string name;
    const Spelling* type;
  };
  struct Lambda {
    size_t first_entry;
    std::set<std::string> references;
    std::set<size_t> entries;
  };

  Names names_;
  std::vector<Entry> entries_;
  std::vector<Lambda> lambdas_;
};

}  // namespace fairway::backend
