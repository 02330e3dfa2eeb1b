#include "backend/cpp/declarations.h"

#include "backend/cpp/text.h"
#include "runtime/typed/constant_text.h"

namespace fairway::backend {
namespace {

std::string vocabulary(const Symbols& symbols) {
  std::string text = "// The model's strings and model values, in the order in which they compare.\n";
  const auto list = [&](const std::string& name, const std::vector<Value>& all) -> std::string {
    std::vector<std::string> literals;
    for (const Value symbol : all) literals.push_back(string_literal(text_of(symbol)));
    if (!all.empty()) text += "inline constexpr const char* " + name + "[] = {" + joined(literals) + "};\n";
    return all.empty() ? "{}" : name;
  };
  const std::string strings = list("kStrings", symbols.strings());
  const std::string model_values = list("kModelValues", symbols.model_values());
  return text + "inline constexpr Vocabulary kVocabulary = {" + strings + ", " + model_values + "};\n" +
         "constexpr Word text(const char* spelled) { return kVocabulary.string(spelled); }\n"
         "constexpr Word model_value(const char* name) { return kVocabulary.model_value(name); }\n"
         "template <class T>\nT constant(const char* spelled) { return as<T>(parse_constant(kVocabulary, spelled)); "
         "}\n";
}

std::string enumeration(const Spelling& type) {
  std::string lines;
  for (const auto& [symbol, member] : type.members)
    lines += member.name + (symbol.is_string() ? " = model::text(" : " = model::model_value(") +
             string_literal(text_of(symbol)) + "),\n";
  return '\n' + tall_block("enum class " + type.text + " : Word", lines) + ";\n";
}

class RecordWriter {
 public:
  explicit RecordWriter(Unit& unit) : unit_(unit), types_(unit.spellings()) {}

  std::string text() && {
    std::string forward;
    std::string structs;
    for (const Spelling* record : types_.records()) {
      forward += "struct " + record->text + ";\n";
      const std::string members = accessors(*record) + builders(*record);
      structs += '\n' + std::exchange(keys_, {}) +
                 tall_block("struct " + record->text + " : Record<" + record->text + '>', members) + ";\n";
    }
    return (forward.empty() ? "" : '\n' + forward) + structs + (fields_.empty() ? "" : '\n' + fields_);
  }

 private:
  std::string accessor(const std::string& name, const char* function, Value key, const Spelling* type) {
    return type->text + ' ' + name + "(Line line = __builtin_LINE()) const { return Record::" + function + '<' +
           type->text + ">(" + types_.field_key(key) + ", line); }\n";
  }

  std::string accessors(const Spelling& record) {
    std::string text;
    for (const auto& [key, member] : record.members) {
      text += accessor(member.name, "field", key, member.type);
      if (key.is(record.tag_key)) text += accessor("constructor", "tag", key, member.type);
    }
    return text;
  }

  std::string builders(const Spelling& record) {
    std::string text;
    for (const auto& [variant, name] : record.builders) {
      const std::string stem = name == "of" ? "" : camel_case(name);
      const std::string fields = "Fields_" + name;
      const Constant keys = {unit_.fresh_name('k' + record.text + stem + "Keys"), types_.any, variant.keys};
      keys_ += keys.definition();
      text += "struct " + fields + ";\nstatic " + record.text + ' ' + name + "(const " + fields +
              "& fields) { return Record::make(" + keys.name + ", &fields); }\n";
      std::vector<std::string> members;
      for (const Value key : variant.keys.object())
        members.push_back(types_.stored(record.members.at(key).type)->text + ' ' + record.members.at(key).name + ';');
      fields_ += "struct " + record.text + "::" + fields + " { " + joined(members, " ") + " };\n";
    }
    return text;
  }

  Unit& unit_;
  Spellings& types_;
  std::string keys_;
  std::string fields_;
};

void list_storage(const PartLayout& part, std::vector<std::string>& entries) {
  using Form = typed::Storage::Kind;
  if (part.kind == Form::kArray || part.kind == Form::kRecord) {
    entries.push_back((part.kind == Form::kArray ? "array_on(" : "record_with(") +
                      string_literal(typed::constant_text(part.keys)) + ')');
  } else {
    entries.emplace_back(part.kind == Form::kCell      ? "cell()"
                         : part.kind == Form::kMembers ? "members()"
                         : part.kind == Form::kEntries ? "entries()"
                                                       : "counts()");
  }
  for (const PartLayout& inner : part.parts) list_storage(inner, entries);
}

std::string call_of(const Unit& unit, const Routine* routine) {
  std::vector<std::string> args;
  if (routine->takes_current) args.emplace_back("s");
  if (routine->takes_next) args.emplace_back("next");
  if (routine->is_command) args.emplace_back("out");
  return unit.name_of(routine) + '(' + joined(args) + ");\n";
}

}  // namespace

std::string write_declarations(Unit& unit) {
  const std::string records = RecordWriter(unit).text();
  std::string text = vocabulary(unit.symbols());
  for (const Spelling* type : unit.spellings().enums()) {
    if (!type->members.empty() || (type->text != "Field" && type->text != "Text" && type->text != "ModelValue"))
      text += enumeration(*type);
  }
  std::string members;
  for (const Spelling::Member& member : unit.state()) members += member.type->text + ' ' + member.name + ";\n";
  return text + records + '\n' + tall_block("struct State", members) + ";\n\nenum class Action { " +
         joined(unit.actions()) + " };\n";
}

std::string write_code(Unit& unit, const Layout& layout) {
  const TypedProgram& program = unit.program();
  std::string storage;
  for (size_t i = 0; i < layout.variables.size(); ++i) {
    std::vector<std::string> entries;
    list_storage(layout.variables[i], entries);
    storage += joined(entries) + ",  // " + unit.state()[i].name + '\n';
  }
  const std::string current = "const State& s = *static_cast<const State*>(state);\n";
  std::string cases;
  for (size_t i = 0; i < program.queries.size(); ++i)
    cases += "case " + std::to_string(i) + ": return " + call_of(unit, program.queries[i]);
  const std::string evaluate = current + "const State& next = *static_cast<const State*>(next_state);\n" +
                               tall_block("switch (query)", cases + "default: return false;\n") + '\n';
  const std::string members =
      ".vocabulary = &kVocabulary,\n.layout = {.variables = " + std::string(storage.empty() ? "{}" : "kLayout") +
      ", .words = " + std::to_string(layout.words) + ", .cell_bits = " + std::to_string(layout.cell_bits) + "},\n" +
      block(".initial = [](Steps& out)", call_of(unit, program.init)) + ",\n" +
      tall_block(".successors = [](const void* state, Steps& out)", current + call_of(unit, program.next)) + ",\n" +
      tall_block(".evaluate = [](fairway::Query query, const void* state, const void* next_state) -> Any", evaluate) +
      ",\n";
  return (storage.empty() ? "" : tall_block("constexpr Storage kLayout[] =", storage) + ";\n\n") +
         tall_block("constexpr Code kCode =", members) + ";\n";
}

}  // namespace fairway::backend
