/** The sentences of a run in which a person watches the display. */
export default {
  'by-eye.stamp': 'Observed by a person: not a certificate',
} as const;
