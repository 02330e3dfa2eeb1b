#include "backend/tables.h"

#include <llvm/ADT/StringExtras.h>

#include "runtime/values/text.h"

namespace fairway::backend {
namespace {

std::string hexadecimal(Word word) { return "0x" + llvm::utohexstr(word, true); }

std::string text_list(const char* name, const std::vector<std::string>& literals, Lines& out) {
  if (literals.empty()) return "{}";
  out.add("constexpr const char* " + std::string(name) + "[] = {\n" + joined(literals) + "};");
  return name;
}

std::vector<std::string> spellings(const std::vector<Value>& symbols) {
  std::vector<std::string> literals;
  for (const Value symbol : symbols) literals.push_back(string_literal(text_of(symbol)));
  return literals;
}

}  // namespace

std::string_view file_name(At at) {
  const std::string_view path = at->file;
  return path.substr(path.rfind('/') + 1);
}

std::string Tables::value(Value value) {
  if (value.is_integer()) return "Value::integer(" + std::to_string(value.number()) + ')';
  if (value.is_boolean()) return value.is(kNothing) ? "kNothing" : value.truth() ? "kTrue" : "kFalse";
  return value.is_immediate() ? symbol(value) : "constant[" + std::to_string(constant_index(value)) + ']';
}

std::string Tables::symbol(Value value) {
  std::string& name = symbol_names_[value.word()];
  if (!name.empty()) return name;
  const std::string_view text = text_of(value);
  name = names_.fresh((value.is_string() ? "s_" : "m_") + std::string(text));
  const std::vector<Value>& declared = value.is_string() ? symbols_.strings() : symbols_.model_values();
  const Word rank = (value.word() & Word{Value::kIntegerLimit - 1}) >> kSymbolHashBits;
  if (rank < declared.size()) {
    symbol_lines_.add("constexpr Value " + name + (value.is_string() ? " = string_symbol(" : " = model_value_symbol(") +
                      std::to_string(rank) + ", " + string_literal(text) + ");");
  } else {
    computed_strings_.push_back(string_literal(text));
    symbol_lines_.add("constexpr Value " + name + " = Value::from_word(" + hexadecimal(value.word()) + ");");
  }
  return name;
}

std::string Tables::part(Value value) {
  if (!value.is_immediate()) return "constant_number(" + std::to_string(constant_index(value)) + ')';
  if (value.is_integer()) return value.number() >= 0 ? std::to_string(value.number()) : hexadecimal(value.word());
  return this->value(value) + ".word()";
}

size_t Tables::constant_index(Value value) {
  if (const auto known = constants_.find(value.word()); known != constants_.end()) return known->second;
  const Object& object = value.object();
  std::vector<std::string> words = {hexadecimal(Word{object.size} << 8 | static_cast<Word>(object.kind)),
                                    part(object.keys)};
  for (const Value item : object) words.push_back(part(item));
  const size_t index = constants_.size();
  constant_lines_.add("// " + std::to_string(index) + ": " + comment(to_short_text(value)));
  constant_lines_.add(joined(words) + ',');
  return constants_[value.word()] = index;
}

std::string Tables::site(At at) {
  if (at == nullptr) return "nullptr";
  const std::string file(file_name(at));
  const auto [known, is_new] = sites_.try_emplace({file, at->line, at->column, at->length}, sites_.size());
  if (is_new) {
    site_lines_.add('{' + string_literal(file) + ", " + std::to_string(at->line) + ", " + std::to_string(at->column) +
                    ", " + std::to_string(at->length) + ", " + string_literal(at->text) + "},");
  }
  return "at + " + std::to_string(known->second);
}

Lines Tables::definitions() {
  Lines out;
  const std::string strings = text_list("kStrings", spellings(symbols_.strings()), out);
  const std::string model_values = text_list("kModelValues", spellings(symbols_.model_values()), out);
  const std::string computed = text_list("kComputedStrings", computed_strings_, out);
  out.append(symbol_lines_);
  out.add("");
  if (!constants_.empty()) out.add_block("constexpr Word kConstantWords[] =", constant_lines_, "};");
  out.add("constexpr Vocabulary kVocabulary = {" +
          joined({strings, model_values, computed, constants_.empty() ? "{}" : "kConstantWords"}) + "};");
  out.add("Value constant[" + std::to_string(constants_.size() + 1) + "];");
  out.add("");
  if (!sites_.empty()) out.add_block("constexpr Site at[] =", site_lines_, "};");
  return out;
}

}  // namespace fairway::backend
