// Literals, operators and conditionals.
#include "frontend/dafny/lower/expressions.h"

#include <algorithm>
#include <charconv>

#include "frontend/dafny/lower/bit_vectors.h"
#include "frontend/dafny/lower/operators.h"

namespace fairway::frontend::dafny {
namespace {

using ast::Expr;
using ir::Op;
using Form = Expr::Kind;
using Kind = Type::Kind;

std::optional<int64_t> number_if_small(const Expr& literal) {
  const bool hexadecimal = literal.text.starts_with("0x");
  const char* end = literal.text.data() + literal.text.size();
  int64_t result = 0;
  const auto read = std::from_chars(literal.text.data() + (hexadecimal ? 2 : 0), end, result, hexadecimal ? 16 : 10);
  return read.ec == std::errc{} && Value::fits(result) ? std::optional(result) : std::nullopt;
}

int64_t number(const Expr& literal) {
  const std::optional<int64_t> result = number_if_small(literal);
  if (!result) refuse(literal.at, "integers must be smaller than 2^61");
  return *result;
}

bool is_huge(const Expr& expr) { return expr.kind == Form::kInteger && !number_if_small(expr); }

/// The bound of a 64-bit type, which every integer that the checker can hold is within.
bool is_machine_bound(const Expr& smaller, const Expr& larger) {
  const auto is_hugely_negative = [](const Expr& expr) { return expr.kind == Form::kNegate && is_huge(expr[0]); };
  const auto is_ordinary = [&](const Expr& expr) { return !is_huge(expr) && !is_hugely_negative(expr); };
  return (is_ordinary(smaller) && is_huge(larger)) || (is_hugely_negative(smaller) && is_ordinary(larger));
}

/// True, or an error if a cut `iset` or `imap` might have held the element.
Term can_tell(Definitions& definitions, const Formulas& f, const Type& collection, Term element, Term is_in) {
  const Term unknown = f.fail("an `iset` or `imap` holds only the values of its TYPE; widen that to hold", {element});
  return f(Op::kIf,
           {f.any({definitions.is_within_cuts(f, collection.args[0], element), is_in}), f.boolean(true), unknown});
}

}  // namespace

Term Expressions::closed(Definitions& definitions, const Typing& typing, const Env& env, const Expr& expr) {
  Expressions inner(definitions, typing, env);
  const Term result = inner.value(expr);
  return inner.at(expr).after(inner.checks_, result, plain(typing.type(expr)).is(Kind::kBool));
}

void Expressions::check(const Formulas& f, Term condition, const std::string& message) {
  if (env_.knows(condition)) return;
  checks_.push_back(f.assertion(condition, message));
  env_.facts.push_back(condition);
}

void Expressions::check_evaluated(Term value) {
  const Formulas f = definitions_.at(value->at);
  check(f, evaluated(f, value), "this has no value");
}

void Expressions::may_go_unused(Term value) {
  if (definitions_.omissions().may_fail(value)) definitions_.omissions().warn(Unchecked::kUnusedValue, value->at);
}

void Expressions::check_type(Term value, const Type* target, At at) {
  const Formulas f = definitions_.at(at);
  if (const Term demand = definitions_.demand(f, target, value))
    check(f, demand, "this value is not a " + to_text(target));
}

Term Expressions::value_as(const Expr& expr, const Type* target) {
  if (is_function(target)) return operator_value(expr);
  const Term result = value(expr);
  if (is_object(target) && !is_nullable(target))
    check_not_null(result, typing_.type(expr), expr.at, "this is null, and so no " + to_text(target));
  if (is_object(target) && plain(typing_.type(expr)).is(Kind::kObject) && !plain(target).is(Kind::kObject))
    check(at(expr), is_of_type(result, typing_.type(expr), target, expr.at), "this value is not a " + to_text(target));
  const Type& wanted = stored(target);
  if (wanted.is_collection() && definitions_.sharing().is_reference(wanted.args.back()) &&
      !is_nullable(wanted.args.back()) &&
      (expr.kind == Form::kUpdate || is_nullable(stored(typing_.type(expr)).args.back()))) {
    const Formulas f = at(expr);
    const Term elements = wanted.is(Kind::kMap) ? f(Op::kValues, {result}) : Operators(f, target).support(result);
    check(f, f(Op::kNot, {f(Op::kIn, {Heap::null(f), elements})}), "this holds null, and so is no " + to_text(target));
  }
  if (!conforms(typing_, expr, target)) check_type(result, target, expr.at);
  return result;
}

Term Expressions::value(const Expr& expr) {
  const Formulas f = at(expr);
  if (is_function(typing_.type(expr))) {
    refuse(expr.at, "a function can be called or passed as an argument, but cannot be stored, compared or computed");
  }
  switch (expr.kind) {
    case Form::kInteger:
    case Form::kNegate:
    case Form::kArithmetic: return arithmetic(expr);
    case Form::kNull: return Heap::null(f);
    case Form::kBoolean: return f.boolean(expr.text == "true");
    case Form::kString:
    case Form::kCharacter: return f.string(expr.text);
    case Form::kThis: return self(expr.at);
    case Form::kName:
    case Form::kMember:
    case Form::kCall: return reference(expr);
    case Form::kFieldUpdate: return field_update(expr);
    case Form::kNot:
      return plain(typing_.type(expr)).is(Kind::kBool) ? f(Op::kNot, {value(expr[0])}) : arithmetic(expr);
    case Form::kTypeTest: return is_of_type(value(expr[0]), typing_.type(expr[0]), typing_.tested.at(&expr), expr.at);
    case Form::kLogic: return logic(expr);
    case Form::kComparison: return comparison(expr);
    case Form::kConversion: return conversion(expr);
    case Form::kForall:
    case Form::kExists: return quantifier(expr);
    case Form::kSetOf:
      return solutions(expr, [&](const Env& env) {
        return expr.args[1] != nullptr ? closed(expr.args[1], env) : env.read(f, expr.binders[0]);
      });
    case Form::kMapOf: return map_comprehension(expr);
    case Form::kLetSuchThat: return such_that(expr);
    case Form::kIf: {
      const Term condition = value(expr[0]);
      return f(Op::kIf, {condition, closed(expr.args[1], env_.knowing({condition})), closed(expr.args[2], env_)});
    }
    case Form::kMatch:
      return match(f, value(expr[0]), typing_.type(expr[0]), expr.patterns,
                   [&](size_t index, const Env& env) { return closed(expr.args[index + 1], env); });
    case Form::kLet: {
      Terms values;
      for (size_t i = 0; i < expr.patterns.size(); ++i) {
        const auto declared = typing_.variables.find(expr.patterns[i]->variable);
        values.push_back(declared != typing_.variables.end() ? value_as(expr[i], declared->second) : value(expr[i]));
      }
      return let(expr, 0, values, env_);
    }
    case Form::kAfter: return after_statement(expr);
    case Form::kOld:
    case Form::kFresh:
    case Form::kAllocated:
    case Form::kUnchanged: return over_two_states(expr);
    case Form::kNewArray:
    case Form::kArbitrary:
    case Form::kNew: refuse(expr.at, "this can only be the whole right side of an assignment");
    default: return collection(expr);
  }
}

/// A bit vector wraps round. Any other newtype has to hold the result of each operation.
Term Expressions::arithmetic(const Expr& expr) {
  const Formulas f = at(expr);
  const Type* type = typing_.type(expr);
  const Type* bits = bit_vector_of(type);
  const bool is_literal =
      expr.kind == Form::kInteger || (expr.kind == Form::kNegate && expr[0].kind == Form::kInteger && bits == nullptr);
  Term result = nullptr;
  if (is_literal) {
    result = f.integer(expr.kind == Form::kInteger ? number(expr) : -number(expr[0]));
  } else if (expr.kind != Form::kArithmetic) {
    if (bits == nullptr && expr.kind == Form::kNot) refuse(expr.at, "`!` needs a boolean or a bit vector");
    result = bits == nullptr
                 ? f(Op::kNegate, {value(expr[0])})
                 : bit_operation(f, bits->width, "-", f.integer(expr.kind == Form::kNot ? -1 : 0), value(expr[0]));
  } else {
    const Term a = value(expr[0]);
    const Term b = value(expr[1]);
    if ((expr.text == "/" || expr.text == "%") && (!b->is_literal() || b->is(Value::integer(0))))
      definitions_.omissions().mark_partial(expr.at);
    if (stored(type).is(Kind::kChar)) definitions_.omissions().mark_partial(expr.at);
    if (bits != nullptr && (expr.text == "<<" || expr.text == ">>")) check_shift(b, bits->width, expr[1].at);
    result = bits != nullptr ? bit_operation(f, bits->width, expr.text, a, b)
                             : Operators(f, type).arithmetic(expr.text, a, b);
  }
  const bool has_own_condition = plain(type).is(Kind::kNewtype);
  if (has_own_condition && !is_literal) definitions_.omissions().mark_overflow(expr.at);
  if (has_own_condition || (bits != nullptr && is_literal)) check_type(result, &plain(type), expr.at);
  return result;
}

void Expressions::check_shift(Term places, size_t width, At at) {
  const Formulas f = definitions_.at(at);
  check(f, f(Op::kIn, {places, f(Op::kRange, {f.integer(0), f.integer(static_cast<int64_t>(width))})}),
        "a bv" + std::to_string(width) + " moves by 0 to " + std::to_string(width) + " places");
}

Term Expressions::membership(const Expr& collection, Term element, At at) {
  const Formulas f = definitions_.at(at);
  const Type& type = stored(typing_.type(collection));
  const Term is_in = Operators(f, &type).contains(value(collection), element);
  if (!type.may_be_infinite) return is_in;
  check(f, can_tell(definitions_, f, type, element, is_in), "this is outside its TYPE");
  return is_in;
}

Term Expressions::logic(const Expr& expr) {
  if (expr.text == "<==>") return at(expr)(Op::kEquivalent, {value(expr[0]), value(expr[1])});
  Terms operands;
  Env env = env_;
  for (const Expr* operand : expr.args) {
    operands.push_back(closed(operand, env));
    if (expr.text != "||") env = env.knowing({operands.back()});
  }
  if (expr.text == "==>") return at(expr)(Op::kImplies, operands);
  return at(expr)(expr.text == "&&" ? Op::kAnd : Op::kOr, operands);
}

Term Expressions::comparison(const Expr& expr) {
  Terms links{link(expr, 0)};
  for (size_t i = 1; i < expr.labels.size(); ++i) {
    Expressions later(definitions_, typing_, env_.knowing(links));
    const Term holds = later.link(expr, i);
    links.push_back(at(expr).after(later.checks_, holds, true));
  }
  return at(expr).all(links);
}

Term Expressions::link(const Expr& chain, size_t index) {
  const Formulas f = at(chain);
  const std::string& symbol = chain.labels[index];
  const Operators operators(f, typing_.type(chain[index + 1]));
  if ((symbol.starts_with("<") && is_machine_bound(chain[index], chain[index + 1])) ||
      (symbol.starts_with(">") && is_machine_bound(chain[index + 1], chain[index]))) {
    return f.boolean(true);
  }
  const Term left = value(chain[index]);
  if (symbol == "in") return membership(chain[index + 1], left, chain.at);
  if (symbol == "!in") return f(Op::kNot, {membership(chain[index + 1], left, chain.at)});
  const Type& type = plain(typing_.type(chain[index]));
  if (type.is(Kind::kRecord) && type.entity->is_mutable_class() && !definitions_.sharing().is_reference(&type))
    refuse(chain.at, "objects with `var` fields cannot be compared here");
  const Term right = value(chain[index + 1]);
  const Type& other = plain(typing_.type(chain[index + 1]));
  if (type.may_be_infinite || other.may_be_infinite) {
    for (const auto& [asked, asking] : {std::pair(left, right), std::pair(right, left)}) {
      const Term keys = operators.support(asked);
      const auto is_known = [&](Term each) { return can_tell(definitions_, f, type, each, f(Op::kIn, {each, keys})); };
      check(f, f.over(Op::kForall, operators.support(asking), is_known), "this is outside its TYPE");
    }
  }
  Terms pairs{operators.compare(symbol, left, right)};
  // `a !! b !! c` says that all three are disjoint.
  for (size_t i = 0; symbol == "!!" && i < index; ++i)
    pairs.push_back(operators.compare(symbol, value(chain[i]), right));
  return f.all(pairs);
}

Term Expressions::conversion(const Expr& expr) {
  const Type& from = stored(typing_.type(expr[0]));
  const Type& to = stored(typing_.type(expr));
  if (is_object(&from) && is_object(&to)) return value_as(expr[0], typing_.type(expr));
  Term result = value(expr[0]);
  if (from.is(Kind::kChar) && to.is(Kind::kInt)) {
    result = definitions_.builder().native("code_point", expr.at, {result});
  } else if (from.is(Kind::kInt) && to.is(Kind::kChar)) {
    definitions_.omissions().mark_partial(expr.at);
    result = definitions_.builder().native("character_at", expr.at, {result});
  } else if (!alike(&from, &to)) {
    refuse(expr.at, to_text(&from) + " cannot be converted to " + to_text(&to));
  }
  if (!conforms(typing_, expr[0], typing_.type(expr))) check_type(result, typing_.type(expr), expr.at);
  return result;
}

/// The forms whose meaning depends on the type of their first operand, or on their own.
Term Expressions::collection(const Expr& expr) {
  const Formulas f = at(expr);
  const Operators own(f, typing_.type(expr));
  if (expr.kind == Form::kSequenceOf) {
    const Term length = value_as(expr[0], definitions_.table().natural());
    return own.tabulate(length, operator_value(expr[1]));
  }
  const bool is_listing = expr.kind == Form::kTuple || expr.kind == Form::kDisplay;
  const bool of_array = !is_listing && plain(typing_.type(expr[0])).is(Kind::kArray);
  if (of_array && expr.kind == Form::kIndex) return element(expr);
  Terms parts;
  for (const Expr* part : expr.args)
    parts.push_back(part == nullptr ? nullptr : of_array && parts.empty() ? elements(*part) : value(*part));
  if (is_listing) return expr.kind == Form::kTuple ? f(Op::kTuple, parts) : own.display(parts);
  if (parts[0]->op == Op::kTuple) may_go_unused(parts[0]);
  const Type& subject = stored(typing_.type(expr[0]));
  if (expr.kind != Form::kSize && expr.kind != Form::kToMultiset && !subject.is(Kind::kMultiset) &&
      !(expr.kind == Form::kUpdate && subject.is(Kind::kMap))) {
    definitions_.omissions().mark_partial(expr.at);
  }
  if (expr.kind == Form::kUpdate && subject.is(Kind::kMultiset) &&
      !conforms(typing_, expr[2], definitions_.table().natural()))
    check_type(parts[2], definitions_.table().natural(), expr[2].at);
  if (of_array && is_string(typing_.type(expr))) parts[0] = own.from_elements(parts[0]);
  const Operators first(f, typing_.type(of_array ? expr : expr[0]));
  switch (expr.kind) {
    case Form::kIndex: return first.select(parts[0], parts[1]);
    case Form::kUpdate: return first.update(parts[0], parts[1], parts[2]);
    case Form::kSize: return first.size(parts[0]);
    case Form::kToMultiset: return first.to_multiset(parts[0]);
    default: break;
  }
  const Term begin = parts[1] != nullptr ? parts[1] : f.integer(0);
  if (parts[2] != nullptr) return f(Op::kSlice, {parts[0], begin, parts[2]});
  return f.shared(parts[0], [&](Term sequence) { return f(Op::kSlice, {sequence, begin, first.size(sequence)}); });
}

Term Expressions::component_update(const Expr& expr) {
  const Formulas f = at(expr);
  const Types& types = plain(typing_.type(expr[0])).args;
  const Term subject = value(expr[0]);
  Terms parts(types.size());
  for (size_t i = 0; i < expr.labels.size(); ++i) {
    const size_t place = std::stoul(expr.labels[i]);
    parts[place] = value_as(expr[i + 1], types[place]);
  }
  return f.shared(subject, [&](Term old) {
    for (size_t i = 0; i < parts.size(); ++i) {
      if (parts[i] == nullptr) parts[i] = f.component(old, i);
    }
    return f(Op::kTuple, parts);
  });
}

Term Expressions::field_update(const Expr& expr) {
  const Formulas f = at(expr);
  Encoding& encoding = definitions_.encoding();
  const Type* type = typing_.type(expr[0]);
  if (plain(type).is(Type::Kind::kTuple)) return component_update(expr);
  if (!plain(type).is(Type::Kind::kRecord) || is_object(type))
    refuse(expr.at, to_text(type) + " has no fields to update");
  std::vector<const Variant*> candidates;
  for (const Variant& variant : encoding.variants(type)) {
    if (std::ranges::all_of(expr.labels, [&](auto& name) { return variant.field(name); }))
      candidates.push_back(&variant);
  }
  if (candidates.empty()) refuse(expr.at, "no constructor of " + to_text(type) + " has all of these fields");
  if (candidates.size() < encoding.variants(type).size()) definitions_.omissions().mark_partial(expr.at);
  const Term subject = value(expr[0]);
  std::map<std::string, Term> changed;
  for (size_t i = 0; i < expr.labels.size(); ++i) {
    changed[expr.labels[i]] = value_as(expr[i + 1], candidates[0]->field(expr.labels[i])->type);
  }
  return f.shared(subject, [&](Term old) {
    Term result = f.fail("the updated fields are not all part of", {old});
    for (const Variant* variant : candidates) {
      Terms fields;
      for (const Field& field : variant->fields) {
        const std::string& name = field.variable->name;
        fields.push_back(changed.contains(name) ? changed[name] : f.field(old, name));
      }
      const Term updated = encoding.construct(f, type, variant->name, fields);
      const Term applies = encoding.is_variant(f, type, variant->name, old);
      result = applies->is(kTrue) ? updated : f(Op::kIf, {applies, updated, result});
    }
    return result;
  });
}

Term Expressions::after_statement(const Expr& expr) {
  const ast::Stmt& stmt = *expr.statement;
  const Formulas f = definitions_.at(stmt.at);
  const bool is_predicate = plain(typing_.type(expr)).is(Kind::kBool);
  if (stmt.kind != ast::Stmt::Kind::kAssert && stmt.kind != ast::Stmt::Kind::kAssume) {
    check_lemma_call(stmt);
    return value(expr[0]);
  }
  const Term condition = definitions_.if_computable(stmt.at, [&] { return closed(stmt.values[0], env_); });
  if (condition == nullptr) return value(expr[0]);
  const Term rest = closed(expr.args[0], env_.knowing({condition}));
  if (stmt.kind == ast::Stmt::Kind::kAssert)
    return f.after({f.assertion(condition, "this assertion does not hold")}, rest, is_predicate);
  // A function has no path to cut, and a predicate made false would turn true under a negation.
  return f.after({f.assertion(condition, "this assumption does not hold, so the expression has no meaning")}, rest,
                 is_predicate);
}

}  // namespace fairway::frontend::dafny
