#include "tests/fuzz/targets.h"

#include <sys/mman.h>
#include <unistd.h>

#include <stdexcept>

#include "backend/emit.h"
#include "frontend/config/config.h"
#include "frontend/dafny/refusal.h"
#include "frontend/dafny/syntax/parse.h"
#include "frontend/decoding.h"
#include "frontend/load.h"
#include "frontend/pluscal/update.h"
#include "ir/pipeline.h"
#include "ir/verify.h"
#include "runtime/checkpoint/log.h"
#include "runtime/steps.h"
#include "runtime/support/large_stack.h"
#include "runtime/values/context.h"

namespace fairway::fuzz {
namespace {

template <class Work>
std::string with_text(std::string_view bytes, const Work& work) {
  std::string problem;
  const std::optional<frontend::Decoded> decoded = frontend::decode(bytes, problem);
  if (!decoded) return problem;
  frontend::Workspace workspace;
  run_on_large_stack([&] { work(decoded->text, workspace); });
  return workspace.diagnostics.has_errors() ? workspace.diagnostics.text() : "";
}

// The variables of tests/long_runs/Safe.tla, whose stored checkpoint is the seed.
class Safe final : public WordPerVariable {
 public:
  Safe() {
    symbols_.declare_model_value("ann");
    symbols_.declare_model_value("bob");
  }

  const ModelInfo& info() const override { return kInfo; }
  const Symbols& symbols() const override { return symbols_; }
  void initial(Successors& /*out*/) const override {}
  void successors(const Word* /*state*/, Successors& /*out*/) const override {}
  Value evaluate(Query /*query*/, const Word* /*state*/, const Word* /*next*/) const override { return kNothing; }

 private:
  static constexpr VariableInfo kVariables[] = {{"dials"}, {"queue"}};
  static constexpr ModelInfo kInfo = {.variables = kVariables};

  Symbols symbols_;
};

Word mend_checksums(std::string& log) {
  Word sum = 0;
  Word head[2];
  for (size_t offset = 0; log.size() - offset > sizeof head; offset += sizeof head + head[0]) {
    std::memcpy(head, &log[offset], sizeof head);
    head[0] = std::min<Word>(head[0], log.size() - offset - sizeof head);
    head[1] = sum = checksum(std::string_view(log).substr(offset + sizeof head, head[0]), sum);
    std::memcpy(&log[offset], head, sizeof head);
  }
  return sum;
}

}  // namespace

std::string dafny_parser(std::string_view bytes) {
  return with_text(bytes, [](const std::string& text, frontend::Workspace& workspace) {
    frontend::dafny::ast::Arena arena;
    frontend::dafny::attempt(workspace.diagnostics, [&] {
      frontend::dafny::parse(*workspace.sources.add("fuzz.dfy", text), workspace.sources, arena);
    });
  });
}

std::string config_parser(std::string_view bytes) {
  return with_text(bytes, [](const std::string& text, frontend::Workspace& workspace) {
    frontend::config::parse(*workspace.sources.add("Fuzz.cfg", text), workspace.sources, workspace.diagnostics);
  });
}

std::string tla_lowering(std::string_view bytes) {
  return with_text(bytes, [](const std::string& text, frontend::Workspace& workspace) {
    const size_t end = std::min(text.find('\n', text.rfind("====")), text.size());
    workspace.sources.add("/absent/Fuzz.tla", text.substr(0, end));
    workspace.sources.add("/absent/Fuzz.cfg", text.substr(end));
    const std::optional<ir::Spec> spec = frontend::load({"/absent/Fuzz.tla", "", {}}, workspace);
    if (!spec || workspace.diagnostics.has_errors()) return;
    if (const std::vector<std::string> faults = ir::verify(*spec); !faults.empty())
      throw std::logic_error(faults.front());
    const std::optional<ir::Program> program = ir::compile(*spec, workspace.builder, workspace.diagnostics);
    if (program) backend::emit(*program, workspace.builder);
  });
}

std::string pluscal_translator(std::string_view bytes) {
  return with_text(bytes, [](const std::string& text, frontend::Workspace& workspace) {
    const auto update = [&](const std::string& module, const frontend::pluscal::UpdateRequest& request) {
      return frontend::pluscal::updated_file(*workspace.sources.add("Fuzz.tla", module), module, request, workspace);
    };
    const std::optional<std::string> written = update(text, {.overwrites_edits = true});
    if (written && update(*written, {.only_checks = true}) != written)
      throw std::logic_error("a fresh translation is not current: " + workspace.diagnostics.text());
  });
}

std::string checkpoint_reader(std::string_view bytes) {
  static const Safe system;
  static const int file = memfd_create("log", MFD_CLOEXEC);
  const ModelScope scope(system.symbols(), true);
  std::string log(bytes);
  const Manifest::Part part = {log.size(), mend_checksums(log), {.states = log.size()}};
  if (pwrite(file, log.data(), log.size(), 0) < 0) throw std::runtime_error("cannot write the log");
  try {
    if (bytes.starts_with("fairway")) parse_manifest(std::string(bytes), "manifest");
    StateGraph graph(3);
    read_log(
        "/proc/self/fd/" + std::to_string(file), part, StateLayout(system),
        [](const Word*, const std::vector<Link>&) {}, &graph);
  } catch (const Refused& refused) {
    return refused.message;
  }
  return "";
}

}  // namespace fairway::fuzz
