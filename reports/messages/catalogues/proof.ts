/** The sentences of a proof of RTL. */
export default {} as const;
