// Rewrites a program's operations on values into operations on codes, bottom up.
//
// Each operation is done on codes where its operands' shapes allow, by a table where they are small, and otherwise as
// before, on unpacked values. The result fails exactly where the original does.
#pragma once

#include <functional>

#include "ir/facts.h"
#include "ir/shapes/inference.h"
#include "ir/shapes/tabulator.h"
#include "runtime/packed/packed_system.h"

namespace fairway::ir::shapes {

/// The shape that would suit an expression's user.
struct Want {
  const Shape* shape = nullptr;
  bool stored = false;  ///< The value is bound for a state, where it has to fit anyway.

  bool is(Shape::Kind kind) const { return shape != nullptr && shape->kind == kind; }
  Want part(size_t index) const { return {shape->parts[index], stored}; }
  auto operator<=>(const Want&) const = default;
};

class Lowering {
 public:
  /// `layout` has an entry for each variable, and `state` is how a whole state is held.
  Lowering(const Program& program, const Inference& inference, Codec& codec, std::vector<PackedVariable> layout,
           Held state);

  // The results read the whole state from these locals.
  const Expr* root_command(const Expr* command);
  const Expr* root_query(const Expr* query);
  const Local* state() const { return state_; }
  const Local* next_state() const { return next_state_; }

 private:
  using Body = std::function<Coded()>;
  using Operands = std::vector<Coded>;

  struct Parameter {
    const Shape* shape;
    Word known;  ///< kNothing, unless the copy is for one constant.
    bool eager;

    auto operator<=>(const Parameter&) const = default;
  };
  using Signature = std::vector<Parameter>;
  struct Copy {
    const Function* function;
    const Shape* result;
  };
  /// What a loop goes through.
  struct Domain {
    const Expr* range;
    const Shape* element = nullptr;
    const std::vector<bool>* possible = nullptr;
    const std::vector<bool>* members = nullptr;
    std::optional<Coded> bits = {};  ///< The same as a bit set.
  };

  // expressions.cpp
  Coded lower(const Expr* expr, Want want = {});
  Coded dispatch(const Expr* expr, Want want);
  const Expr* plain(const Expr* expr) { return plain(lower(expr), expr); }
  const Expr* plain(const Coded& value, const Expr* original);
  /// The operation as it was, on operands that are lowered already.
  Coded generic(const Expr* expr, Operands operands, Want want);
  /// The same for a path that is seldom taken, with operands that are shared.
  const Expr* slowly(const Expr* expr, const Operands& operands);
  std::optional<Question> question(const Expr* expr, const Local* except = nullptr);
  Coded remembered(const Expr* expr, const Operands& key, Coded result, bool may_intern = false);
  const Shape* natural(const Expr* expr) { return catalogue_.choose(inference_.of(expr)); }
  bool fits(const Shape* shape, const Coded& value, const Expr* original);
  bool fits(Want want, const Expr* expr) {
    return want.shape != nullptr && (want.stored || catalogue_.holds(want.shape, inference_.of(expr)));
  }

  // names.cpp
  Coded with_local(const Local* local, Coded value, bool eager, const Body& body);
  Coded in_scope(const Local* local, Coded value, const Body& body);
  Coded call(const Expr* expr, Want want);
  Signature signature(const Function& callee, const Operands& arguments, bool is_general);
  Copy copy_of(const Function& callee, const Signature& signature, Want want);

  // logic.cpp
  const Expr* junction(Op op, const Exprs& operands, At at);
  /// The same of operands that are lowered already.
  const Expr* combined(Op op, const Exprs& codes, At at);
  Coded logic(const Expr* expr);
  Coded conditional(const Expr* expr, Want want);
  Coded arithmetic(const Expr* expr, Want want);
  Coded equality(const Expr* expr);
  const Expr* are_same(const Coded& a, const Coded& b);
  bool may_compare(const Extent* a, const Extent* b) const { return !program_.info.strict || are_comparable(a, b); }

  // sets.cpp
  Coded set_operation(const Expr* expr, Want want);
  Coded listed_set(const Expr* expr, Want want);
  Coded set_union(const Expr* expr, Want want);
  const Shape* common_bits(const Coded& a, const Coded& b);

  // membership.cpp
  Coded membership(const Expr* expr);
  Coded subset(const Expr* expr, const Expr* element, const Expr* set);
  const Expr* surely_in(const Coded& element, Value set, const Expr* original);
  const Expr* is_between(Number number, Number low, Number high);
  const Expr* lies_within(const Coded& set, const Expr* bits);
  const Expr* members_among(const Shape* bits, Value set);

  // functions.cpp
  Coded construct(const Expr* expr, Want want);
  Coded access(const Expr* expr, Want want);
  Coded update(const Expr* expr, Want want);
  Coded update_struct(const Expr* expr, const Coded& whole, const Coded& key, Want want);
  Coded inspect(const Expr* expr, Want want);
  Coded key_of(const Expr* expr, const Coded& operand);
  Coded as_array(const Coded& whole);

  // loops.cpp
  Domain domain(const Expr* set, Shared& shared);
  Domain domain_of(const Coded& set, const Expr* original, Shared& shared);
  void narrow(Domain& domain, const Local* binder, Exprs& conditions);
  const Expr* loop(Op op, const Expr* expr, const Domain& domain,
                   const std::function<const Expr*(const Coded& element)>& body);
  Coded quantifier(const Expr* expr);
  Coded selection(const Expr* expr);
  Coded image(const Expr* expr, Want want);
  Coded function(const Expr* expr, Want want);

  // commands.cpp
  const Expr* with_state(const Body& body);
  const Expr* command(const Expr* expr);
  const Expr* choice(const Expr* expr);
  const Expr* guarded(const Expr* condition, const Expr* body);
  Coded for_state(const Local* local, const Coded& value);

  const Program& program_;
  const Inference& inference_;
  Codec& codec_;
  Builder& builder_ = codec_.builder;
  Catalogue& catalogue_ = codec_.catalogue;
  Assembler& assembler_ = codec_.assembler;
  Costs& costs_ = codec_.costs;
  Tabulator tabulator_{codec_};
  Facts facts_;

  std::vector<PackedVariable> layout_;
  uint32_t state_bits_ = 0;
  const Local* state_;
  const Local* next_state_;
  /// The locals that some step yields, with the shape of the variable.
  std::unordered_map<const Local*, const Shape*> yielded_;

  std::unordered_map<const Local*, Coded> scope_;
  std::deque<std::vector<bool>> flags_;
  std::map<std::tuple<const Function*, Signature, Want>, Copy> copies_;
  std::unordered_map<const Function*, uint32_t> copy_counts_;
  uint64_t nodes_copied_ = 0;
  std::unordered_map<const Function*, Signature> unfinished_;
};

/// The operands of a conjunction, however it is nested.
void add_conjuncts(const Expr* expr, Exprs& conjuncts);

}  // namespace fairway::ir::shapes
