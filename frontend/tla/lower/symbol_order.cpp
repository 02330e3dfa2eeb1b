// TLC orders strings by when it first met their text, in whatever role. It meets the values of the configuration, then
// the identifiers of each module as it parses them, and only then the string literals, module by module from the
// leaves.
#include "frontend/tla/lower/symbol_order.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSet.h>

namespace fairway::frontend::tla {
namespace {

/// The identifiers that TLC meets in its own files of the standard modules, as far as a model may use them as strings.
constexpr std::pair<std::string_view, std::string_view> kStandardWords[] = {
    {"Naturals", "Nat a b n"},
    {"Integers", "Int a"},
    {"Sequences", "Seq S n Nat Len s t i Append e Head Tail m Test F"},
    {"FiniteSets", "S seq Seq s n Len T x"},
    {"Bags", "B n Nat S e B1 B2 d Sum f elt x y Combine i Range r s F"},
    {"TLC", "Print out val Assert v n Nat i d e x f g S w s Op p Len j Any a b"},
};

/// SANY reads all modules that one extends before it looks into them, and instantiated modules last.
class ParseOrder {
 public:
  explicit ParseOrder(const Module& root) {
    add(root);
    for (size_t i = 0; i < order_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows.
      for (const Module* instantiated : order_[i]->instantiated) add(*instantiated);
    }
  }

  const llvm::SetVector<const Module*>& modules() const { return order_; }

 private:
  void add(const Module& module) {
    if (!visited_.insert(&module).second) return;
    order_.insert(&module);
    order_.insert(module.extended.begin(), module.extended.end());
    for (const Module* base : module.extended) add(*base);
  }

  llvm::SetVector<const Module*> order_;
  std::set<const Module*> visited_;
};

class Declarer {
 public:
  Declarer(const std::vector<const Module*>& modules, Symbols& symbols) : symbols_(symbols) {
    for (const Module* module : modules) {
      for (const std::string& text : module->vocabulary.strings) strings_.insert(text);
      for (const std::string& text : module->vocabulary.fields) strings_.insert(text);
    }
  }

  void meet(const config::Literal& literal) {
    if (literal.kind == config::Literal::Kind::kString) symbols_.declare_string(literal.text);
    if (literal.kind == config::Literal::Kind::kName) {
      symbols_.declare_model_value(literal.text);
      meet_word(literal.text);
    }
    for (const config::Literal& element : literal.elements) meet(element);
  }

  void meet_words(const Module& module) {
    if (!module.is_bundled) {
      for (const std::string_view word : module.vocabulary.words) meet_word(word);
    }
    for (const auto& [name, words] : kStandardWords) {
      if (name != module.name) continue;
      for (const llvm::StringRef word : llvm::split(words, " ")) meet_word(word);
    }
    for (const std::string& field : module.vocabulary.fields) meet_word(field);
  }

  void meet_word(std::string_view word) {
    if (strings_.contains(word)) symbols_.declare_string(word);
  }

 private:
  Symbols& symbols_;
  llvm::StringSet<> strings_;
};

}  // namespace

void declare_symbols(const config::Config& config, const std::vector<const Module*>& modules, Symbols& symbols) {
  Declarer declarer(modules, symbols);
  for (const config::Constant& constant : config.constants) {
    for (const config::Literal& argument : constant.arguments) declarer.meet(argument);
    if (constant.value) declarer.meet(*constant.value);
  }
  for (const char* built_in : {"FALSE", "TRUE"}) declarer.meet_word(built_in);
  const ParseOrder order(*modules.back());
  for (const Module* module : order.modules()) declarer.meet_words(*module);
  for (const Module* module : modules) {
    if (module->is_bundled) continue;
    for (const std::string& text : module->vocabulary.strings) symbols.declare_string(text);
  }
}

}  // namespace fairway::frontend::tla
