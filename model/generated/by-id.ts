// Written by `npm run generate`. Change the schema, not this file.
import type * as models from './index.ts';

/** The command type of each built-in chip, by its id. */
export interface BuiltinCommands {
  ch455: models.Ch455Command;
  tm1616: models.Tm1616Command;
  tm1618: models.Tm1618Command;
  tm1620: models.Tm1620Command;
  tm1628: models.Tm1628Command;
  tm1637: models.Tm1637Command;
  tm1638: models.Tm1638Command;
  tm1640: models.Tm1640Command;
  tm1650: models.Tm1650Command;
  tm1651: models.Tm1651Command;
  tm1668: models.Tm1668Command;
  vk1616: models.Vk1616Command;
  vk1618: models.Vk1618Command;
  vk1620: models.Vk1620Command;
  vk1624: models.Vk1624Command;
  vk1628: models.Vk1628Command;
  vk1629d: models.Vk1629dCommand;
  vk1640: models.Vk1640Command;
  vk1640b: models.Vk1640bCommand;
  vk1650: models.Vk1650Command;
  vk1651: models.Vk1651Command;
  vk1668: models.Vk1668Command;
  vk16d32: models.Vk16d32Command;
  vk16d32aq: models.Vk16d32aqCommand;
  vk16d33: models.Vk16d33Command;
  vk1q60: models.Vk1q60Command;
  vk1q68d: models.Vk1q68dCommand;
  vk1s68c: models.Vk1s68cCommand;
}

export const MODEL_LOADERS = {
  ch455: async () => (await import('./ch455.ts')).ch455,
  tm1616: async () => (await import('./tm1616.ts')).tm1616,
  tm1618: async () => (await import('./tm1618.ts')).tm1618,
  tm1620: async () => (await import('./tm1620.ts')).tm1620,
  tm1628: async () => (await import('./tm1628.ts')).tm1628,
  tm1637: async () => (await import('./tm1637.ts')).tm1637,
  tm1638: async () => (await import('./tm1638.ts')).tm1638,
  tm1640: async () => (await import('./tm1640.ts')).tm1640,
  tm1650: async () => (await import('./tm1650.ts')).tm1650,
  tm1651: async () => (await import('./tm1651.ts')).tm1651,
  tm1668: async () => (await import('./tm1668.ts')).tm1668,
  vk1616: async () => (await import('./vk1616.ts')).vk1616,
  vk1618: async () => (await import('./vk1618.ts')).vk1618,
  vk1620: async () => (await import('./vk1620.ts')).vk1620,
  vk1624: async () => (await import('./vk1624.ts')).vk1624,
  vk1628: async () => (await import('./vk1628.ts')).vk1628,
  vk1629d: async () => (await import('./vk1629d.ts')).vk1629d,
  vk1640: async () => (await import('./vk1640.ts')).vk1640,
  vk1640b: async () => (await import('./vk1640b.ts')).vk1640b,
  vk1650: async () => (await import('./vk1650.ts')).vk1650,
  vk1651: async () => (await import('./vk1651.ts')).vk1651,
  vk1668: async () => (await import('./vk1668.ts')).vk1668,
  vk16d32: async () => (await import('./vk16d32.ts')).vk16d32,
  vk16d32aq: async () => (await import('./vk16d32aq.ts')).vk16d32aq,
  vk16d33: async () => (await import('./vk16d33.ts')).vk16d33,
  vk1q60: async () => (await import('./vk1q60.ts')).vk1q60,
  vk1q68d: async () => (await import('./vk1q68d.ts')).vk1q68d,
  vk1s68c: async () => (await import('./vk1s68c.ts')).vk1s68c,
};
