#include "runtime/library/extensions.h"

#include <atomic>
#include <map>
#include <mutex>
#include <shared_mutex>
#include <tuple>

#include "runtime/error.h"
#include "runtime/library/host.h"
#include "runtime/library/support.h"
#include "runtime/values/construct.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbols.h"

namespace fairway {
namespace {

/// The symbols tell the models of one process apart.
using CacheKey = std::tuple<const Symbols*, At, Word>;

std::shared_mutex cache_mutex;
std::map<CacheKey, Value> cache;
std::atomic<Word> counterexample = kNothing.word();

CacheKey cache_key(Value key, At at) { return {context.symbols, at, intern(key).word()}; }

}  // namespace

bool is_cached(Value key, At at) { return !cached_value(key, at).is(kNothing); }

Value cached_value(Value key, At at) {
  const CacheKey wanted = cache_key(key, at);
  const std::shared_lock lock(cache_mutex);
  const auto found = cache.find(wanted);
  return found == cache.end() ? kNothing : found->second;
}

Value keep_cached(Value key, Value value, At at) {
  const std::pair entry(cache_key(key, at), intern_constant(value));
  const std::unique_lock lock(cache_mutex);
  return cache.insert(entry).first->second;
}

int64_t fingerprint_of(Value value, At /*at*/) {
  return static_cast<int32_t>((content_hash(intern(value)) * 0x9e3779b97f4a7c15) >> 32);
}

Value model_value_named(Value name, At at) {
  const std::string text = as_text(name, at);
  const Value found = context.symbols->model_value(text);
  if (found.is(kNothing))
    fail(at, "there is no model value " + text + "; add CONSTANT " + text + " = " + text + " to the configuration");
  return found;
}

bool skip_error_message(At /*at*/) {
  add_library_warning("AssertError",
                      "AssertError checked that its expression fails, but not that it fails with TLC's message");
  return true;
}

Value counterexample_register(At /*at*/) {
  const Value graph = Value::from_word(counterexample);
  return graph.is(kNothing) ? record_of({{"state", make_set({})}, {"action", make_set({})}}) : graph;
}

void set_counterexample(Value graph) { counterexample = graph.word(); }

}  // namespace fairway
