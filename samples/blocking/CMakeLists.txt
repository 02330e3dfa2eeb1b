include(../expect.cmake)

fairway_add_checker(blocking SPEC Await.tla TEST)
fairway_add_checker(blocking_endless SPEC Fac.tla CONFIG Endless.cfg TEST EXPECT property)

# A broken program breaks a local rule, and blocks a thread for ever.
function(expect_blocking model variant rule blocked on owed_by)
  fairway_expect(blocking/${model} ok ARGS check ${model}.tla)
  fairway_expect(blocking/${variant}/rules invariant SAYS "O!${rule}" ARGS check ${model}.tla --config ${variant}Rules.cfg)
  fairway_expect(blocking/${variant} property SAYS "blocked = ..${blocked}.., on = ..${on}.., owedBy = ..${owed_by}"
    ARGS check ${model}.tla --config ${variant}.cfg)
endfunction()

expect_blocking(Await KeepsLock MeasuresDecrease setter mutex waiter)
expect_blocking(Fac Endless MeasuresDecrease main worker worker)
expect_blocking(Stream Leak NoLeak consumer line producer)
expect_blocking(Transfer Deadlock WaitOrder payer savings refunder)
fairway_expect(blocking/WeakLock property SAYS "blocked = ..setter.., on = ..mutex.., owedBy = ..waiter"
  ARGS check Await.tla --config WeakLock.cfg)
