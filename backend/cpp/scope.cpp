#include "backend/cpp/scope.h"

#include <llvm/ADT/StringExtras.h>

#include "backend/cpp/text.h"

namespace fairway::backend {

std::string Code::at(Level least) const { return level >= least ? text : '(' + continued(text, 1) + ')'; }

std::string Scope::declare(const Variable* variable, const Spelling* type) {
  return entries_.emplace_back(Entry{variable, names_.fresh(variable->name), type}).name;
}

std::string Scope::temporary(std::string_view stem) {
  return entries_.emplace_back(Entry{nullptr, names_.fresh(stem), nullptr}).name;
}

Code Scope::use(const Variable* variable) {
  size_t index = entries_.size() - 1;
  while (entries_[index].variable != variable) --index;
  for (Lambda& lambda : lambdas_) {
    if (lambda.first_entry > index) lambda.entries.insert(index);
  }
  return {entries_[index].name, entries_[index].type};
}

std::string Scope::use_reference(const std::string& name) {
  for (Lambda& lambda : lambdas_) lambda.references.insert(name);
  return name;
}

void Scope::close_block(size_t block) {
  for (; entries_.size() > block; entries_.pop_back()) names_.release(entries_.back().name);
}

std::string Scope::close_lambda() {
  const Lambda lambda = std::move(lambdas_.back());
  lambdas_.pop_back();
  close_block(lambda.first_entry);
  std::vector<std::string> captures;
  for (const char* name : {"s", "next", "out"}) {
    if (lambda.references.contains(name)) captures.push_back(std::string("&") + name);
  }
  for (const size_t index : lambda.entries) captures.push_back(entries_[index].name);
  return '[' + llvm::join(captures, ", ") + ']';
}

}  // namespace fairway::backend
