/** The sentences of a run in which a person watches the display. */
export default {
  // What a reader must know.
  'by-eye.stamp': 'Observed by a person: not a certificate',
  'by-eye.extent':
    "A person observed this run, so it is not a certificate. It judged {leds} of the chip's {allLeds} LEDs, and read {keys} of its {allKeys} keys.",
  'by-eye.wiring-found':
    "The wiring was found from the answers, so pins that the chip exchanges would pass for the module's wiring.",
  'by-eye.unlisted-reading': 'At one or more of {points}, the chip fits no listed reading: {seen}.',
  'by-eye.points-left-out':
    '{title}, "{expected}" was read as "{seen}". A point is easy to overlook, so that is not a failure, and points were judged no further.',
  'by-eye.looked-brighter': 'Brightness code {to} looked brighter than code {from}.',

  // Why there is no verdict.
  'by-eye.answers-ended': 'the answers ended before the last question',
  'by-eye.answers-unusable': '{count} lines in a row were no answer to the question',
  'by-eye.nothing-lit': "no LED was seen to light. Check the module's supply and wires, and that it has this chip.",
  'by-eye.led-stays-dark':
    'with every LED on, the display should show "{expected}" and was read as "{seen}". That is a fault of the chip, or an LED that is burnt out or not fitted. To judge the rest, run it again and type ? for that digit or row each time.',
  'by-eye.led-may-be-burnt':
    'digit or row {place} showed a wrong picture, and was not seen whole with every LED on. That is a fault of the chip, or an LED that is burnt out. To judge the rest, run it again and type ? for that digit or row each time.',
  'by-eye.stopped-answering':
    'the module has stopped answering. A wire has come off, or else the chip has hung. Check the wires, unplug the board, and run it again. If it stops at the same question, suspect the chip.',
  'by-eye.cause-unknown':
    '{title}, the display should show "{expected}" and was read as "{seen}", but the answers after that did not show the cause. Run it again.',
  'by-eye.no-wiring-fits':
    'no wiring fits the answers. Check the wires, and that the module has this chip. A faulty chip can cause this too.',
  'by-eye.place-unmatched':
    'digit or row {place} showed what no pin was given, or the same as another. That is a fault of the chip, or a module that is wired in an unusual way.',
  'by-eye.other-wiring':
    'the module is not wired as {wiring} says, or else the chip exchanges some of its pins. The run went on with the wiring that the answers fit.',
  'by-eye.wrong-once':
    '{title}, the display should show "{expected}" and was read as "{seen}", but not when that was sent again. Check for a loose wire, and run it again.',
  'by-eye.ack-wrong-once':
    'an ACK was wrong, but not when the stream was sent again. Check for a loose wire, and run it again.',
  'by-eye.no-picture-judged': 'no picture could be judged',

  // Findings.
  'by-eye.wrong-picture': '{title}, the display should show "{expected}". It was read as "{seen}".',
  'by-eye.wrong-counts': '{title}, the counts of lit LEDs should be {expected}. They were read as {seen}.',
  'by-eye.listed-led-stays-dark':
    'With every LED on, the display should show "{expected}". It was read as "{seen}". That is more than a burnt LED explains, but an open joint on the module would look the same.',
  'by-eye.led-lights-alone':
    'With every LED on, the display should show "{expected}". It was read as "{seen}", though that place is whole when it is lit alone.',
  'by-eye.no-such-key-code': "A key that was held twice read as {code} both times, which is no key's code.",
  'by-eye.not-as-expected': '{statement}, but {seen}.',
  'by-eye.other-picture': 'the display was read as "{seen}" where "{expected}" was due',
  'by-eye.other-acks': 'the ACKs were not those expected',
  'by-eye.other-key-bytes': 'the key bytes were not those expected',
  'by-eye.no-brighter':
    'Brightness code {to} did not look brighter than code {from}. An eye is no meter, so this is not a failure.',
  'by-eye.held-key-unread':
    'The key that was held did not read steadily as one key. The switch or the finger may be the cause, so this is not a failure.',
  'by-eye.fewer-keys-read':
    '{pressed} {pressed|key was|keys were} pressed, and {read} read. A switch or a short press may be the cause, so this is not a failure.',

  // What was sent before a picture.
  'by-eye.after-plain-writes': 'After plain writes to each address',
  'by-eye.after-single-writes': 'After several writes to each address, from the last down',
  'by-eye.after-burst-lengths': 'After bursts of every length',
  'by-eye.after-burst-starts': 'After bursts from every address',
  'by-eye.after-every-value': 'After every value was written to half of the grids',
  'by-eye.after-idle': 'After {seconds} s with no frame',
  'by-eye.after-off': 'After it was switched off and written to',
  'by-eye.after-off-and-on': 'After it was switched off, written to and switched on',
  'by-eye.after-settings': 'After many commands that must not change the picture',
  'by-eye.after-zeros': 'After 0 was written to each address',
  'by-eye.after-hidden-cells': 'After writes in a narrower layout',
  'by-eye.after-complements': 'After each address went from a value to its complement',
  'by-eye.after-layout': 'After a change of layout',
  'by-eye.after-other-darkness': 'After a command that must darken it',
  'by-eye.after-sleep': 'After it was put to sleep',
  'by-eye.after-cut-bytes': 'After frames that end in a cut byte',
  'by-eye.after-stray-traffic': 'After traffic that the chip must ignore or bear',
  'by-eye.after-key-reads': 'After writes between key reads',

  // Why a rule is untested, or a point has no reading.
  'by-eye.could-not-tell': 'the person could not tell',
  'by-eye.no-question-left': 'no question was left for it',
  'by-eye.not-at-quick': 'level quick leaves it out',
  'by-eye.not-repeated': 'it went wrong once, and not again',
  'by-eye.points-in-the-way': 'a point or colon was not read as expected',
  'by-eye.no-keys': 'no key was pressed',
  'by-eye.keys-unnamed': 'nothing tells which of its keys the module has, or where',
  'by-eye.needs-power-cycle': 'this bench cannot cycle the power',
  'by-eye.needs-a-meter': 'an eye cannot measure brightness',
  'by-eye.module-cannot-show': 'it cannot be shown by eye on this module',
  'by-eye.one-of': 'it is one of {readings}, which nothing here tells apart',
  'by-eye.upset': 'after the probe of {points}, the chip showed no plain picture',
} as const;
