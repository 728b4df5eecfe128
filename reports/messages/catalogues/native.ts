/** The sentences of a driver that runs on this computer. */
export default {} as const;
