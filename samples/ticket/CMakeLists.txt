include(../expect.cmake)

fairway_add_checker(ticket SPEC ticket.dfy TEST DISTINCT 593)
fairway_add_checker(ticket_broken SPEC ticket_class.dfy CONFIG ClassBroken.cfg TEST EXPECT invariant VIOLATED MutualExclusion)

foreach(model ticket.dfy TicketLock.tla)
  fairway_expect(ticket/${model}/safe ok DISTINCT 593 ARGS check ${model} --config ticket.cfg)
  fairway_expect(ticket/${model}/broken invariant SAYS MutualExclusion ARGS check ${model} --config Broken.cfg)
  fairway_expect(ticket/${model}/fair ok DISTINCT 31 ARGS check ${model} --config Fair.cfg)
  fairway_expect(ticket/${model}/unfair property ARGS check ${model} --config Unfair.cfg)
  fairway_expect(ticket/${model}/blocking ok DISTINCT 593
    ARGS compare ${model} ${model} --config-a ticket.cfg --config-b Blocking.cfg)

  set(induct induct ${model} --config Induct.cfg --implies MutualExclusion --invariant)
  fairway_expect(ticket/${model}/Shaped invariant SAYS "does not imply" ARGS ${induct} Shaped)
  foreach(attempt Ordered InRange Distinct)
    fairway_expect(ticket/${model}/${attempt} invariant SAYS "Leave.*consecution" ARGS ${induct} ${attempt})
  endforeach()
  fairway_expect(ticket/${model}/Valid ok ARGS ${induct} Valid)
endforeach()

fairway_expect(ticket/class/safe ok DISTINCT 593 ARGS check ticket_class.dfy)
fairway_expect(ticket/class/Valid ok
  ARGS induct ticket_class.dfy --config ClassInduct.cfg --invariant Valid --implies MutualExclusion)
fairway_expect(ticket/compare/class ok DISTINCT 593 ARGS compare ticket.dfy ticket_class.dfy)
fairway_expect(ticket/compare/tla ok DISTINCT 593 ARGS compare ticket.dfy TicketLock.tla --config-b ticket.cfg)
