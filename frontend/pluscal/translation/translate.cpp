#include "frontend/pluscal/translation/translate.h"

#include "frontend/pluscal/syntax/parser.h"
#include "frontend/pluscal/translation/checksum.h"
#include "frontend/pluscal/translation/control.h"
#include "frontend/pluscal/translation/labels.h"
#include "frontend/pluscal/translation/macros.h"
#include "frontend/pluscal/translation/names.h"
#include "frontend/pluscal/translation/specification.h"

namespace fairway::frontend::pluscal {

Translation translate(std::string_view text, size_t begin, Options options) {
  Algorithm algorithm = parse_algorithm(text, begin);
  if (options.termination && options.fairness.empty()) options.fairness = "wf";
  const bool has_fair_body = !algorithm.has_processes && algorithm.processes[0].fairness != Fairness::kNone;
  if (has_fair_body && options.minor_version != 5)
    refuse(algorithm.name.span, "only PlusCal 1.5 has `fair` in front of the body; write `--fair algorithm`");
  if (has_fair_body || (algorithm.is_fair && !algorithm.has_processes)) options.fairness = "wf";
  for (Routine& process : algorithm.processes) {
    if (process.fairness == Fairness::kNone && options.fairness == "wf") process.fairness = Fairness::kWeak;
    if (process.fairness == Fairness::kNone && options.fairness == "sf") process.fairness = Fairness::kStrong;
  }
  expand_macros(algorithm);
  complete_labels(algorithm, options);
  const std::vector<std::string> renamings = resolve_names(algorithm);

  Translation translation = write_specification(algorithm, options, renamings);
  translation.algorithm_checksum = algorithm_checksum(algorithm, control_needs(algorithm, options).pc);
  translation.has_processes = algorithm.has_processes;
  translation.is_fair_algorithm = algorithm.is_fair;
  return translation;
}

}  // namespace fairway::frontend::pluscal
