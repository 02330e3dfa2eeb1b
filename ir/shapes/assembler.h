// Builds operations on codes, and computes those on constants at once. An operand that does not bear on the result
// may be left out, so the caller passes none that can fail.
#pragma once

#include <optional>
#include <set>

#include "ir/builder.h"
#include "ir/shapes/machine.h"

namespace fairway::ir::shapes {

class Assembler {
 public:
  explicit Assembler(Builder& builder) : builder_(builder) {}

  const Expr* make(Machine machine, Exprs args, At at = nullptr);
  const Expr* call(const std::string& name, Held result, Exprs args);
  /// A call that may fail, with so many values as its first arguments.
  const Expr* checked(const std::string& name, Held result, size_t values, Exprs args, At at = nullptr);
  const Expr* infix(const std::string& name, Held result, Exprs args);
  const Expr* never(Held held, const Expr* failing);
  const Expr* either_arm(const Expr* condition, const Expr* then, const Expr* otherwise);
  const Expr* negation(const Expr* truth);

  const Expr* number(int64_t value) { return constant(Held::kInteger, {static_cast<Word>(value)}); }
  const Expr* plus(const Expr* a, const Expr* b);
  const Expr* plus(const Expr* a, int64_t b) { return plus(a, number(b)); }
  const Expr* times(const Expr* a, int64_t factor);
  const Expr* is_negative(const Expr* a) { return infix("<", Held::kBoolean, {a, number(0)}); }
  const Expr* equal(const Expr* a, const Expr* b);

  /// Missing words are zero.
  const Expr* constant(Held held, std::vector<Word> words = {});
  /// An entry that is empty is never looked up.
  const Expr* lookup(const std::vector<std::optional<int64_t>>& entries, const Expr* index);
  const Expr* lookup(const std::vector<std::optional<bool>>& entries, const Expr* index);
  const Expr* lookup(Held held, const std::vector<std::vector<Word>>& entries, const Expr* index);

  const Expr* field(const Expr* whole, const Expr* offset, uint32_t width);
  const Expr* with_field(Held held, const Expr* whole, const Expr* offset, uint32_t width, const Expr* part);

  // Bit sets.
  const Expr* either(Held held, const Expr* a, const Expr* b);
  const Expr* both(Held held, const Expr* a, const Expr* b);
  const Expr* without(Held held, const Expr* a, const Expr* b);
  const Expr* only_bit(Held held, const Expr* index);
  const Expr* is_empty(Held held, const Expr* set) { return equal(set, constant(held)); }

  const Expr* range(const std::string& name, Held binder, uint32_t rounds, Exprs args, size_t values = 0);
  const Expr* ones(const Expr* set, uint32_t width);
  const Expr* upto(int64_t count);

 private:
  const Table* keep(Table table);

  Builder& builder_;
  struct ByContent {
    bool operator()(const Table* a, const Table* b) const { return *a < *b; }
  };
  std::set<const Table*, ByContent> tables_;
};

}  // namespace fairway::ir::shapes
