#include "runtime/packed/memo.h"

#include "runtime/support/page_array.h"

namespace fairway {

constinit thread_local MemoTables* memo_tables __attribute__((tls_model("initial-exec"))) = nullptr;

MemoTables* allocate_memo_tables() {
  thread_local PageArray<MemoTables> tables(1);
  return memo_tables = tables.data();
}

}  // namespace fairway
