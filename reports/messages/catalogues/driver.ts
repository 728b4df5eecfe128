/** The sentences of the protocol checker: findings, advice, frame meanings and caveats. */
export default {} as const;
