/** The sentences of the fixture and its link. */
export default {} as const;
