#include "frontend/tla/lower/claims.h"

#include "runtime/report/suggestion.h"

namespace fairway::frontend::tla {

std::optional<Target> Claims::target(const config::Name& name, const char* keyword, Level limit) {
  std::optional<Target> found = find_configured(root_, name.text);
  if (!found) {
    // In a list of names, a misspelt keyword is taken for one more.
    std::vector<std::string> known = root_.contents.known_names();
    for (std::string& word : config::keywords()) known.push_back(std::move(word));
    diagnostics_.config_error(name.at,
                              name.text + " is not defined in the module " + root_.name + suggestion(name.text, known));
    return std::nullopt;
  }
  const Override* line = overrides_.find(*found);
  const Level level = line == nullptr     ? levels_.of(*found)
                      : line->replacement ? levels_.of(*line->replacement)
                                          : Level::kConstant;
  if (level <= limit) return found;
  const char* remedy = keyword != std::string_view("INVARIANT") ? ""
                       : level == Level::kTemporal              ? "; list it under PROPERTY"
                                                                : "; check [][A]_v for it under PROPERTY";
  diagnostics_.config_error(name.at, name.text + " is " + describe(level) + ", but " + keyword + " takes " +
                                         (limit == Level::kConstant ? "" : "at most ") + describe(limit) + remedy);
  return std::nullopt;
}

const ir::Expr* Claims::formula(const std::optional<config::Name>& name, const char* keyword, Level limit) {
  const std::optional<Target> found = name ? target(*name, keyword, limit) : std::nullopt;
  if (!found) return nullptr;
  if (found->declaration->arity() == 0) return lowering_.apply(*found, found->declaration->at);
  diagnostics_.config_error(name->at, name->text + " has parameters, but " + keyword +
                                          " takes a definition with none; define one that quantifies over them");
  return nullptr;
}

std::vector<ir::Claim> Claims::list(const std::vector<config::Name>& names, const char* keyword, Level limit) {
  std::vector<ir::Claim> claims;
  for (const config::Name& name : names) {
    if (const ir::Expr* found = formula(name, keyword, limit)) claims.push_back({name.text, found, found->at});
  }
  return claims;
}

void Claims::check_constant_replacements(const config::Config& config) {
  for (const config::Constant& line : config.constants) {
    const std::optional<Target> replaced = find_configured(root_, line.name.text);
    const bool is_plain_constant =
        replaced && replaced->declaration->is_module_parameter() && replaced->declaration->arity() == 0;
    if (line.replacement && is_plain_constant) target(*line.replacement, "CONSTANT", Level::kConstant);
  }
}

}  // namespace fairway::frontend::tla
