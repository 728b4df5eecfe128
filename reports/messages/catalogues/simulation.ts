/** The sentences of running a driver against a virtual chip. */
export default {} as const;
