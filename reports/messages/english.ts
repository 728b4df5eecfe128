import capture from './catalogues/capture.ts';
import device from './catalogues/device.ts';
import driver from './catalogues/driver.ts';
import fixture from './catalogues/fixture.ts';
import record from './catalogues/record.ts';
import simulation from './catalogues/simulation.ts';
import stimulus from './catalogues/stimulus.ts';

/** Stored records name these ids and their slots. Reword a template freely, but give a new meaning a new id. */
export const ENGLISH_TEMPLATES = {
  ...capture,
  ...device,
  ...driver,
  ...fixture,
  ...record,
  ...simulation,
  ...stimulus,
};

export type MessageId = keyof typeof ENGLISH_TEMPLATES;
