import byEye from './catalogues/by-eye.ts';
import capture from './catalogues/capture.ts';
import circuit from './catalogues/circuit.ts';
import device from './catalogues/device.ts';
import driver from './catalogues/driver.ts';
import fixture from './catalogues/fixture.ts';
import native from './catalogues/native.ts';
import proof from './catalogues/proof.ts';
import record from './catalogues/record.ts';
import simulation from './catalogues/simulation.ts';
import stimulus from './catalogues/stimulus.ts';

/** Stored records name these ids and their slots. Reword a template freely, but give a new meaning a new id. */
export const ENGLISH_TEMPLATES = {
  ...capture,
  ...device,
  ...driver,
  ...fixture,
  ...byEye,
  ...circuit,
  ...native,
  ...proof,
  ...record,
  ...simulation,
  ...stimulus,
};

export type MessageId = keyof typeof ENGLISH_TEMPLATES;
