#include "runtime/liveness/terms.h"

#include <algorithm>
#include <stdexcept>

#include "runtime/storage/state_graph.h"

namespace fairway {
namespace {

using Kinds = Term::Kind;

Kinds dual(Kinds kind) {
  switch (kind) {
    case Kinds::kAtom: return Kinds::kNotAtom;
    case Kinds::kNotAtom: return Kinds::kAtom;
    case Kinds::kAnd: return Kinds::kOr;
    case Kinds::kOr: return Kinds::kAnd;
    case Kinds::kAlways: return Kinds::kEventually;
    case Kinds::kEventually: break;
  }
  return Kinds::kAlways;
}

bool is_constant(const Term& term) {
  return (term.kind == Kinds::kAnd || term.kind == Kinds::kOr) && term.operands.empty();
}

}  // namespace

TermId Terms::translate(uint32_t formula, bool negated) {
  if (const auto known = translated_.find({formula, negated}); known != translated_.end()) return known->second;
  const Formula& node = formulas_[formula];
  const auto signed_kind = [&](Kinds kind) { return negated ? dual(kind) : kind; };
  const auto left = [&] { return translate(node.left, negated); };
  const auto right = [&] { return translate(node.right, negated); };
  TermId id = 0;
  switch (node.kind) {
    case Formula::Kind::kTrue: id = junction(signed_kind(Kinds::kAnd), {}); break;
    case Formula::Kind::kAtom: id = atom(node.left, negated); break;
    case Formula::Kind::kNot: id = translate(node.left, !negated); break;
    case Formula::Kind::kAnd: id = junction(signed_kind(Kinds::kAnd), {left(), right()}); break;
    case Formula::Kind::kOr: id = junction(signed_kind(Kinds::kOr), {left(), right()}); break;
    case Formula::Kind::kAlways: id = modal(signed_kind(Kinds::kAlways), left()); break;
    case Formula::Kind::kEventually: id = modal(signed_kind(Kinds::kEventually), left()); break;
    case Formula::Kind::kForall:
    case Formula::Kind::kExists: throw std::logic_error("a temporal quantifier was not unrolled");
  }
  return translated_[{formula, negated}] = id;
}

TermId Terms::atom(uint32_t index, bool negated) { return store({negated ? Kinds::kNotAtom : Kinds::kAtom, index}); }

TermId Terms::junction(Kinds kind, const std::vector<TermId>& operands) {
  Term term{kind};
  for (const TermId operand : operands) {
    if ((*this)[operand].kind == dual(kind) && is_constant((*this)[operand])) return operand;
    for (const TermId part : parts(kind, operand)) term.operands.push_back(part);
  }
  std::ranges::sort(term.operands);
  term.operands.erase(std::unique(term.operands.begin(), term.operands.end()), term.operands.end());
  if (term.operands.size() == 1) return term.operands.front();

  term.in_the_limit = true;
  for (const TermId operand : term.operands) {
    term.temporal |= (*this)[operand].temporal;
    term.has_always |= (*this)[operand].has_always;
    term.in_the_limit &= (*this)[operand].in_the_limit;
  }
  return store(std::move(term));
}

std::vector<TermId> Terms::parts(Kinds kind, TermId id) const {
  return (*this)[id].kind == kind ? (*this)[id].operands : std::vector{id};
}

// These rules bring []<>P and <>[]P to the top, where they become acceptance conditions and cost the automaton nothing.
TermId Terms::modal(Kinds kind, TermId operand) {
  const Term& inner = (*this)[operand];
  if (inner.in_the_limit || inner.kind == kind) return operand;

  const Kinds distributes_over = kind == Kinds::kAlways ? Kinds::kAnd : Kinds::kOr;
  std::vector<TermId> outside;
  if (inner.temporal && inner.kind == distributes_over) {
    for (const TermId part : inner.operands) outside.push_back(modal(kind, part));
    return junction(inner.kind, outside);
  }
  if (inner.kind == dual(distributes_over)) {
    std::vector<TermId> inside;
    for (const TermId part : inner.operands) ((*this)[part].in_the_limit ? outside : inside).push_back(part);
    if (!outside.empty()) {
      outside.push_back(modal(kind, junction(inner.kind, inside)));
      return junction(inner.kind, outside);
    }
  }
  return store({.kind = kind,
                .operands = {operand},
                .temporal = true,
                .has_always = kind == Kinds::kAlways || inner.has_always,
                .in_the_limit = inner.kind == dual(kind)});
}

TermId Terms::store(Term term) {
  const auto [entry, is_new] = ids_.try_emplace(std::move(term), terms_.size());
  if (is_new) terms_.push_back(&entry->first);
  return entry->second;
}

bool Terms::holds(TermId id, const Word* atoms) const {
  const Term& term = (*this)[id];
  if (term.kind == Kinds::kAtom) return test_bit(atoms, term.atom);
  if (term.kind == Kinds::kNotAtom) return !test_bit(atoms, term.atom);
  const auto operand_holds = [&](TermId operand) { return holds(operand, atoms); };
  return term.kind == Kinds::kAnd ? std::ranges::all_of(term.operands, operand_holds)
                                  : std::ranges::any_of(term.operands, operand_holds);
}

}  // namespace fairway
