// Tree-sitter's own error recovery may mark a whole module as faulty. So a fault is located where the parser first
// got stuck; then the definition around it is blanked and the module parsed again, to find the next one.
#include "frontend/tla/syntax/grammar.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include "frontend/tla/syntax/tree_sitter.h"

namespace fairway::frontend::tla {
namespace {

constexpr int kMostErrors = 10;
constexpr int kDeepestTree = 5000;

constexpr std::string_view kDropped[] = {"all_map_to",     "bullet_conj",
                                         "bullet_disj",    "case_arrow",
                                         "case_box",       "def_eq",
                                         "double_line",    "gets",
                                         "header_line",    "label_as",
                                         "langle_bracket", "maps_to",
                                         "set_in",         "single_line",
                                         "rangle_bracket", "rangle_bracket_sub",
                                         "terminal_proof", "non_terminal_proof",
                                         "use_or_hide",    "extramodular_text"};
constexpr std::string_view kUnitKeywords[] = {"ASSUME", "AXIOM",    "CONSTANT",  "COROLLARY", "INSTANCE", "LEMMA",
                                              "LOCAL",  "VARIABLE", "RECURSIVE", "THEOREM",   "----",     "===="};

/// How far the parser came before every alternative failed. Only its log tells.
struct Progress {
  std::pair<size_t, size_t> row_and_column;
  bool stuck = false;

  static void log(void* payload, TSLogType /*type*/, const char* line) {
    auto& progress = *static_cast<Progress*>(payload);
    const llvm::StringRef message = line;
    if (std::string_view(message).starts_with("resume version")) progress.stuck = true;
    if (progress.stuck || !std::string_view(message).starts_with("process version")) return;
    const auto [row, column] = message.split("row:").second.split(", col:");
    std::pair<size_t, size_t> place;
    if (row.getAsInteger(10, place.first) || column.getAsInteger(10, place.second)) return;
    progress.row_and_column = std::max(progress.row_and_column, place);
  }
};

/// The first token that does not fit.
std::optional<size_t> find_fault(const std::string& text) {
  Progress progress;
  run_tree_sitter(text, {&progress, Progress::log}, &progress.stuck);
  if (!progress.stuck) return std::nullopt;
  size_t offset = 0;
  for (size_t row = 0; row < progress.row_and_column.first; ++row) offset = text.find('\n', offset) + 1;
  const size_t closing_line = text.find_last_not_of("=\n") + 1;
  const size_t fault =
      std::min(text.find_first_not_of(" \n", offset + progress.row_and_column.second), text.find('=', closing_line));
  // An indented closing line may have been blanked with the unit before it.
  return fault < text.size() ? std::optional(fault) : std::nullopt;
}

llvm::StringRef token_at(llvm::StringRef text) {
  const auto in_word = [](char c) { return llvm::isAlnum(c) || c == '_'; };
  if (in_word(text.front())) return text.take_while(in_word);
  if (llvm::StringRef("()[]{},").contains(text.front())) return text.take_front();
  return text.take_until([&](char c) { return llvm::isSpace(c) || (in_word(c) && text.front() != '\\'); });
}

std::string complaint(llvm::StringRef token) {
  if (std::string_view(token).starts_with("===="))
    return "syntax error: the module ends within an expression or a proof";
  if (token == "==") return "syntax error: unexpected ==; is the definition before this one complete, or is = meant?";
  if (std::string_view(token).starts_with("\"")) return "syntax error: unexpected string";
  return "syntax error: unexpected " + token.str();
}

bool starts_unit(llvm::StringRef text) {
  const llvm::StringRef line = text.split('\n').first;
  if (llvm::any_of(kUnitKeywords,
                   [&](std::string_view keyword) { return std::string_view(line).starts_with(keyword); }))
    return true;
  return !line.empty() && llvm::isAlpha(line.front()) && !std::string_view(line).starts_with("LET ") &&
         line.contains("==");
}

/// Blanks the unit that the fault belongs to: the one before, if it only shows in the heading of the next.
void blank_unit(std::string& text, size_t fault) {
  size_t begin = text.find('\n');
  size_t end = begin;
  for (; end + 1 < text.size(); end = text.find('\n', end + 1)) {
    const llvm::StringRef rest = llvm::StringRef(text).substr(end + 1);
    if (!starts_unit(rest)) continue;
    const size_t definition = rest.split('\n').first.find("==");
    if (end + 1 + (definition == llvm::StringRef::npos ? 0 : definition) >= fault) break;
    begin = end;
  }
  for (size_t i = begin; i < end; ++i) {
    if (text[i] != '\n') text[i] = ' ';
  }
}

void report_faults(const ModuleText& module, Workspace& workspace) {
  std::string text = module.text;
  size_t reported = 0;
  for (int count = 0; count < kMostErrors; ++count) {
    const std::optional<size_t> fault = find_fault(text);
    if (count > 0 && (!fault || *fault <= reported)) return;
    reported = fault.value_or(0);
    const llvm::StringRef token = token_at(llvm::StringRef(text).substr(reported));
    workspace.diagnostics.error(module.locate(workspace.sources, reported, reported + token.size()), complaint(token));
    blank_unit(text, reported);
  }
}

/// Copies the children of the cursor's node. False, with the cursor left there, at a node that lies too deep.
bool copy_children(TSTreeCursor& cursor, Tree& parent, int depth) {
  if (depth > kDeepestTree) return false;
  if (!ts_tree_cursor_goto_first_child(&cursor)) return true;
  do {
    const TSNode node = ts_tree_cursor_current_node(&cursor);
    const std::string_view type = ts_node_type(node);
    if (!ts_node_is_named(node) || llvm::is_contained(kDropped, type)) continue;
    parent.children.push_back({type, ts_node_start_byte(node), ts_node_end_byte(node), {}});
    if (!copy_children(cursor, parent.children.back(), depth + 1)) return false;
  } while (ts_tree_cursor_goto_next_sibling(&cursor));
  return ts_tree_cursor_goto_parent(&cursor);
}

}  // namespace

std::optional<Tree> run_grammar(const ModuleText& module, Workspace& workspace) {
  const OwnedTree tree = run_tree_sitter(module.text);
  if (!tree) {
    workspace.diagnostics.error(
        module.locate(workspace.sources, 0, 1),
        "this module nests lists of /\\ and \\/ more than 300 deep; split them into definitions");
    return std::nullopt;
  }
  const TSNode root = ts_tree_root_node(tree.get());
  if (ts_node_has_error(root)) {
    report_faults(module, workspace);
    return std::nullopt;
  }
  Tree file{};
  TSTreeCursor cursor = ts_tree_cursor_new(root);
  const bool copied = copy_children(cursor, file, 0);
  const uint32_t stop = ts_node_start_byte(ts_tree_cursor_current_node(&cursor));
  ts_tree_cursor_delete(&cursor);
  if (copied && file.children.size() == 1 && file[0].type == "module") return std::move(file.children[0]);
  workspace.diagnostics.error(module.locate(workspace.sources, stop, stop + 1),
                              copied ? "syntax error: a module starts with a line like ---- MODULE Name ----"
                                     : "this expression is nested more than 5000 deep; split it into definitions");
  return std::nullopt;
}

}  // namespace fairway::frontend::tla
