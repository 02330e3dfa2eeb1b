// Types operators, displays and the forms that bind variables.
#include <algorithm>

#include "frontend/dafny/refusal.h"
#include "frontend/dafny/typing/checker.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using Form = Expr::Kind;
using Kind = Type::Kind;

const Type* Checker::check(const Expr& expr) {
  const Type* type = infer(expr);
  return result_.types[&expr] = type;
}

void Checker::check(const Expr* expr, const Type* wanted) {
  if (expr != nullptr) require(check(*expr), wanted, expr->at);
}

const Type* Checker::infer(const Expr& expr) {
  switch (expr.kind) {
    case Form::kInteger: return table_.make(Kind::kNumber);
    case Form::kBoolean: return table_.boolean();
    case Form::kString: return table_.make(Kind::kSeq, {table_.character()});
    case Form::kCharacter: return table_.character();
    case Form::kThis: return receiver_type(expr.at);
    case Form::kName:
    case Form::kMember: return reference(expr, nullptr);
    case Form::kCall:
      for (size_t i = 1; i < expr.args.size(); ++i) check(expr[i]);
      if (expr[0].kind == Form::kName || expr[0].kind == Form::kMember) return reference(expr[0], &expr);
      return invoke(check(expr[0]), &expr);
    case Form::kIndex:
    case Form::kUpdate: return selection(expr);
    case Form::kSlice: return slice(expr);
    case Form::kFieldUpdate: return field_update(expr);
    case Form::kNot:
    case Form::kLogic:
      for (const Expr* operand : expr.args) check(operand, table_.boolean());
      return table_.boolean();
    case Form::kNegate: {
      const Type* number = table_.make(Kind::kNumber);
      check(expr.args[0], number);
      return number;
    }
    case Form::kSize:
      once_known(check(expr[0]), expr.at, [&](const Type& type) { return element_of(type, expr[0].at); });
      return table_.natural();
    case Form::kComparison: return comparison(expr);
    case Form::kArithmetic: return arithmetic(expr);
    case Form::kConversion: check(expr[0]); return table_.resolve(*expr.types[0], result_.instance);
    case Form::kTuple:
    case Form::kDisplay: return display(expr);
    case Form::kToMultiset:
      return once_known(check(expr[0]), expr.at,
                        [&](const Type& type) { return table_.make(Kind::kMultiset, {element_of(type, expr[0].at)}); });
    case Form::kSequenceOf: {
      const Type* element = table_.unknown();
      check(expr.args[0], table_.make(Kind::kNumber));
      check(expr.args[1], table_.make(Kind::kArrow, {table_.integer(), element}));
      return table_.make(Kind::kSeq, {element});
    }
    case Form::kIf: {
      const Type* joined = table_.unknown();
      check(expr.args[0], table_.boolean());
      check(expr.args[1], joined);
      check(expr.args[2], joined);
      return joined;
    }
    case Form::kMatch: return match(expr);
    case Form::kLet: return let(expr);
    case Form::kAfter: statement(*expr.statement); return check(expr[0]);
    case Form::kOld: return check(expr[0]);
    case Form::kUnchanged:
      for (const Expr* frame : expr.args) check(*frame);
      return table_.boolean();
    case Form::kArbitrary: return table_.unknown();
    case Form::kNew: return creation(expr);
    case Form::kUnsupported: refuse(expr.at, expr.text + " is not supported");
    default: return binding(expr);
  }
}

const Type* Checker::element_of(const Type& collection, At at) {
  if (!collection.is_collection())
    refuse(at, "this has the type " + to_text(&collection) + ", but a collection is needed");
  return collection.args[0];
}

const Type* Checker::comparison(const Expr& expr) {
  for (const Expr* operand : expr.args) check(*operand);
  for (size_t i = 0; i < expr.labels.size(); ++i) {
    const Expr& left = expr[i];
    const Expr& right = expr[i + 1];
    if (!expr.labels[i].ends_with("in")) {
      require(result_.type(right), result_.type(left), right.at);
      continue;
    }
    once_known(result_.type(right), right.at, [&](const Type& collection) {
      require(result_.type(left), element_of(collection, right.at), left.at);
      return &collection;
    });
  }
  return table_.boolean();
}

const Type* Checker::arithmetic(const Expr& expr) {
  const Type* result = expr.text == "/" || expr.text == "%" ? table_.make(Kind::kNumber) : table_.unknown();
  check(expr.args[0], result);
  const Type* right = check(expr[1]);
  const bool may_remove_keys = expr.text == "-" && (plain(right).is(Kind::kSet) || plain(right).is(Kind::kUnknown)) &&
                               (plain(result).is(Kind::kMap) || plain(result).is(Kind::kUnknown));
  if (!may_remove_keys) {
    require(right, result, expr[1].at);
    return result;
  }
  once_known(result, expr.at, [this, right, &expr](const Type& left) {
    require(right, left.is(Kind::kMap) ? table_.make(Kind::kSet, {left.args[0]}) : &left, expr[1].at);
    return &left;
  });
  return result;
}

/// `a[b]` and `a[b := c]`.
const Type* Checker::selection(const Expr& expr) {
  for (const Expr* part : expr.args) check(*part);
  return once_known(result_.type(expr[0]), expr.at, [&](const Type& collection) {
    const Type* value = element_of(collection, expr[0].at);
    if (collection.is(Kind::kSet)) refuse(expr.at, "a set has no positions to index");
    if (collection.is(Kind::kSeq)) {
      require(result_.type(expr[1]), table_.make(Kind::kNumber), expr[1].at);
    } else {
      pass(expr[1], collection.args[0]);
      value = collection.is(Kind::kMap) ? collection.args[1] : table_.natural();
    }
    if (expr.kind == Form::kIndex) return value;
    require(result_.type(expr[2]), value, expr[2].at);
    return &collection;
  });
}

const Type* Checker::slice(const Expr& expr) {
  const Type* sequence = table_.make(Kind::kSeq, {table_.unknown()});
  check(expr.args[0], sequence);
  check(expr.args[1], table_.make(Kind::kNumber));
  check(expr.args[2], table_.make(Kind::kNumber));
  return sequence;
}

const Type* Checker::field_update(const Expr& expr) {
  for (const Expr* part : expr.args) check(*part);
  return once_known(result_.type(expr[0]), expr.at, [&](const Type& record) {
    for (size_t i = 0; i < expr.labels.size(); ++i) {
      const Expr field{.kind = Form::kMember, .at = expr.at, .text = expr.labels[i], .args = {expr.args[0]}};
      const Type* type = data_member(record, field);
      result_.meanings.erase(&field);
      if (type == nullptr) refuse(expr[i + 1].at, to_text(&record) + " has no field `" + field.text + "` to update");
      pass(expr[i + 1], type);
    }
    return &record;
  });
}

const Type* Checker::display(const Expr& expr) {
  Types parts;
  if (expr.kind == Form::kTuple) {
    for (const Expr* component : expr.args) parts.push_back(check(*component));
    return table_.make(Kind::kTuple, parts);
  }
  parts = {table_.unknown()};
  if (expr.text == "map") parts.push_back(table_.unknown());
  for (size_t i = 0; i < expr.args.size(); ++i) check(expr.args[i], parts[i % parts.size()]);
  if (expr.text == "map") return table_.make(Kind::kMap, parts);
  if (expr.text == "seq") return table_.make(Kind::kSeq, parts);
  return table_.make(expr.text == "set" ? Kind::kSet : Kind::kMultiset, parts);
}

/// Quantifiers, comprehensions, lambdas and `:|`.
const Type* Checker::binding(const Expr& expr) {
  const Scope scope(*this);
  if (expr.kind == Form::kLambda) {
    Types parts;
    for (const ast::Variable* parameter : expr.binders) {
      declare(parameter);
      parts.push_back(result_.type(parameter));
    }
    parts.push_back(check(expr[0]));
    return table_.make(Kind::kArrow, parts);
  }
  declare_bound(expr.binders);
  check(expr.args[0], table_.boolean());
  const auto part = [&](size_t index) {
    return index < expr.args.size() && expr.args[index] != nullptr ? check(expr[index]) : result_.type(expr.binders[0]);
  };
  if (expr.kind == Form::kLetSuchThat) return part(1);
  if (expr.kind == Form::kSetOf) return table_.make(Kind::kSet, {part(1)});
  if (expr.kind == Form::kMapOf) return table_.make(Kind::kMap, {part(2), part(1)});
  check(expr.args[1], table_.boolean());
  return table_.boolean();
}

const Type* Checker::match(const Expr& expr) {
  const Type* subject = check(expr[0]);
  const Type* joined = table_.unknown();
  for (size_t i = 0; i < expr.patterns.size(); ++i) {
    const Scope scope(*this);
    pattern(*expr.patterns[i], subject, /*is_case=*/true);
    check(expr.args[i + 1], joined);
  }
  return joined;
}

const Type* Checker::let(const Expr& expr) {
  for (size_t i = 0; i < expr.patterns.size(); ++i) check(expr[i]);
  const Scope scope(*this);
  for (size_t i = 0; i < expr.patterns.size(); ++i)
    pattern(*expr.patterns[i], result_.type(expr[i]), /*is_case=*/false);
  return check(*expr.args.back());
}

}  // namespace fairway::frontend::dafny
