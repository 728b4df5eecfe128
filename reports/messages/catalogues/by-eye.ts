/** The sentences of a run in which a person watches the display. */
export default {} as const;
