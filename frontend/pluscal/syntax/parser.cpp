#include "frontend/pluscal/syntax/parser.h"

#include <algorithm>

#include "frontend/pluscal/syntax/cursor.h"

namespace fairway::frontend::pluscal {
namespace {

using Kind = Statement::Kind;

constexpr int kDeepestStatement = 200;

class Parser {
 public:
  explicit Parser(std::vector<Token> tokens) : in_(std::move(tokens)) {}

  Algorithm parse() && {
    in_.expect("--");
    algorithm_.is_fair = in_.accept("fair");
    in_.expect("algorithm");
    if (in_.peek().kind != Token::Kind::kWord && in_.peek().kind != Token::Kind::kNumber)
      in_.fail("the algorithm's name");
    algorithm_.name = {in_.peek().text, in_.peek().span};
    in_.take();
    braces_ = in_.accept("{");
    algorithm_.variables = variables(/*may_choose=*/true);
    if (in_.accept("define")) definitions();
    while (in_.accept("macro")) algorithm_.macros.push_back(subroutine("macro"));
    while (in_.accept("procedure")) algorithm_.procedures.push_back(subroutine("procedure"));
    algorithm_.has_processes = sees_process();
    while (sees_process()) algorithm_.processes.push_back(process());
    if (in_.sees_any({"variable", "variables", "define", "macro", "procedure"})) {
      refuse(
          in_.peek().span,
          "this is out of order; an algorithm has variables, define, macros, procedures and processes, in that order");
    }
    if (!algorithm_.has_processes) {
      Routine& main = algorithm_.processes.emplace_back(Routine{.head = {{"", algorithm_.name.span}}});
      main.fairness = fairness();
      body(main);
      if (braces_) in_.expect("}");
    }
    close("algorithm");
    return std::move(algorithm_);
  }

 private:
  bool sees_process() const {
    const size_t behind_fairness = !in_.sees("fair") ? 0 : in_.peek(1).text == "+" ? 2 : 1;
    return in_.peek(behind_fairness).text == "process";
  }

  Fairness fairness() {
    return !in_.accept("fair") ? Fairness::kNone : in_.accept("+") ? Fairness::kStrong : Fairness::kWeak;
  }

  void close(std::string_view keyword) {
    if (braces_) return in_.expect("}");
    if (!in_.sees("end") || in_.peek(1).text != keyword) {
      in_.accept("end");
      in_.fail("`end " + std::string(keyword) + "`");
    }
    in_.take();
    in_.take();
  }

  void definitions() {
    if (braces_) in_.expect("{");
    algorithm_.definitions = in_.optional_expression(/*ends_at_comma=*/false);
    close("define");
    in_.expect_semicolon();
  }

  Binding binding(const char* of_what) {
    Binding result{in_.name(of_what)};
    result.is_choice = in_.accept("\\in") || in_.accept("∈");
    if (!result.is_choice && !in_.accept("=")) in_.fail("`=` or `\\in`");
    result.value = in_.expression();
    return result;
  }

  Binding variable(bool may_choose) {
    const std::string& sign = in_.peek(1).text;
    if (sign == "=" || sign == "\\in" || sign == "∈") {
      Binding result = binding("a variable");
      if (result.is_choice && !may_choose)
        refuse(result.name.span,
               "a procedure's variable starts with one value; use =, and choose with `with` in its body");
      return result;
    }
    algorithm_.uses_default_value = true;
    const Name name = in_.name("a variable");
    return {name, false, Expression::made(kDefaultValue, name.span)};
  }

  std::vector<Binding> variables(bool may_choose) {
    std::vector<Binding> result;
    if (!in_.accept("variable") && !in_.accept("variables")) return result;
    while (!in_.sees_any({"begin", "{", "define", "macro", "procedure", "process", "fair"})) {
      result.push_back(variable(may_choose));
      if (!in_.accept(",")) in_.expect_semicolon();
    }
    return result;
  }

  Routine subroutine(std::string_view keyword) {
    in_macro_ = keyword == "macro";
    Routine result{.head = {in_.name("a name")}};
    in_.expect("(");
    while (!in_.accept(")")) {
      if (!result.parameters.empty()) in_.expect(",");
      result.parameters.push_back(in_macro_ ? Binding{in_.name("a parameter")} : variable(/*may_choose=*/false));
    }
    if (!in_macro_) result.variables = variables(/*may_choose=*/false);
    body(result);
    close(keyword);
    in_.accept(";");
    in_macro_ = false;
    return result;
  }

  Routine process() {
    Routine result{.fairness = fairness()};
    in_.expect("process");
    if (braces_) in_.expect("(");
    result.head = binding("the name of a process");
    if (braces_) in_.expect(")");
    result.variables = variables(/*may_choose=*/true);
    body(result);
    close("process");
    in_.accept(";");
    return result;
  }

  void body(Routine& routine) {
    routine_ = &routine;
    in_.expect(braces_ ? "{" : "begin");
    routine.body = statements();
  }

  Block statements(bool may_be_empty = false) {
    Block block;
    while (braces_ ? !in_.sees("}") : !in_.sees_any({"end", "else", "elsif", "or"})) add_statement(block);
    if (block.empty() && !may_be_empty) in_.fail("a statement, such as `skip;`");
    return block;
  }

  Block branch(bool may_be_empty = false) {
    if (!braces_) return statements(may_be_empty);
    Block block;
    add_statement(block);
    return block;
  }

  Name label() {
    if (!in_.sees_label()) return {};
    Name name = in_.name("a label");
    in_.take();
    if (in_macro_) refuse(name.span, "a macro cannot hold a label; label its call, or make it a procedure");
    if (name.text == "Done" || name.text == "Error")
      refuse(name.span, "the translation gives pc the value \"" + name.text + "\" itself; rename this label");
    if (in_.accept("+")) {
      routine_->strong_labels.push_back(name.text);
    } else if (in_.accept("-")) {
      routine_->unfair_labels.push_back(name.text);
    }
    return name;
  }

  void descend() {
    if (++depth_ > kDeepestStatement)
      refuse(in_.peek().span, "statements are nested more than 200 deep here; move some into a procedure");
  }

  void add_statement(Block& block) {
    descend();
    const Name name = label();
    const size_t first = block.size();
    if (braces_ && in_.accept("{")) {
      for (Statement& each : statements()) block.push_back(std::move(each));
      in_.expect("}");
      in_.expect_semicolon();
    } else if (in_.sees_label()) {
      refuse(in_.peek().span, "this statement has two labels; remove one, or put `skip;` between them");
    } else {
      block.push_back(statement());
    }
    --depth_;
    if (name.text.empty()) return;
    if (block[first].is_labelled()) refuse(block[first].label.span, "this statement has two labels; remove one");
    block[first].label = name;
  }

  Statement statement() {
    const Token& first = in_.peek();
    Statement result{.span = first.span};
    result.place = "line " + std::to_string(first.line + 1) + ", column " + std::to_string(first.column + 1);
    if (in_.accept("if")) {
      conditional(result);
    } else if (in_.accept("either")) {
      result.kind = Kind::kEither;
      do result.blocks.push_back(branch());
      while (in_.accept("or"));
      if (result.blocks.size() == 1) in_.fail("`or`");
    } else if (in_.accept("while")) {
      result.kind = Kind::kWhile;
      result.expression = condition("do");
      result.blocks.push_back(branch());
    } else if (in_.accept("with")) {
      if (braces_) in_.expect("(");
      with(result);
    } else {
      simple_statement(result);
      in_.expect_semicolon();
      return result;
    }
    if (!braces_) {
      close(first.text);
      in_.expect_semicolon();
    }
    return result;
  }

  Expression condition(std::string_view keyword) {
    if (braces_) in_.expect("(");
    Expression result = in_.expression();
    in_.expect(braces_ ? ")" : keyword);
    return result;
  }

  void conditional(Statement& result) {
    result.kind = Kind::kIf;
    result.expression = condition("then");
    result.blocks.push_back(branch(/*may_be_empty=*/true));
    Block& otherwise = result.blocks.emplace_back();
    if (in_.accept("else")) {
      otherwise = branch(/*may_be_empty=*/true);
    } else if (!braces_ && in_.sees("elsif")) {
      descend();
      conditional(otherwise.emplace_back(Statement{.span = in_.take().span}));
      --depth_;
    }
  }

  /// Each binding after the first is a `with` within it.
  void with(Statement& result) {
    result.kind = Kind::kWith;
    result.binding = binding("a name");
    if (!(braces_ && in_.sees(")")) && !in_.accept(",")) in_.expect_semicolon();
    if (in_.accept(braces_ ? ")" : "do")) {
      result.blocks.push_back(branch());
      return;
    }
    descend();
    with(result.blocks.emplace_back().emplace_back(Statement{.span = in_.peek().span}));
    --depth_;
  }

  void simple_statement(Statement& result) {
    if (in_.sees_any({"await", "when", "print", "assert"})) {
      result.kind = in_.sees("print") ? Kind::kPrint : in_.sees("assert") ? Kind::kAssert : Kind::kAwait;
      in_.take();
      result.expression = in_.expression();
    } else if (in_.accept("skip")) {
      result.kind = Kind::kSkip;
    } else if (in_.accept("return")) {
      result.kind = Kind::kReturn;
    } else if (in_.accept("goto")) {
      result.kind = Kind::kGoto;
      result.target = target();
    } else if (in_.accept("call")) {
      call(result);
    } else if (in_.peek(1).text == "(") {
      result.kind = Kind::kMacro;
      callee_and_arguments(result);
    } else {
      result.kind = Kind::kAssign;
      do result.assignments.push_back(assignment());
      while (in_.accept("||") || in_.accept("‖"));
    }
  }

  Name target() {
    if (in_.peek().kind != Token::Kind::kString) return in_.name("a label");
    const Token& quoted = in_.take();
    return {quoted.text.substr(1, quoted.text.size() - 2), quoted.span};
  }

  void call(Statement& result) {
    result.kind = Kind::kCall;
    callee_and_arguments(result);
    if (std::ranges::count(routine_->callees, result.callee.text) == 0) routine_->callees.push_back(result.callee.text);
    if (!in_.sees(";") || (in_.peek(1).text != "return" && in_.peek(1).text != "goto")) return;
    in_.take();
    if (in_.take().text == "return") {
      result.kind = Kind::kTailCall;
    } else {
      result.target = target();
    }
  }

  void callee_and_arguments(Statement& result) {
    result.callee = in_.name("a name");
    in_.expect("(");
    while (!in_.accept(")")) {
      if (!result.arguments.empty() && !in_.accept(",")) in_.fail("`,` or `)`");
      result.arguments.push_back(in_.expression());
    }
  }

  Assignment assignment() {
    Name variable = in_.name("a statement");
    if (!in_.sees_any({"[", ".", ":=", "≔"})) in_.fail("`:=`");
    Expression path = in_.optional_expression();
    if (!in_.accept("≔")) in_.expect(":=");
    return {std::move(variable), std::move(path), in_.expression()};
  }

  Cursor in_;
  Algorithm algorithm_;
  Routine* routine_ = nullptr;
  bool braces_ = false;  ///< The C notation.
  bool in_macro_ = false;
  int depth_ = 0;
};

}  // namespace

Algorithm parse_algorithm(std::string_view text, size_t begin) { return Parser(tokenize(text, begin)).parse(); }

}  // namespace fairway::frontend::pluscal
