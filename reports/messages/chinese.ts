import capture from './catalogues/capture.zh.json' with { type: 'json' };
import device from './catalogues/device.zh.json' with { type: 'json' };
import driver from './catalogues/driver.zh.json' with { type: 'json' };
import fixture from './catalogues/fixture.zh.json' with { type: 'json' };
import record from './catalogues/record.zh.json' with { type: 'json' };
import simulation from './catalogues/simulation.zh.json' with { type: 'json' };
import stimulus from './catalogues/stimulus.zh.json' with { type: 'json' };
import type { MessageId } from './english.ts';

/** The type makes an id with no translation a compile error. */
export const CHINESE_TEMPLATES: Readonly<Record<MessageId, string>> = {
  ...capture,
  ...device,
  ...driver,
  ...fixture,
  ...record,
  ...simulation,
  ...stimulus,
};
