// Makes and owns the IR of one model. It builds exactly what it is told to; Simplifier is the one that rewrites.
#pragma once

#include <deque>
#include <memory>
#include <string_view>
#include <utility>

#include "ir/expr.h"
#include "runtime/values/symbols.h"

namespace fairway::ir {

class Builder {
 public:
  Builder() = default;
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;

  Symbols& symbols() { return symbols_; }
  const Symbols& symbols() const { return symbols_; }

  const Local* local(std::string name, At at, const Type* type = nullptr);
  /// A new local with the name, place and type of another.
  const Local* copy(const Local* original) { return local(original->name, original->at, original->type); }
  Function* function(std::string name, At at, std::vector<const Local*> parameters);
  Type* type();

  /// Fills in the derived members. The other methods are shorthands for this one.
  const Expr* make(Expr node);
  const Expr* make(Op op, At at, Exprs args);
  const Expr* bind(Op op, At at, std::vector<const Local*> binders, Exprs args);

  /// A compound value must be interned.
  const Expr* literal(Value value, At at = nullptr);
  const Expr* boolean(bool truth, At at = nullptr) { return literal(Value::boolean(truth), at); }
  const Expr* integer(int64_t number, At at = nullptr) { return literal(Value::integer(number), at); }
  const Expr* string(std::string_view text, At at = nullptr) { return literal(symbols_.declare_string(text), at); }
  /// Kind::kNaturals, kIntegers, kStrings or kAnything.
  const Expr* infinite_set(Kind kind, At at = nullptr);

  const Expr* ref(const Local* local, At at = nullptr);
  const Expr* call(const Function* callee, At at, Exprs args);
  /// `name` is one of natives.h.
  const Expr* native(std::string_view name, At at, Exprs args);
  const Expr* let(const Local* local, const Expr* value, const Expr* body);
  const Expr* mapped(const Local* instance_variable, const Expr* substitute, At at);
  const Expr* fail(At at, std::string_view message, Exprs shown = {});
  /// `op` is kRecord or kRecordSet. The keys are distinct strings, in any order, and there is at least one.
  const Expr* record(Op op, At at, std::vector<std::pair<Value, const Expr*>> fields);
  /// Names the steps of `action` wherever it stands in Next. An empty name with one argument shows just that value.
  const Expr* named(std::string_view name, At at, Exprs arguments, const Expr* action);

  /// For generated code, since folding loses the model's names of its constants. The first name counts.
  void name_constant(Value interned, std::string_view name) { constant_names_.try_emplace(interned.word(), name); }
  /// Empty if it has none.
  std::string_view constant_name(Value interned) const {
    const auto known = constant_names_.find(interned.word());
    return known != constant_names_.end() ? known->second : std::string_view();
  }

  /// Copies that live as long as the builder, for the plain data of ModelInfo and Site.
  const char* keep(std::string_view text);
  template <class T>
  List<T> keep_list(std::vector<T> items) {
    auto kept = std::make_shared<const std::vector<T>>(std::move(items));
    owned_.push_back(kept);
    return {kept->data(), kept->size()};
  }

 private:
  Symbols symbols_;
  std::map<Word, std::string> constant_names_;
  std::deque<Expr> exprs_;
  std::deque<Local> locals_;
  std::deque<Function> functions_;
  std::deque<std::string> texts_;
  std::vector<std::shared_ptr<const void>> owned_;
};

}  // namespace fairway::ir
