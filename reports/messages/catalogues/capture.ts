/** The sentences of reading a capture or a decoded log. */
export default {} as const;
