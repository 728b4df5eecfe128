/** The sentences of a run on a device: findings, reasons, caveats and the errors of its link. */
export default {} as const;
