// What the two Dafny models of the ticket lock share.

type Thread(==)

const Threads: set<Thread>

// Whether a waiting thread takes steps that change nothing, or is blocked.
const Spins: bool

// How many numbers early a thread may enter. Anything but 0 breaks the lock.
const Slack: nat

datatype Phase = Idle | Waiting | Inside
