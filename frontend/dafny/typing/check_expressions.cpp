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
    case Form::kNull: return table_.nullable(table_.unknown());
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
    case Form::kNot: {
      const Type* operand = check(expr[0]);
      if (stored(operand).is(Kind::kInt) || stored(operand).is(Kind::kNumber)) return operand;
      require(operand, table_.boolean(), expr[0].at);
      return table_.boolean();
    }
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
    case Form::kTypeTest:
      check(expr[0]);
      result_.tested[&expr] = table_.resolve(*expr.types[0], result_.instance);
      return table_.boolean();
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
      check(expr.args[0], table_.boolean());
      const Type* then = join(table_.unknown(), check(expr[1]), expr[1].at);
      return join(then, check(expr[2]), expr[2].at);
    }
    case Form::kMatch: return match(expr);
    case Form::kLet: return let(expr);
    case Form::kAfter: statement(*expr.statement); return check(expr[0]);
    case Form::kOld: return check(expr[0]);
    case Form::kFresh:
    case Form::kAllocated:
    case Form::kUnchanged:
      for (const Expr* objects : expr.args) check(*objects);
      return table_.boolean();
    case Form::kFieldFrame: return frame(expr);
    case Form::kNewArray: return new_array(expr);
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
      join(result_.type(left), result_.type(right), right.at);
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
  const bool is_overloaded = expr.text == "+" || expr.text == "-" || expr.text == "*";
  const Type* result = is_overloaded ? table_.unknown() : table_.make(Kind::kNumber);
  check(expr.args[0], result);
  if (expr.text == "<<" || expr.text == ">>") {
    check(expr.args[1], table_.make(Kind::kNumber));
    return result;
  }
  const Type* right = check(expr[1]);
  const bool may_remove_keys = expr.text == "-" && (plain(right).is(Kind::kSet) || plain(right).is(Kind::kUnknown)) &&
                               (plain(result).is(Kind::kMap) || plain(result).is(Kind::kUnknown));
  if (!may_remove_keys) return join(result, right, expr[1].at);
  once_known(result, expr.at, [this, right, &expr](const Type& left) {
    require(right, left.is(Kind::kMap) ? table_.make(Kind::kSet, {left.args[0]}) : &left, expr[1].at);
    return &left;
  });
  return result;
}

/// `a[b, ...]` and `a[b := c]`.
const Type* Checker::selection(const Expr& expr) {
  for (const Expr* part : expr.args) check(*part);
  return once_known(result_.type(expr[0]), expr.at, [&](const Type& collection) {
    const size_t indices = expr.kind == Form::kIndex ? expr.args.size() - 1 : 1;
    if (indices != std::max<size_t>(collection.width, 1))
      refuse(expr.at, to_text(&collection) + " takes another number of indices");
    if (collection.is(Kind::kArray) && expr.kind == Form::kIndex) {
      for (size_t i = 1; i <= indices; ++i) require(result_.type(expr[i]), table_.make(Kind::kNumber), expr[i].at);
      return collection.args[0];
    }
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
  once_known(check(expr[0]), expr.at, [this, sequence, &expr](const Type& whole) {
    const bool is_array = whole.is(Kind::kArray) && whole.width == 1;
    require(is_array ? table_.make(Kind::kSeq, whole.args) : &whole, sequence, expr[0].at);
    return sequence;
  });
  check(expr.args[1], table_.make(Kind::kNumber));
  check(expr.args[2], table_.make(Kind::kNumber));
  return sequence;
}

const Type* Checker::new_array(const Expr& expr) {
  const Type* element = expr.types.empty() ? table_.unknown() : table_.resolve(*expr.types[0], result_.instance);
  const size_t dimensions = expr.labels.size();
  for (size_t i = 0; i < dimensions; ++i) check(expr.args[i], table_.make(Kind::kNumber));
  Types parts(dimensions, table_.integer());
  parts.push_back(element);
  if (expr.text == "()") check(expr.args.back(), table_.make(Kind::kArrow, parts));
  if (expr.text == "[]" && dimensions > 1) refuse(expr.at, "only an array of one dimension can list its elements");
  if (expr.text == "[]") check(expr.args.back(), table_.make(Kind::kSeq, {element}));
  return table_.make({.kind = Kind::kArray, .args = {element}, .width = dimensions});
}

const Type* Checker::frame(const Expr& expr) {
  const Type* objects = check(expr[0]);
  const Entity* owner = plain(plain(objects).is_collection() ? plain(objects).args[0] : objects).entity;
  if (owner == nullptr || owner->member(expr.text) == nullptr || !owner->member(expr.text)->is_field())
    refuse(expr.at, to_text(objects) + " has no field " + expr.text);
  return objects;
}

const Type* Checker::field_update(const Expr& expr) {
  for (const Expr* part : expr.args) check(*part);
  return once_known(result_.type(expr[0]), expr.at, [&](const Type& record) {
    for (size_t i = 0; i < expr.labels.size(); ++i) {
      const Expr field{.kind = Form::kMember, .at = expr.at, .text = expr.labels[i], .args = {expr.args[0]}};
      const Type* type = data_member(record, field);
      result_.meanings.erase(&field);
      result_.types.erase(&field);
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
  if (expr.text.ends_with("map")) parts.push_back(table_.unknown());
  for (size_t i = 0; i < expr.args.size(); ++i) {
    const Type*& part = parts[i % parts.size()];
    part = join(part, check(expr[i]), expr[i].at);
  }
  if (expr.text == "seq" || expr.text == "multiset")
    return table_.make(expr.text == "seq" ? Kind::kSeq : Kind::kMultiset, parts);
  return table_.make(
      {.kind = parts.size() == 2 ? Kind::kMap : Kind::kSet, .args = parts, .may_be_infinite = expr.text[0] == 'i'});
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
  if (expr.kind == Form::kSetOf)
    return table_.make({.kind = Kind::kSet, .args = {part(1)}, .may_be_infinite = expr.text == "iset"});
  if (expr.kind == Form::kMapOf)
    return table_.make({.kind = Kind::kMap, .args = {part(2), part(1)}, .may_be_infinite = expr.text == "imap"});
  check(expr.args[1], table_.boolean());
  return table_.boolean();
}

const Type* Checker::match(const Expr& expr) {
  const Type* subject = check(expr[0]);
  const Type* joined = table_.unknown();
  for (size_t i = 0; i < expr.patterns.size(); ++i) {
    const Scope scope(*this);
    pattern(*expr.patterns[i], subject, /*is_case=*/true);
    joined = join(joined, check(expr[i + 1]), expr[i + 1].at);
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
