/** The sentences of the fixture's supply and circuit. */
export default {} as const;
