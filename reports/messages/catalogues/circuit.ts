/** The sentences of the fixture's supply and circuit. */
export default {
  'circuit.supply-out-of-range':
    "the chip's supply is {volts} V, and a verdict needs {least} to {most} V. Try another USB port or cable, or 7 to 12 V on the Mega's jack. If the Mega's 5V is right, check the divider on A6, and whether the chip draws too much.",
  'circuit.supply-unmeasured': 'The fixture did not measure the supply. {advice}',
  'circuit.needs-changes': 'the fixture needs changes: {cause}\n{advice}',
  'circuit.could-fail': 'as first published, its circuit could fail a good {chip}. {change}',
  'circuit.reset': 'the Mega seems to have been reset, which the supply switch can do as it was first published.',
  'circuit.change-ballast': 'Replace the 22R in series with each SEG by {ohms}.',
  'circuit.starved':
    'the current of {wires} levels off at the brightest codes, as it does with too much resistance in the way. The ballast in series with each SEG must be {ohms}, not the 22R of the first circuit.',
  'circuit.add-key-pulls': 'Add {ohms} to D3 from each of {wires}.',
  'circuit.supply-changes':
    'Build the supply as "segcheck wiring" now shows it: 22uF at the P-MOSFET\'s source, 1R after its drain, the LM4040 on AREF, and last the divider on A6, by which segcheck knows the new circuit.',
  'circuit.flash-first':
    'Its firmware is too old to tell the circuits apart, so flash the file that "segcheck wiring" names. With the new circuit, that is all. Otherwise: {changes}',
  'circuit.keys-released':
    'The fixture cannot watch this chip while a key is down, so it let go of the keys for each look. It would miss an LED that is wrong only during a press.',
  'circuit.key-inputs-float': 'nothing brings {wires} back to rest. Each key input needs {ohms} to D3.',
  'circuit.contact-lost': '{wires} lost contact during the run. Seat the chip again.',
  'circuit.dead-or-open':
    '{wires} {count|does|do} nothing. Either the chip is faulty there or the connection is open: such a pin may have no protection diode, so the fixture cannot tell.\nIf a meter shows a connection right up to the chip, set {variable}=1 to have the chip judged as it is.',
} as const;
