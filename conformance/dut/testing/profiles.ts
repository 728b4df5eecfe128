import type { BusProfile } from '../../../spec/bus/stream.ts';

export const VK1624: BusProfile = { chip: 'vk1624', wires: 3, order: 'lsb', ack: false, grids: 7 };
export const VK1629D: BusProfile = { chip: 'vk1629d', wires: 3, order: 'lsb', ack: false, grids: 8 };
export const VK1Q60: BusProfile = { chip: 'vk1q60', wires: 2, order: 'msb', ack: true, grids: 4 };
