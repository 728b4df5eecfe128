/** The sentences of the fixture's self-test. */
export default {
  'fixture.miswired':
    'no chip, or miswired: {cause}\nIf everything is as "segcheck wiring" shows it, set {variable}=1 to have the chip judged as it is.',
  'fixture.wired-pin': '{name} (pin {number}, {mega})',
  'fixture.pin': '{name} (pin {number})',
  'fixture.more-pins': '{count} more',
  'fixture.pin-list': '{others} and {last}',
  'fixture.open-wires': '{wires} {count|does|do} not reach the chip.',
  'fixture.wrong-version':
    'the fixture\'s firmware is version {version}, and this segcheck needs {needed}. Flash the file that "segcheck wiring" names.',
  'fixture.supply-stays-on': 'the supply of {pins} stays on. Check the switch on D2, and A5.',
  'fixture.supply-stays-off': 'the supply of {pins} does not come on. Check the switch on D2, and A5.',
  'fixture.data-low': '{line} is low while the bus is idle. Check its pull-up, and look for a short.',
  'fixture.too-few-switches': 'the key board has {switches} switches before D9, and {chip} needs {needed}.',
  'fixture.wrong-reference': 'AREF is not at 2.5 V. Check the LM4040 and its resistor.',
  'fixture.no-current': 'no current reaches A0. Check the current sense.',
  'fixture.no-current-from': 'no current reaches A0 from {wires}. Check the current sense.',
  'fixture.wires-swapped': '{wires} have changed places.',
  'fixture.wires-seem-swapped': '{wires} seem to have changed places.',
  'fixture.switch-open': 'the switch for {key} does not join {wires}. Check it and its diode.',
  'fixture.wrong-polarity': "{wires} pulled the wrong way. Is a SEG on a GRID's wire, or a resistor on the wrong rail?",
  'fixture.segments-shorted': '{wires} always light together. Look for a solder bridge.',
  'fixture.grids-shorted': '{wires} always pulse together. Look for a solder bridge.',
  'fixture.no-response': 'no command gets any response. Check {pins}, the supply and the ground.',
  'fixture.no-contact': 'no pin makes contact. The socket is empty, or the supply does not reach {pins}.',
  'fixture.contact-but-no-response':
    'every pin makes contact, but no command gets any response. Check the bus and {pins}.',
  'fixture.takes-no-lines': 'the device lists a capability of the fixture, but takes no lines for it',
} as const;
