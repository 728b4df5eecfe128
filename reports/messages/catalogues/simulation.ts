/** The sentences of running a driver against a virtual chip. */
export default {
  'simulation.contention': 'The host drives the data line high {when}. {outcome}',
  'simulation.contention-for': 'The host drives the data line high for up to {time} {when}. {outcome}',
  'simulation.contention.in-ack': "against the chip's ACK",
  'simulation.contention.in-key': 'during a key bit, which the chip may pull low',
  'simulation.contention.spans-edge': 'It still does at the rising clock edge',
  'simulation.contention.spans-no-edge': 'That does not span a rising clock edge',
  'simulation.advice.release-for-ack':
    'Make the data pin an input as soon as the eighth clock has fallen, and not before.',
  'simulation.advice.release-for-key':
    'Make the data pin an input from the end of the read command to the end of the frame.',
  'simulation.sample.before-first-bit':
    'The host takes its first key bit before the chip has sent one, so every bit is one place out',
  'simulation.advice.sample-before-first-bit':
    'Lower the clock after the read command: shiftIn expects it to start low.',
  'simulation.sample.clock-low': 'The host takes a key bit while the clock is still low',
  'simulation.sample.late-in-low-phase':
    'The host takes a key bit {time} after the clock falls, while it is still low. Most chips are ready by then, but not all',
  'simulation.sample.too-soon':
    'The host takes a key bit {time} after the clock falls, but the bit may take {delay} to arrive',
  'simulation.advice.sample-too-soon':
    'Wait more than {time} after lowering the clock, raise it, and then read the data pin.',
  'simulation.not-released':
    'The host holds the data line low for a whole key byte, so it reads 0x00 whatever is pressed',
  'simulation.advice.not-released': 'Make the data pin an input after the read command. On an SPI, send 0xFF to read.',
  'simulation.acks-withheld': 'The virtual chip withholds its ACKs from here on, as it was told to',
  'simulation.rise.too-slow': '{line} takes {rise} to rise, but the driver leaves it only {time}',
  'simulation.rise.assumed': 'A released line took {time} to read high.',
  'simulation.rise.longest': 'The longest rise time that this driver survives is {time}.',
  'simulation.untested.never-driven': 'the chip never drove the data line',
  'simulation.untested.behind-resistor': 'MOSI is taken to reach the data line through a resistor',
  'simulation.untested.no-key-read': 'no key was read',
  'simulation.untested.no-key-bit-read': 'no key bit was read from a pin by the program itself',
  'simulation.untested.interrupted': 'the run was interrupted',
  'simulation.hang.waits': 'The driver waits for the data line in the middle of a frame, and never gives up',
  'simulation.hang.stops': 'The driver stops in the middle of a frame when an ACK is missing',
  'simulation.advice.hang': 'Give the wait a time limit, or read the ACK once; then end the frame and go on.',
  'simulation.hang.not-reached': 'the run ended before the ACK that was to be withheld',
  'simulation.hang.still-waiting': 'it was still waiting for the data line when the run ended',
  'simulation.hang.still-retrying':
    'it was still sending one frame over and over when the run ended, which may be an endless retry',
  'simulation.scenario.wrong-display': '{file}, line {line}: the display should show {expected}, but shows {observed}',
  'simulation.scenario.wrong-serial':
    '{file}, line {line}: the driver should have printed {expected}, but printed {observed}',
  'simulation.scenario.no-serial':
    '{file}, line {line}: the driver should have printed {expected}, but printed nothing',
  'simulation.scenario.undecided': '{file}, line {line}: {reason}',
  'simulation.scenario.not-reached': 'the run ended first',
  'simulation.scenario.unknown-picture': 'the picture is not known',
  'simulation.scenario.cut-short': 'The limit of simulated time came before the end of {file}.',
  'simulation.sweep.dead': 'Nothing is printed or shown for {count} of the {all} keys: {keys}',
  'simulation.advice.sweep-dead': 'Read every key byte, and mask out no bit that has a key.',
  'simulation.sweep.prints-same': 'The driver prints "{text}" both for {key} and for {others}',
  'simulation.sweep.shows-same': 'The driver shows "{text}" both for {key} and for {others}',
  'simulation.sweep.other-keys': '{count} other keys',
  'simulation.advice.sweep-same': 'Check the shifts, masks and table that turn the key bytes into a value.',
  'simulation.sweep.incomplete': 'not every key was read',
  'simulation.sweep.no-response': 'no key changed what the driver printed or showed',
  'simulation.sweep.no-key-read': 'The driver did not read the keys, so there was nothing to sweep.',
  'simulation.sweep.cut-short':
    'The sweep ended after {count} of {all} keys: time ran out, or the driver stopped reading them.',
  'simulation.clone.other-ram': 'On a clone whose RAM starts as {reading}, {outcome}',
  'simulation.clone.other-reading': 'On a clone that takes "{reading}" at {point}, {outcome}',
  'simulation.clone.other-text': 'the display shows "{here}" and not "{usually}"',
  'simulation.clone.same-text': 'the brightness differs, or LEDs outside the digits do',
  'simulation.advice.clone-other-ram':
    'Write every cell before switching the display on, or give --wiring if those LEDs are not fitted.',
  'simulation.advice.clone-other-reading':
    'Do not rely on what the datasheet leaves open. "segcheck explain {chip} {point}" says more.',
  'simulation.silence': 'The driver did not talk to a {chip} in {time}.\n{details+\n}',
  'simulation.silence.other-addresses':
    'The driver did not talk to a {chip} in {time}; it sent {count} {count|frame|frames} to other addresses.\n{details+\n}',
  'simulation.silence.no-pin': 'It moved no pin.',
  'simulation.silence.pins': 'The pins that moved: {pins}.',
  'simulation.silence.many-pins': 'The pins that moved: {pins}, …',
  'simulation.silence.pin': '{pin} ({edges} {edges|edge|edges})',
  'simulation.silence.name-pins': 'If its bus is among them, name the pins with --pins.',
  'simulation.silence.raise-limit': 'If it starts later than that, raise --limit.',
  'simulation.better-pins': "The {chip}'s traffic seems to be on --pins {pins}.",
  'simulation.no-reset-time': "The {chip}'s datasheet states no reset time to keep.",
  'simulation.interrupted': 'The run was interrupted.',
  'simulation.avr.crashed': 'The firmware ran into empty flash by {time}. Is it whole, and built for an {board}?',
  'simulation.avr.watchdog': 'The watchdog reset the processor {count} {count|time|times}.',
  'simulation.avr.clock-rate': 'The {peripheral} is set to a clock period of {time}; it must be at least {limit}',
  'simulation.advice.avr-clock-rate': 'Set the {peripheral} to a slower clock.',
  'simulation.avr.setup':
    'SPI mode 1 moves the data at the rising clock edge, so the setup time is {time}; it must be at least {limit}',
  'simulation.avr.hold':
    'SPI mode 2 moves the data at the rising clock edge, so the hold time is {time}; it must be at least {limit}',
  'simulation.advice.avr-spi-mode': 'Use SPI mode 3 or 0.',
} as const;
