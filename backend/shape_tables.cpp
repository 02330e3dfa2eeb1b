#include "backend/shape_tables.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

namespace fairway::backend {
namespace {

std::string narrowest_type(const ir::Table& table) {
  if (table.held != ir::Held::kInteger) return type_name(table.held);
  for (const int bits : {8, 16, 32}) {
    const auto fits = [&](Word word) { return (word + (Word{1} << (bits - 1))) >> bits == 0; };
    if (std::ranges::all_of(table.words, fits)) return "int" + std::to_string(bits) + "_t";
  }
  return "int64_t";
}

}  // namespace

std::string entry_text(const ir::Table& table, size_t first) {
  if (table.held == ir::Held::kInteger) return std::to_string(static_cast<int64_t>(table.words[first]));
  std::vector<std::string> words;
  for (size_t i = first; i < first + words_in(table.held); ++i) {
    words.push_back(table.words[i] == 0 ? "0" : "0x" + llvm::utohexstr(table.words[i], true));
  }
  return "{{" + joined(words) + "}}";
}

std::string ShapeTables::shape(const Shape* shape) {
  if (const auto known = shapes_.find(shape); known != shapes_.end()) return known->second;
  std::vector<std::string> parts;
  for (const Shape* part : shape->parts) parts.push_back('&' + this->shape(part));
  std::string name = "kShape" + std::to_string(shapes_.size());
  constexpr const char* kKinds[] = {"kAny", "kBoolean", "kInteger", "kEnumeration", "kStruct", "kBitSet"};
  std::vector<std::string> members = {std::string("Shape::Kind::") + kKinds[static_cast<size_t>(shape->kind)],
                                      std::to_string(shape->width), std::to_string(shape->low),
                                      std::to_string(shape->high)};
  if (shape->values != nullptr) members.push_back('&' + tables_.value(*shape->values));
  if (!parts.empty()) {
    lines_.add("constexpr const Shape* " + name + "Parts[] = {" + joined(parts) + "};");
    members.push_back(name + "Parts");
  }
  lines_.add("constexpr Shape " + name + " = {" + joined(members) + "};");
  return shapes_[shape] = name;
}

std::string ShapeTables::table(const ir::Table* table) {
  std::string& name = table_names_[table];
  if (!name.empty()) return name;
  name = "kTable" + std::to_string(table_names_.size() - 1);
  std::vector<std::string> entries;
  const size_t step = table->held == ir::Held::kInteger ? 1 : words_in(table->held);
  for (size_t first = 0; first < table->words.size(); first += step) entries.push_back(entry_text(*table, first));
  lines_.add("constexpr " + narrowest_type(*table) + ' ' + name + "[] = {" + joined(entries) + "};");
  return name;
}

std::string ShapeTables::layout(const ir::PackedProgram& packed) {
  Lines variables;
  for (size_t i = 0; i < packed.layout.size(); ++i) {
    variables.add("{&" + shape(packed.layout[i].shape) + ", " + std::to_string(packed.layout[i].offset) + "},  // " +
                  comment(packed.program.info.variables[i].name));
  }
  lines_.add_block("constexpr PackedVariable kLayout[] =", std::move(variables), "};");
  return "kLayout";
}

}  // namespace fairway::backend
