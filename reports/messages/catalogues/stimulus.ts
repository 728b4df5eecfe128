/** The sentences of the generators, about the streams that they plan. */
export default {} as const;
