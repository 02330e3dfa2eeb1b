// Expressions about objects: their fields, arrays, frames, and earlier states.
#include <algorithm>

#include "frontend/dafny/lower/effects.h"
#include "frontend/dafny/lower/expressions.h"
#include "frontend/dafny/lower/operators.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using ir::Op;
using Form = Expr::Kind;

Heap Expressions::heap(At at) const { return {definitions_, at, env_.heap()}; }

void Expressions::check_not_null(Term object, const Type* type, At at, const std::string& message) {
  const Formulas f = definitions_.at(at);
  if (is_nullable(type) && definitions_.sharing().is_reference(type))
    check(f, f(Op::kNot, {f.equal(object, Heap::null(f))}), message);
}

Term Expressions::object(const Expr& expr) {
  const Term result = value(expr);
  check_not_null(result, typing_.type(expr), expr.at, "this is null");
  return result;
}

/// A function may read what its `reads` clause names. That is evident only of `this`.
void Expressions::note_read(const Expr* object, const std::string& field, At at) {
  const ast::Decl& decl = typing_.instance.decl();
  const bool is_this = object == nullptr || object->kind == Form::kThis;
  const auto names_it = [&](const Expr* frame) {
    if (frame->kind == Form::kFieldFrame) return is_this && frame->text == field && (*frame)[0].kind == Form::kThis;
    if (frame->kind == Form::kName && !is_this) return object->kind == Form::kName && object->text == frame->text;
    return frame->kind == Form::kArbitrary || (is_this && frame->kind == Form::kThis);
  };
  if (decl.kind <= Entity::Kind::kFunction && std::ranges::none_of(decl.reads, names_it))
    definitions_.omissions().warn(Unchecked::kReads, at);
}

Term Expressions::field(const Expr& expr, const Meaning& meaning) {
  const Formulas f = at(expr);
  const Type* type = meaning.receiver != nullptr ? typing_.type(*meaning.receiver) : typing_.signature.receiver;
  const Term whole = receiver(meaning, expr.at);
  if (!is_object(type)) {
    const auto has_it = [&](const Variant& variant) { return variant.field(expr.text) != nullptr; };
    if (!std::ranges::all_of(definitions_.encoding().variants(type), has_it))
      definitions_.omissions().mark_partial(expr.at);
    if (whole->op == Op::kRecord) may_go_unused(whole);
  } else if (plain(type).entity->member(expr.text)->is(Entity::Kind::kField)) {
    note_read(meaning.receiver, expr.text, expr.at);
  }
  if (!definitions_.sharing().is_reference(type)) return f.field(whole, expr.text);
  if (const Term unknown = env_.unknown_at({whole, f.string(expr.text)})) return unknown;
  const Term held = heap(expr.at).field(whole, expr.text);
  return typing_.instance.entity->is(Entity::Kind::kConstructor) ? Env::assigned(f, held, expr.text) : held;
}

Term Expressions::elements(const Expr& array) {
  note_read(&array, "", array.at);
  return heap(array.at).field(object(array), "elements");
}

Term Expressions::element(const Expr& expr) {
  const Formulas f = at(expr);
  Term result = elements(expr[0]);
  Terms path{value(expr[0]), f.string("elements")};
  for (size_t i = 1; i < expr.args.size(); ++i) result = f(Op::kIndex, {result, path.emplace_back(value(expr[i]))});
  definitions_.omissions().mark_partial(expr.at);
  const Term unknown = env_.unknown_at(path);
  return unknown != nullptr ? unknown : result;
}

Term Expressions::new_array(const Expr& expr) {
  const Formulas f = at(expr);
  const Type* type = typing_.type(expr);
  const Type* element = plain(type).args[0];
  Terms lengths;
  for (size_t i = 0; i < expr.labels.size(); ++i) lengths.push_back(value_as(expr[i], definitions_.table().natural()));
  Term contents = nullptr;
  if (expr.text == "[]") {
    Terms listed;
    for (const Expr* each : expr.args.back()->args) listed.push_back(value_as(*each, element));
    check(f, f.equal(lengths[0], f.integer(std::ssize(listed))),
          "this array's length is not the number of its elements");
    contents = f(Op::kTuple, listed);
  } else {
    if (expr.text.empty()) definitions_.omissions().warn(Unchecked::kArrayDefault, expr.at);
    const std::function<Term(const Terms&)> from = [&](const Terms& call) -> Term {
      if (call.size() > lengths.size()) {
        if (expr.text.empty()) return default_value(definitions_, f, element);
        Expressions inner(definitions_, typing_, env_);
        inner.check_type(f(Op::kInvoke, call), element, expr.args.back()->at);
        return f.after(inner.checks_, f(Op::kInvoke, call), false);
      }
      return f.over(Op::kFunction, f(Op::kRange, {f.integer(1), lengths[call.size() - 1]}), [&](Term position) {
        Terms longer = call;
        longer.push_back(f(Op::kSubtract, {position, f.integer(1)}));
        return from(longer);
      });
    };
    contents = expr.text.empty() ? from({nullptr})
                                 : f.shared(operator_value(*expr.args.back()), [&](Term each) { return from({each}); });
  }
  const Heap before = heap(expr.at);
  return before.with_object(before.next_reference(type), type,
                            lengths.size() == 1 ? Terms{contents} : Terms{contents, f(Op::kTuple, lengths)});
}

Term Expressions::is_of_type(Term value, const Type* from, const Type* to, At at) {
  const Formulas f = definitions_.at(at);
  const Term demand = definitions_.demand(f, to, value);
  if (!definitions_.sharing().is_reference(from)) return f.all({demand});
  return f(Op::kIf, {f.equal(value, Heap::null(f)), f.boolean(is_nullable(to)),
                     f.all({heap(at).is_instance(value, to), demand})});
}

/// Null if the value holds no references.
Term Expressions::references_in(const Expr& expr) {
  const Type& type = stored(typing_.type(expr));
  if (!definitions_.sharing().is_reference(type.is_collection() ? type.args[0] : &type)) return nullptr;
  return type.is_collection() ? Operators(at(expr), &type).support(value(expr)) : at(expr)(Op::kSet, {value(expr)});
}

Frame Expressions::frame(const ast::Exprs& clauses, At at) {
  Frame result;
  if (env_.heap() != nullptr) result.existing = heap(at).references();
  for (const Expr* clause : clauses) {
    const bool names_field = clause->kind == Form::kFieldFrame;
    const Expr& objects = names_field ? (*clause)[0] : *clause;
    result.allows_all = result.allows_all || objects.kind == Form::kArbitrary;
    const Term references = objects.kind == Form::kArbitrary ? nullptr : references_in(objects);
    if (references != nullptr || objects.kind == Form::kThis)
      result.parts.push_back({references, names_field ? clause->text : ""});
  }
  return result;
}

void Expressions::check_may_change(Term object, const std::string& field, At at) {
  const Formulas f = definitions_.at(at);
  for (const Frame& frame : env_.frames) {
    const Term allowed = frame.allows(f, object, field);
    if (!allowed->is(kTrue)) check(f, allowed, "no `modifies` clause allows this assignment");
  }
}

void Expressions::check_may_call(const Typing& callee, const Terms& arguments, At at) {
  const Formulas f = definitions_.at(at);
  const Frame changed =
      Expressions(definitions_, callee, Env::entering(callee, arguments)).frame(callee.instance.decl().modifies, at);
  for (const Frame& frame : env_.frames) {
    for (const Frame::Part& part : changed.parts) {
      const Term allowed = frame.allows(f, part);
      if (!allowed->is(kTrue))
        check(f, allowed, callee.instance.decl().name + " may change more than the `modifies` clause here allows");
    }
  }
}

/// As things were at the label, or else where the method started.
Env Expressions::earlier(const std::string& label, At at) const {
  const auto found =
      std::find_if(env_.earlier.rbegin(), env_.earlier.rend(), [&](auto& state) { return state.label == label; });
  if (found != env_.earlier.rend()) {
    Env before = found->heap == nullptr ? env_ : env_.with_heap(found->heap);
    if (found->self != nullptr) before.self = found->self;
    return before;
  }
  if (!label.empty()) refuse(at, "no label " + label + " comes before this");
  if (typing_.instance.decl().kind <= Entity::Kind::kFunction) refuse(at, "there is no earlier state here");
  return env_;
}

/// `old`, `fresh`, `unchanged` and `allocated`.
Term Expressions::over_two_states(const Expr& expr) {
  const Formulas f = at(expr);
  const Env before = expr.kind == Form::kAllocated ? env_ : earlier(expr.text, expr.at);
  if (expr.kind == Form::kOld) return closed(expr.args[0], before);
  const Heap then(definitions_, expr.at, before.heap());
  const auto is_null = [&](Term object) { return f.equal(object, Heap::null(f)); };
  Terms parts;
  if (expr.kind == Form::kUnchanged) {
    for (const Frame::Part& part : frame(expr.args, expr.at).parts) {
      const auto kept = [&](Term now, Term old) {
        return part.field.empty() ? f.equal(now, old) : f.equal(f.field(now, part.field), f.field(old, part.field));
      };
      const auto is_kept = [&](Term object) { return kept(heap(expr.at).object(object), then.object(object)); };
      parts.push_back(part.objects != nullptr
                          ? f.over(Op::kForall, part.objects, is_kept)
                          : kept(self(expr.at), Expressions(definitions_, typing_, before).self(expr.at)));
    }
    return f.all(parts);
  }
  const Term objects = references_in(expr[0]);
  if (objects == nullptr && definitions_.sharing().holds_reference(typing_.type(expr[0])))
    refuse(expr.at, "this takes an object, or a collection of objects");
  if (objects == nullptr && is_object(typing_.type(expr[0])) && expr.kind == Form::kFresh)
    refuse(expr.at, "`fresh` needs an object that the model creates with `new`");
  if (objects == nullptr) return f.boolean(true);
  return f.over(Op::kForall, objects, [&](Term object) {
    const Term existed = f.any({is_null(object), f(Op::kIn, {object, then.references()})});
    return expr.kind == Form::kFresh ? f(Op::kNot, {existed}) : existed;
  });
}

}  // namespace fairway::frontend::dafny
