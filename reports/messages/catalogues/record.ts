/** The sentences that any record may hold: what a spec says, two pictures in words, and changes since a baseline. */
export default {
  'record.judged-as-twin':
    "The {clone} is judged by the {chip}'s datasheet, as drivers treat the two as one chip. Its own may differ.",
  'record.judged-by-number':
    "The {clone} is judged by the {chip}'s datasheet, on the ground of its part number alone. Its own may differ.",
  'record.limit-range': '{name}: {min} to {max} {unit}',
  'record.limit-min': '{name}: at least {value} {unit}',
  'record.limit-max': '{name}: at most {value} {unit}',
  'record.limit-typical': '{name}: about {value} {unit}',
  'record.limit-absolute': '{name} (absolute maximum)',
  'record.sites': '{sites}',
  'record.sites-and-more': '{sites} and {count} more',
  'record.all-dark': 'dark',
  'record.leds-lit': '{leds} lit',
  'record.leds-dark': '{leds} dark',
  'record.leds-and-more-lit': '{leds} and {count} more lit',
  'record.leds-and-more-dark': '{leds} and {count} more dark',
  'record.lit-and-dark': '{lit}, and {dark}',
  'record.fails-otherwise': '{message} The baseline has this rule failing in other places or in another way.',
  'record.waiver-expired': '{message} Its waiver held until {day}.',
  'record.reading-changed': '{before} → {after}',
  'record.not-observed': 'not observed',
  'record.rule-gone': 'no longer a rule of this run',
  'record.run-gone': 'only the baseline has a run',
  'record.golden-saved': "The golden sample's answers were saved on {day}, in a file with the checksum {checksum}.",
  'record.golden-unshrunk':
    'A saved golden sample cannot answer new streams, so a difference that breaks no rule is cut short but not shrunk.',
  'record.golden-masked': "This device's failures may hide other differences from the golden sample.",
  'record.golden-spared': 'The golden sample was saved without --risky, so {points} could not be compared.',
  'record.golden-unsent': '{count} of the {streams} saved streams could not be sent: {refusal}',
  'record.golden-needs-power': 'the golden sample was power-cycled before each stream, and this device cannot be',
} as const;
