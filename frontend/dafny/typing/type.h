// Dafny's types, with the unknowns that inference fills in.
#pragma once

#include <string>
#include <vector>

#include "frontend/dafny/typing/entities.h"

namespace fairway::frontend::dafny {

struct Type;
using Types = std::vector<const Type*>;

/// `string` is a sequence of characters.
struct Type {
  enum class Kind {
    kUnknown,
    kNumber,  ///< An unknown that is `int` or a newtype.
    kBool,
    kInt,
    kChar,
    kSet,
    kMultiset,
    kSeq,
    kMap,
    kTuple,
    kArrow,   ///< The result is the last argument.
    kRecord,  ///< A datatype or a class.
    kArray,
    kObject,
    kAbstract,
    kNewtype,    ///< Of `base`.
    kBitVector,  ///< Stored as its `base`, which is `int`.
    kNullable,   ///< `base`, or null.
    kNat,        ///< A subset of `base`.
    kAlias,      ///< A synonym for `base`, or a subset of it.
  };

  Kind kind;
  Types args = {};
  const Entity* entity = nullptr;
  /// For an unknown: what it turned out to be.
  mutable const Type* base = nullptr;
  size_t width = 0;              ///< The bits of a bit vector, or the dimensions of an array.
  bool may_be_infinite = false;  ///< An `iset` or an `imap`.

  bool is(Kind candidate) const { return kind == candidate; }
  bool is_open() const { return kind <= Kind::kNumber; }
  bool is_collection() const { return kind >= Kind::kSet && kind <= Kind::kMap; }
};

/// Looks through unknowns that are filled in.
const Type& known(const Type* type);
/// Looks through synonyms, subset types and `?` too: the type that decides what may be combined with what.
const Type& plain(const Type* type);
/// Looks through newtypes too: the type that decides how a value is stored.
const Type& stored(const Type* type);

bool is_string(const Type* type);
bool is_function(const Type* type);
/// A class, an array or `object`.
bool is_object(const Type* type);
bool is_nullable(const Type* type);

/// Makes two types one, apart from synonyms and subsets, by filling in unknowns. False if they differ; `object` differs
/// from no class or array.
bool unify(const Type* a, const Type* b);
/// Whether they are one already, apart from synonyms and subsets.
bool alike(const Type* a, const Type* b);
/// Makes each unknown in it `int`.
void close(const Type* type, const Type* integer);

/// Whether its arguments nest more deeply than any that a person writes, as they come to in `class C<T> { var c:
/// C<seq<T>> }`.
bool keeps_growing(const Type* type);

/// As Dafny spells it, with qualified names: equal texts mean equal types.
std::string to_text(const Type* type);

}  // namespace fairway::frontend::dafny
