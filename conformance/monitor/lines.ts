export const LINE_NAMES = ['CLK', 'DIO', 'STB'] as const;
export type LineName = (typeof LINE_NAMES)[number];
