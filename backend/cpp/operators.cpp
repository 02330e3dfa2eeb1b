#include "backend/cpp/operators.h"

#include <algorithm>
#include <stdexcept>

#include "backend/cpp/text.h"
#include "backend/types/rules.h"
#include "ir/natives.h"
#include "ir/primitives.h"
#include "ir/walk.h"

namespace fairway::backend {
namespace {

using ir::Op;
using typed::Doing;
using Form = Spelling::Form;

/// An operation that is a method of its first operand; `name` is that of its runtime function.
struct Method {
  enum Result : uint8_t { kSelf, kItem, kTruth, kInteger, kKeys, kItems };

  std::string_view name;
  std::string_view method;
  Form receiver;
  Result result;
  Doing doing = Doing::kOther;
};

constexpr Method kMethods[] = {
    {"is_subset", "is_subset_of", Form::kSet, Method::kTruth, Doing::kMember},
    {"set_difference", "without", Form::kSet, Method::kSelf},
    {"cardinality", "size", Form::kSet, Method::kInteger},
    {"domain", "domain", Form::kMap, Method::kKeys},
    {"values_of", "values", Form::kMap, Method::kItems},
    {"sum_of_values", "total", Form::kMap, Method::kInteger},
    {"merge_functions", "or_else", Form::kMap, Method::kSelf},
    {"bag_plus", "plus", Form::kMap, Method::kSelf},
    {"bag_minus", "minus", Form::kMap, Method::kSelf},
    {"length", "length", Form::kSequence, Method::kInteger},
    {"head", "head", Form::kSequence, Method::kItem},
    {"tail", "tail", Form::kSequence, Method::kSelf},
    {"append", "append", Form::kSequence, Method::kSelf},
    {"concat", "concat", Form::kSequence, Method::kSelf},
    {"sub_sequence", "from_to", Form::kSequence, Method::kSelf},
    {"item_at", "at", Form::kSequence, Method::kItem, Doing::kLookUp},
    {"slice", "slice", Form::kSequence, Method::kSelf},
    {"replace_item", "replace", Form::kSequence, Method::kSelf, Doing::kUpdate},
};

/// Computing it cannot fail, and does nothing else.
bool is_total(const Term& term) {
  if (term.op() == Op::kRef) return term.variable->kind != Variable::Kind::kLazy;
  const bool only_builds = term.is_literal() || term.op() == Op::kTuple || term.op() == Op::kRecord;
  return only_builds && std::ranges::all_of(term.args, [](const Term* arg) { return is_total(*arg); });
}

bool has_key_surely(const Term& function, const Term& key) {
  return function.type->sorts == Type::kFunction && function.type->has_fixed_domain() &&
         is_surely_in(key, *function.type->domain);
}

/// A variable, or a part of one that it surely has.
bool is_path(const Term& term) {
  return term.op() == Op::kRef || (term.op() == Op::kApply && is_path(term[0]) && is_total(term[1]));
}

class OperatorWriter {
 public:
  OperatorWriter(const Term& term, ExpressionWriter& writer)
      : term_(term), writer_(writer), types_(writer.unit().spellings()) {}

  Code write() {
    switch (term_.op()) {
      case Op::kEqual: return equality();
      case Op::kEquivalent:
        return comparison(writer_.code(term_[0], types_.truth), "==", "!=", writer_.code(term_[1], types_.truth), "");
      case Op::kLess: return ordering("<", ">=");
      case Op::kLessEqual: return ordering("<=", ">");
      case Op::kAdd: return arithmetic(" + ", Code::kSum);
      case Op::kSubtract: return arithmetic(" - ", Code::kSum);
      case Op::kMultiply: return arithmetic(" * ", Code::kProduct);
      case Op::kDivide: return arithmetic(" / ", Code::kProduct);
      case Op::kModulo: return arithmetic(" % ", Code::kProduct);
      case Op::kNegate:
        return {'-' + object(0).at(Code::kAtom) + note(Doing::kArithmetic, false), types_.integer, Code::kSum};
      case Op::kUnion: return set_operator(" | ");
      case Op::kIntersection: return set_operator(" & ");
      case Op::kRange: return {"integers(" + arguments(0) + note() + ')', types_.set_of(types_.integer)};
      case Op::kIn: return membership();
      case Op::kSet:
      case Op::kTuple: return listing();
      case Op::kRecord: return record();
      case Op::kPair: return built(types_.map, "::pair(" + arguments(0) + ')');
      case Op::kApply: return look_up(term_[0], term_[1]);
      case Op::kTag: return tag();
      case Op::kBigUnion: return from_value("union_of_all(" + arguments(0));
      case Op::kSelections: return from_value("all_selections(" + arguments(0));
      case Op::kExcept:
      case Op::kPut: return update();
      case Op::kFail:
        return from_value("fairway::fail_with(" + joined({string_literal(term_.source->text), values(), "here()"}));
      case Op::kRecordSet:
      case Op::kProduct:
        return from_value("fairway::product_set(" +
                          joined({term_.op() == Op::kProduct ? "fairway::kNothing"
                                                             : writer_.constant(term_.source->value, types_.any).text,
                                  values(), "here()"}));
      default: return ir::is_loop(term_.op()) ? loop() : runtime_call();
    }
  }

 private:
  std::string note(Doing doing = Doing::kOther, bool is_likely = true) { return writer_.note(term_, doing, is_likely); }

  std::string arguments(size_t first, const Term* of = nullptr) {
    std::vector<std::string> texts;
    for (const Term* arg : std::span((of != nullptr ? *of : term_).args).subspan(first))
      texts.push_back(writer_.code(*arg).text);
    return joined(texts);
  }

  std::string value(const Term& term) {
    const Code code = writer_.code(term);
    const bool is_class =
        code.type->form != Form::kTruth && code.type->form != Form::kNumber && code.type->form != Form::kEnum;
    return is_class ? code.text : "Any(" + code.text + ')';
  }

  std::string values() {
    std::vector<std::string> texts;
    for (const Term* arg : term_.args) texts.push_back("Value(" + value(*arg) + ')');
    return texts.empty() ? "{}" : "{{" + joined(texts) + "}}";
  }

  // An operand of a class, so that C++ takes our operator and not its own.
  Code object(size_t index) {
    const Code code = writer_.code(term_[index]);
    if (code.type->form != Form::kTruth && code.type->form != Form::kNumber && code.type->form != Form::kEnum)
      return code;
    return code.type == types_.number ? Code{"Int(" + code.text + ')', types_.integer}
                                      : Code{"Any(" + code.text + ')', types_.any};
  }

  std::pair<Code, Code> operands() {
    const bool has_object = !term_[1].is_literal() && term_[0].is_literal() && term_[0].source->value.is_integer();
    if (has_object) return {writer_.code(term_[0]), object(1)};
    return {object(0), writer_.code(term_[1])};
  }

  Code comparison(const Code& a, const std::string& sign, const std::string& opposite, const Code& b,
                  const std::string& note) {
    const auto with = [&](const std::string& each) {
      return a.at(Code::kSum) + ' ' + each + ' ' + b.at(Code::kSum) + note;
    };
    return {with(sign), types_.truth, Code::kComparison, with(opposite)};
  }

  Code ordering(const char* sign, const char* opposite) {
    const auto [a, b] = operands();
    return comparison(
        a, sign, opposite, b,
        note(Doing::kOrder, !term_[0].type->is_surely(Type::kInteger) || !term_[1].type->is_surely(Type::kInteger)));
  }

  Code arithmetic(const char* sign, Code::Level level) {
    const auto [a, b] = operands();
    const bool may_fail = term_.op() == Op::kDivide || term_.op() == Op::kModulo ||
                          !term_[0].type->is_surely(Type::kInteger) || !term_[1].type->is_surely(Type::kInteger);
    return {a.at(level) + sign + b.at(static_cast<Code::Level>(level + 1)) + note(Doing::kArithmetic, may_fail),
            types_.integer, level};
  }

  Code equality() {
    const Code a = writer_.code(term_[0]);
    const Code b = writer_.code(term_[1]);
    const Type& type = *term_[0].type;
    const bool is_mixed = type.is_loose || std::popcount(static_cast<unsigned>(type.sorts & ~Type::kModelValue)) > 1;
    const auto is_own = [](const Code& code) {
      return code.type->form == Form::kEnum || code.type->form == Form::kTruth || code.type->form == Form::kNumber;
    };
    const auto enum_of = [](const Code& code) {
      return code.type->form == Form::kStored ? code.type->item : code.type;
    };
    // Between two enums, or two of C++'s own types, `==` is the built-in one, which only compares words.
    const bool is_built_in = (is_own(a) && is_own(b)) || (enum_of(a)->form == Form::kEnum && enum_of(a) == enum_of(b));
    const bool is_right = !is_mixed && enum_of(a) == enum_of(b) && (is_own(a) || is_own(b));
    if (!is_built_in || is_right)
      return comparison(a, "==", "!=", b, is_built_in ? "" : note(Doing::kCompare, is_mixed));
    return {"equal(" + joined({a.text, b.text}) + note(Doing::kCompare, is_mixed) + ')', types_.truth};
  }

  Code set_operator(const char* sign) {
    const Code a = writer_.receiver(term_[0], types_.set);
    return {a.text + sign + writer_.code(term_[1]).at(Code::kAtom) + note(), a.type, Code::kUnion};
  }

  Code membership() {
    const Term& set = term_[1];
    const bool is_plain = set.args.empty() || writer_.is_computed(set);
    const std::string mark = note(Doing::kMember);
    if (!is_plain && set.op() == Op::kRange)
      return {"within(" + writer_.code(term_[0]).text + ", " + arguments(0, &set) + mark + ')', types_.truth};
    const bool is_domain = !is_plain && set.op() == Op::kDomain;
    const Code receiver = is_domain ? writer_.receiver(set[0], types_.map) : writer_.receiver(set, types_.set);
    return {receiver.text + (is_domain ? ".has(" : ".contains(") + writer_.code(term_[0]).text + mark +
                (is_domain ? writer_.note(set, Doing::kOther, false) : "") + ')',
            types_.truth};
  }

  Code built(const Spelling* fallback, const std::string& call) {
    const Spelling* type = writer_.type_of(term_);
    if (type->form != fallback->form && !(type->is_function() && fallback->is_function())) type = fallback;
    return {type->text + call, type};
  }

  Code listing() {
    const std::string call = term_.args.empty() ? "::of()" : "::of({" + arguments(0) + "})";
    const Spelling* type = writer_.type_of(term_);
    if (type->form == Form::kTuple && term_.op() == Op::kTuple && type->members.size() == term_.args.size())
      return {type->text + call, type};
    return built(term_.op() == Op::kSet ? types_.set : types_.sequence, call);
  }

  Code record() {
    const Spelling* type = writer_.type_of(term_);
    const Variant variant = variant_of(term_);
    const auto builder = std::ranges::find_if(type->builders, [&](const auto& each) { return each.first == variant; });
    if (builder == type->builders.end())
      return built(types_.map, "::on(" + writer_.constant(variant.keys, types_.any).text + ", {" + arguments(0) + "})");
    std::vector<std::string> fields;
    for (size_t i = 0; i < term_.args.size(); ++i) {
      const Spelling::Member& member = type->members.at(variant.keys.object()[i]);
      fields.push_back('.' + member.name + " = " + writer_.code(term_[i], types_.stored(member.type)).text);
    }
    return {type->text + "::" + builder->second + "({" + joined(fields) + "})", type};
  }

  static const Spelling::Member* member_at(const Code& whole, const Term& key) {
    if ((whole.type->form != Form::kRecord && whole.type->form != Form::kTuple) || !key.is_literal()) return nullptr;
    const auto member = whole.type->members.find(key.source->value);
    return member != whole.type->members.end() ? &member->second : nullptr;
  }

  Code as_function(const Code& code) const {
    return code.type->is_function() ? Code{code.at(Code::kAtom), code.type}
                                    : Code{"as<" + types_.map->text + ">(" + code.text + ')', types_.map};
  }

  Code look_up(const Term& function, const Term& key) {
    const Code whole = writer_.code(function);
    const bool may_fail = !has_key_surely(function, key);
    if (const Spelling::Member* member = member_at(whole, key)) {
      const std::string name =
          whole.type->form == Form::kRecord ? member->name : "get<" + std::to_string(key.source->value.number()) + '>';
      return {whole.at(Code::kAtom) + '.' + name + '(' + note(Doing::kField, may_fail) + ')', member->type};
    }
    const Code receiver = as_function(whole);
    // Two brackets in a row would start an attribute.
    const std::string index = writer_.code(key).text;
    return {receiver.text + '[' + (index.starts_with('[') ? '(' + index + ')' : index) +
                note(Doing::kLookUp, may_fail) + ']',
            receiver.type->item};
  }

  Code tag() {
    const Code whole = writer_.code(term_[0]);
    const Spelling::Member* member = member_at(whole, term_[1]);
    if (member != nullptr && whole.type->tag_key.is(term_[1].source->value))
      return {whole.at(Code::kAtom) + ".constructor(" + note(Doing::kField) + ')', member->type};
    return {"constructor_of(" + joined({whole.text, writer_.code(term_[1]).text}) + note(Doing::kField) + ')',
            types_.any};
  }

  // EXCEPT does not compute the new item if the key is absent, so the item is an argument only where nobody can tell.
  Code update() {
    Code whole = writer_.code(term_[0]);
    const Spelling::Member* member = member_at(whole, term_[1]);
    whole = member != nullptr ? Code{whole.at(Code::kAtom), whole.type} : as_function(whole);
    const bool is_field = member != nullptr && whole.type->form == Form::kRecord;
    const std::string key = is_field ? types_.field_key(term_[1].source->value) : writer_.code(term_[1]).text;
    const std::string mark = note(Doing::kUpdate, term_[0].type->sorts != Type::kFunction || term_[0].type->is_loose);
    if (term_.op() == Op::kPut)
      return {whole.text + ".put(" + key + mark + ", " + writer_.code(term_[2]).text + ')', whole.type};
    const bool can_repeat = term_.variable->uses == 0 || (is_path(term_[0]) && is_total(term_[1]));
    if (can_repeat && (has_key_surely(term_[0], term_[1]) || (term_.variable->uses == 0 && is_total(term_[2])))) {
      writer_.substitute(term_.variable,
                         [self = *this]() mutable { return self.look_up(self.term_[0], self.term_[1]); });
      return {whole.text + ".with(" + key + mark + ", " + writer_.code(term_[2]).text + ')', whole.type};
    }
    const Spelling* old = member != nullptr ? member->type : whole.type->item;
    const std::string method = member != nullptr ? ".update<" + old->text + ">(" : ".update(";
    return {whole.text + method + key + mark + ", " + writer_.lambda(term_, old, types_.any) + ')', whole.type};
  }

  // [x \in S |-> f[x]], which is how TLA+ takes a key out of a function.
  bool is_restriction() const {
    const Term& body = term_.body();
    return term_.op() == Op::kFunction && body.op() == Op::kApply && body[1].op() == Op::kRef &&
           body[1].variable == term_.variable && body[0].op() == Op::kRef && is_total(body[0]) &&
           body[0].variable != term_.variable && !term_[0].is_literal();
  }

  Code loop() {
    if (is_restriction()) {
      const Code function = writer_.receiver(term_.body()[0], types_.map);
      return {function.text + ".restricted_to(" + writer_.code(term_[0]).text + writer_.note(term_[0], Doing::kLoop) +
                  writer_.note(term_.body(), Doing::kLookUp) + ')',
              function.type};
    }
    const Code set = writer_.receiver(term_[0], types_.set);
    const bool is_test = term_.op() != Op::kImage && term_.op() != Op::kFunction;
    const std::string marks = writer_.note(term_[0], Doing::kLoop) + (term_.op() == Op::kPick ? note() : "");
    const std::string call =
        '(' + marks + writer_.lambda(term_, set.type->item, is_test ? types_.truth : types_.any) + marks + ')';
    switch (term_.op()) {
      case Op::kForall: return {set.text + ".all" + call, types_.truth};
      case Op::kExists: return {set.text + ".any" + call, types_.truth};
      case Op::kPick: return {set.text + ".choose" + call, set.type->item};
      case Op::kFilter: return {set.text + ".where" + call, set.type};
      default: {
        const Spelling* result = writer_.type_of(term_);
        return {set.text + (term_.op() == Op::kImage ? ".image<" : ".tabulate<") + result->text + '>' + call, result};
      }
    }
  }

  Code method_call(const Method& method) {
    const Code self = writer_.receiver(term_[0], method.receiver == Form::kSet   ? types_.set
                                                 : method.receiver == Form::kMap ? types_.map
                                                                                 : types_.sequence);
    const std::string text =
        self.text + '.' + std::string(method.method) + '(' + arguments(1) + note(method.doing) + ')';
    switch (method.result) {
      case Method::kSelf: return {text, self.type};
      case Method::kItem: return {text, self.type->item};
      case Method::kTruth: return {text, types_.truth};
      case Method::kInteger: return {text, types_.integer};
      default: return {text, types_.set_of(method.result == Method::kKeys ? self.type->key : self.type->item)};
    }
  }

  // `call` lacks its closing parenthesis.
  Code from_value(const std::string& call) {
    const Spelling* type = term_.type != nullptr ? writer_.type_of(term_) : types_.any;
    return {"as<" + type->text + ">(" + call + note() + "))", type};
  }

  Code runtime_call() {
    const ir::Native* native = ir::runtime_function(*term_.source);
    if (native == nullptr)
      throw std::logic_error("the back end cannot write " + std::string(ir::info(term_.op()).name));
    if (const Method* method = std::ranges::find(kMethods, native->name, &Method::name); method != std::end(kMethods))
      return method_call(*method);
    std::vector<std::string> args;
    for (size_t i = 0; i < term_.args.size(); ++i) {
      const ir::Held held = native->parameters[i];
      args.push_back(held == ir::Held::kValue     ? value(term_[i])
                     : held == ir::Held::kBoolean ? writer_.code(term_[i], types_.truth).text
                                                  : "number(" + writer_.code(term_[i]).text + ')');
    }
    args.emplace_back("here()");
    const std::string call = "fairway::" + std::string(native->name) + '(' + joined(args);
    Code code = native->result == ir::Held::kValue     ? from_value(call)
                : native->result == ir::Held::kBoolean ? Code{call + note() + ')', types_.truth}
                                                       : Code{"Int(" + call + note() + "))", types_.integer};
    if (native->has_effects) code.text = "(before_effect(), " + code.text + ')';
    return code;
  }

  const Term& term_;
  ExpressionWriter& writer_;
  Spellings& types_;
};

}  // namespace

Code write_operator(const Term& term, ExpressionWriter& writer) { return OperatorWriter(term, writer).write(); }

}  // namespace fairway::backend
