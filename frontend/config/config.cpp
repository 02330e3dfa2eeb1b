#include "frontend/config/config.h"

#include <llvm/ADT/StringRef.h>

#include <variant>

#include "frontend/config/expressions.h"
#include "frontend/escapes.h"
#include "ir/diagnostics.h"
#include "runtime/report/suggestion.h"
#include "runtime/values/value.h"

namespace fairway::frontend::config {
namespace {

/// A line that asks for something that Fairway does not do.
struct Refused {};

/// The type of the member that a line fills says how the line is read.
using Target = std::variant<std::optional<Name> Config::*, std::vector<Name> Config::*, std::vector<NamePair> Config::*,
                            std::vector<Constant> Config::*, std::vector<TypeValues> Config::*,
                            std::optional<bool> Config::*, std::optional<Literal> Config::*, Refused>;

struct Keyword {
  std::string_view spelling;
  Target target;
  bool from_tlc = true;  ///< Otherwise a TLC model may use the word as a name; see Parser::at_line_end.
};

constexpr Keyword kKeywords[] = {
    {"CONSTANT", &Config::constants},
    {"CONSTANTS", &Config::constants},
    {"INIT", &Config::init},
    {"NEXT", &Config::next},
    {"SPECIFICATION", &Config::specification},
    {"INVARIANT", &Config::invariants},
    {"INVARIANTS", &Config::invariants},
    {"PROPERTY", &Config::properties},
    {"PROPERTIES", &Config::properties},
    {"CONSTRAINT", &Config::constraints},
    {"CONSTRAINTS", &Config::constraints},
    {"ACTION_CONSTRAINT", &Config::action_constraints},
    {"ACTION_CONSTRAINTS", &Config::action_constraints},
    {"SYMMETRY", &Config::symmetry},
    {"VIEW", &Config::view},
    {"ALIAS", &Config::alias},
    {"CHECK_DEADLOCK", &Config::check_deadlock},
    {"POSTCONDITION", &Config::postconditions},
    {"POSTCONDITIONS", &Config::postconditions},
    {"_PERIODIC", &Config::periodic},
    {"_POSSIBLE", &Config::possible},
    {"_RL_REWARD", Refused{}},
    {"WEAK_FAIRNESS", &Config::weak_fairness, false},
    {"STRONG_FAIRNESS", &Config::strong_fairness, false},
    {"LEADS_TO", &Config::leads_to, false},
    {"EXPECTS", &Config::expects, false},
    {"ALWAYS_POSSIBLE", &Config::always_possible, false},
    {"CLASS", &Config::class_name, false},
    {"TYPE", &Config::types, false},
    {"TYPES", &Config::types, false},
    {"MAX_SIZE", &Config::max_size, false},
    {"MAX_INT", &Config::max_int, false},
    {"INPUT", &Config::inputs, false},
    {"AXIOM", &Config::axioms, false},
    {"MAX_OBJECTS", &Config::max_objects, false},
};

/// Thrown once a fault is reported; reading goes on at the next keyword.
struct Abandon {};

class Parser {
 public:
  Parser(const SourceFile& file, std::vector<Token> tokens, const Model& model, ir::Diagnostics& diagnostics)
      : file_(file), tokens_(std::move(tokens)), model_(model), diagnostics_(diagnostics) {}

  Config parse() {
    while (peek().kind != Token::Kind::kEnd) {
      try {
        const Keyword* line = keyword();
        if (line == nullptr) expected("a keyword such as CONSTANT, SPECIFICATION, INIT, NEXT or INVARIANT");
        heading_ = &take();
        std::visit([this](auto target) { fill(target); }, line->target);
      } catch (const Abandon&) {
        while (!at_line_end()) take();
      }
    }
    return std::move(config_);
  }

 private:
  const Token& peek(size_t ahead = 0) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }
  const Token& take() { return tokens_[std::min(next_++, tokens_.size() - 1)]; }
  bool sees(std::string_view symbol, size_t ahead = 0) const {
    return peek(ahead).kind == Token::Kind::kSymbol && peek(ahead).text == symbol;
  }
  bool sees_expression() const { return peek().kind == Token::Kind::kExpression; }
  bool accept(std::string_view symbol) {
    if (!sees(symbol)) return false;
    take();
    return true;
  }
  void expect(const std::string& symbol) {
    if (!accept(symbol)) expected(symbol);
  }

  [[noreturn]] void abandon(At at, std::string message) {
    diagnostics_.config_error(at, std::move(message));
    throw Abandon{};
  }
  // After CONSTANT, it has been taken for a name already.
  std::string misspelt_keyword() const {
    const std::string here = keyword() == nullptr ? suggestion(peek().text, keywords()) : "";
    const Token& before = tokens_[std::clamp<size_t>(next_, 1, tokens_.size()) - 1];
    const bool looks_like_one =
        &before != heading_ && std::ranges::none_of(before.text, [](char c) { return c >= 'a' && c <= 'z'; });
    return here.empty() && looks_like_one ? suggestion(before.text, keywords()) : here;
  }
  [[noreturn]] void expected(const std::string& what) {
    const bool ended = peek().kind == Token::Kind::kEnd;
    abandon(ended && heading_ != nullptr ? tokens_[tokens_.size() - 2].at : peek().at,
            "expected " + what + ", but " + (ended ? "the file ends" : "found " + peek().text) + misspelt_keyword());
  }

  const Keyword* keyword(size_t ahead = 0) const {
    if (peek(ahead).kind != Token::Kind::kWord) return nullptr;
    const auto* found = std::ranges::find(kKeywords, peek(ahead).text, &Keyword::spelling);
    return found == std::end(kKeywords) ? nullptr : found;
  }
  bool is_last_of_line(size_t ahead) const {
    return peek(ahead + 1).kind == Token::Kind::kEnd || keyword(ahead + 1) != nullptr;
  }
  bool is_assigned(size_t ahead) const {
    return peek(ahead).kind == Token::Kind::kWord &&
           (sees("=", ahead + 1) || sees("<-", ahead + 1) || sees("(", ahead + 1) || sees("!", ahead + 1));
  }
  bool starts_row() const { return next_ == 0 || tokens_[next_ - 1].at->line != peek().at->line; }

  /// Whether a list of items ends here. TLC would take any word but its own keywords for one more item, so a keyword
  /// of ours ends the list only where that reading makes no valid configuration.
  bool at_line_end() const {
    const Keyword* word = keyword();
    if (word == nullptr) return peek().kind == Token::Kind::kEnd;
    if (word->from_tlc) return true;
    if (is_assigned(0)) return false;
    if (peek(1).kind == Token::Kind::kNumber || (is_assigned(1) && sees("=", 2))) return true;
    // `INVARIANT TYPE` is meant to check something, also in a model that has no TYPE.
    const bool would_say_nothing = is_last_of_line(0) && !starts_row();
    return !model_.defines(peek().text) && !would_say_nothing;
  }

  /// Where exactly one word is due, TLC takes even a keyword for it, as in `INIT INIT` and `Phases = {INIT, NEXT}`.
  bool is_name_here() const {
    if (peek().kind != Token::Kind::kWord) return false;
    const Keyword* word = keyword();
    if (word == nullptr || !word->from_tlc || model_.defines(peek().text)) return true;
    return is_last_of_line(0) || peek(1).kind != Token::Kind::kWord || (is_assigned(1) && !starts_row());
  }

  Name name() {
    if (!sees_expression() && !is_name_here()) expected("a name");
    const Token& first = take();
    Name result{first.text, first.at, &file_, first.begin, first.end, first.kind == Token::Kind::kExpression};
    while (accept("!")) result.text += "!" + take().text;
    return result;
  }

  Name name_or_operator() {
    if (peek().kind != Token::Kind::kSymbol || sees("=") || sees(",") || sees("<-")) return name();
    const Token& symbol = take();
    return {symbol.text, symbol.at};
  }

  Literal integer() {
    if (peek().kind != Token::Kind::kNumber) expected("a number");
    const Token& token = take();
    int64_t number = 0;
    if (llvm::StringRef(token.text).getAsInteger(10, number) || !Value::fits(number)) {
      abandon(token.at, "this number is too large; integers lie between -2^61 and 2^61 - 1");
    }
    return {Literal::Kind::kInteger, token.at, number, {}, {}};
  }

  std::vector<Literal> literals_until(const std::string& closing, int depth) {
    std::vector<Literal> elements;
    while (!accept(closing)) {
      if (!elements.empty() && !accept(",")) expected(", or " + closing);
      elements.push_back(literal(depth + 1));
    }
    return elements;
  }

  Literal literal(int depth = 0) {
    constexpr int kDeepest = 200;
    const Token& token = peek();
    if (depth > kDeepest) abandon(token.at, "these sets are nested more than 200 deep");
    if (token.kind == Token::Kind::kNumber) {
      Literal low = integer();
      if (!accept("..")) return low;
      return {Literal::Kind::kRange, token.at, 0, {}, {low, integer()}};
    }
    if (accept("{")) return {Literal::Kind::kSet, token.at, 0, {}, literals_until("}", depth)};
    if (token.kind == Token::Kind::kString) {
      take();
      return {Literal::Kind::kString, token.at, 0, model_.is_dafny ? unescaped(token.text) : token.text, {}};
    }
    if (token.kind != Token::Kind::kWord) {
      expected("a number, string, name or set (for any other value, define it in the model and use <-)");
    }
    if (token.text != "TRUE" && token.text != "FALSE") return {Literal::Kind::kName, token.at, 0, name().text, {}};
    return {Literal::Kind::kBoolean, token.at, take().text == "TRUE" ? 1 : 0, {}, {}};
  }

  void read(Name& into) { into = name(); }
  void read(NamePair& into) { into = {name(), name()}; }
  void read(Literal& into) { into = integer(); }

  void read(bool& into) {
    const std::string upper = llvm::StringRef(peek().text).upper();
    if (upper != "TRUE" && upper != "FALSE") expected("TRUE or FALSE");
    take();
    into = upper == "TRUE";
  }

  void read(TypeValues& into) {
    into.type = name();
    const bool replaces = accept("<-");
    if (!replaces) expect("=");
    if (replaces || sees_expression()) {
      into.replacement = name();
      into.values.at = into.replacement->at;
    } else {
      into.values = literal();
    }
  }

  void read(Constant& into) {
    into.name = name_or_operator();
    if (accept("(")) into.arguments = literals_until(")", 0);
    const bool replaces = into.arguments.empty() && accept("<-");
    if (!replaces && !accept("=")) expected("= or <- after " + into.name.text);
    if (accept("[")) {
      into.module = name();
      expect("]");
    }
    if (replaces && peek().text == "BOOLEAN") {
      const At at = take().at;
      into.value = {Literal::Kind::kSet,
                    at,
                    0,
                    {},
                    {{Literal::Kind::kBoolean, at, 0, {}, {}}, {Literal::Kind::kBoolean, at, 1, {}, {}}}};
    } else if (sees_expression() || (replaces && peek().text != "TRUE" && peek().text != "FALSE")) {
      into.replacement = name_or_operator();
    } else if (model_.is_dafny && accept("*")) {
      into.is_open = true;
    } else {
      into.value = literal();
    }
  }

  template <class Item>
  void fill(std::optional<Item> Config::*member) {
    if (config_.*member) abandon(heading_->at, heading_->text + " is given twice; remove one");
    Item item{};
    read(item);
    config_.*member = std::move(item);
  }

  template <class Item>
  void fill(std::vector<Item> Config::*member) {
    while (!at_line_end()) {
      Item item{};
      read(item);
      (config_.*member).push_back(std::move(item));
      accept(",");
    }
  }

  void fill(Refused /*line*/) {
    if (at_line_end()) return;
    abandon(heading_->at, "Fairway does not check " + heading_->text + "; remove this line to check the rest");
  }

  const SourceFile& file_;
  std::vector<Token> tokens_;
  const Model& model_;
  ir::Diagnostics& diagnostics_;
  size_t next_ = 0;
  const Token* heading_ = nullptr;
  Config config_;
};

}  // namespace

std::vector<std::string> keywords() {
  std::vector<std::string> all;
  for (const Keyword& each : kKeywords) all.emplace_back(each.spelling);
  return all;
}

Config parse(const SourceFile& file, Sources& sources, ir::Diagnostics& diagnostics, const Model& model) {
  std::vector<Token> tokens = tokenise(file, sources, diagnostics);
  if (model.is_dafny) tokens = join_expressions(tokens, file, sources);
  return Parser(file, std::move(tokens), model, diagnostics).parse();
}

}  // namespace fairway::frontend::config
