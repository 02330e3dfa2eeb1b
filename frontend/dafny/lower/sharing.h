// Which classes need a heap.
//
// An object is cheapest as the record of its fields, and that is exact in two cases. One is the object that CLASS
// names, as long as the model refers to it only as `this`. The other is an object whose fields are all `const`, as long
// as nothing tells it from another with the same fields. Any other object, and every array, is shared: it lives in the
// heap, and values hold references to it. Only what the configuration reaches counts, so a `Main` changes nothing.
#pragma once

#include "frontend/config/config.h"
#include "frontend/dafny/typing/typing.h"

namespace fairway::frontend::dafny {

class Sharing {
 public:
  Sharing(Typings& typings, const Program& program, const config::Config& config);

  bool is_shared(const Entity& owner) const { return shared_.contains(&owner); }
  bool is_reference(const Type* type) const;
  /// Anywhere within it.
  bool holds_reference(const Type* type) const;
  /// Whether a call passes the heap. Without a reference in its signature, a method can start with an empty one.
  bool takes_heap(const Signature& signature) const;
  bool uses_heap(const Typing& typing) const;
  /// Where objects are told apart that the model never creates, and that are thus known by their fields; or null.
  At first_unknown_identity() const { return unknown_identity_; }

 private:
  TypeTable& table_;
  std::set<const Entity*> shared_;
  At unknown_identity_ = nullptr;
  mutable std::map<std::string, bool> holds_reference_;
};

}  // namespace fairway::frontend::dafny
