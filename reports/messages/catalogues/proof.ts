/** The sentences of a proof of RTL. */
export default {
  'proof.tag': 'proved',
  'proof.all-proved': 'All {count} required functional rules are proved for streams of any length.',
  'proof.some-proved':
    '{proved} of {count} required functional rules are proved for streams of any length. The rest are outside the proof.',
  'proof.proved-rules': 'Proved for streams of any length: {rules}',

  'proof.parameters': 'Parameters overridden: {parameters}. The result says nothing of other values.',
  'proof.no-parameters': 'No parameter was overridden.',
  'proof.assumes-logic':
    'Assumed: the design is the logic that Yosys reads from it, with no delays, glitches or metastability.',
  'proof.assumes-sheet':
    'Assumed: no key is held, and whatever a stream may change by touching an open or expected point is not judged.',
  'proof.assumes-pin-clock': 'Assumed: tick has its edges between the bytes on the bus, and never inside one.',
  'proof.assumes-system-clock':
    'Assumed: half a bus clock lasts {ticks} ticks, and at least {rest} more follow each byte, and each start and end of a frame.',
  'proof.assumes-reset':
    'Assumed: the first frame comes {ticks} ticks or more after reset_n rises. A register with no reset and no initial value may start at any value.',
  'proof.assumes-no-reset': 'Assumed: the design has no reset_n, so it is powered once, with its initial values.',
  'proof.assumes-look':
    'Assumed: a command may take {wait} ticks to show, and an LED is lit if it is driven at all in the next {watch}.',
  'proof.assumes-for': '{assumption} That is for the proof of the {properties+ and the }.',

  'proof.outside-keys': 'keys are outside the proof: "segcheck check" tests them',
  'proof.outside-current': 'the current is outside the proof',
  'proof.outside-point': 'the proof covers required rules only',
  'proof.outside-timing': 'the proof knows nothing of time',
  'proof.outside-probes': 'only its own probes test this rule, and "segcheck check" sends them',
  'proof.lacks-ports': 'the design has no {ports+ and }',
  'proof.nothing-to-prove': 'the design has no output that a rule could be proved of',

  'proof.out-of-time':
    'undecided after {seconds} s. No stream of up to {depth} {depth|step|steps} fails, where a step is a byte, a tick, or the start or end of a frame. Raise --time, or shorten dividers and counters with --param.',
  'proof.not-started':
    'undecided after {seconds} s, at depth 0: the time ran out before the search began. Raise --time, or shorten dividers and counters with --param.',
  'proof.too-large':
    'undecided, at depth 0: the design is too large to work out over a whole scan. Shorten its dividers and counters with --param.',
  'proof.long-scan': '{advice}\nThe scan takes over {ticks} ticks. Proofs are quick where it takes a few thousand.',
  'proof.slow-bus':
    '{advice}\nThe receiver needs {ticks} ticks for half a bus clock. Proofs are quick where it needs 4 or fewer, so shorten its glitch filters.',
  'proof.no-pace':
    'undecided, at depth 0: a plain stream works in simulation, but not in the proof, which allows {half} ticks for half a bus clock, {wake} after the reset and {scan} for a scan. Shorten dividers and counters with --param, or look for a wrong LED that lights for one tick.',
  'proof.unconfirmed':
    'undecided: the prover found a stream that fails, and the simulation does not confirm it: {stream}\nLook for a register with no reset, a race between clocks, or a wrong level that lasts for one tick. "segcheck check" may show more.',
  'proof.no-simulation':
    'undecided: the prover found a stream that fails, and no simulation could confirm it: {stream}\n{problem}',
  'proof.abc-failed': 'ABC stopped with no answer. It may have run out of memory.',
  'proof.found-by-simulation': 'The prover had no answer, and the failure was found by the quick suite in simulation.',
} as const;
