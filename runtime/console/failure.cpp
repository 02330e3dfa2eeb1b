#include "runtime/console/failure.h"

#include <new>
#include <system_error>

#include "runtime/error.h"

namespace fairway::driver {

Failure system_failure(const std::string& problem) { return {Verdict::kSystemError, "error: " + problem}; }

Failure internal_failure(const std::string& problem) {
  return {Verdict::kSystemError,
          "internal error: " + problem + "\nThis is a fault in Fairway. Please report it, with the model."};
}

Failure interruption() { return {Verdict::kIncomplete, "The run was interrupted before it had an answer."}; }

SearchResult result_of(const Failure& failure) {
  SearchResult result;
  result.verdict = failure.verdict();
  result.message = failure.what();
  return result;
}

SearchResult catch_failures(const std::function<SearchResult()>& work) {
  try {
    return work();
  } catch (const Failure& failure) {
    return result_of(failure);
  } catch (const EvalError& error) {
    return result_of({Verdict::kEvaluationError, annotate(error.at(), "error", error.what())});
  } catch (const std::bad_alloc&) {
    return result_of(system_failure("out of memory"));
  } catch (const std::system_error& error) {
    return result_of(system_failure(error.what()));
  } catch (const std::exception& error) {
    return result_of(internal_failure(error.what()));
  } catch (...) {
    return result_of(internal_failure("an exception of unknown type"));
  }
}

}  // namespace fairway::driver
