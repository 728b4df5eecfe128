import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { SerialPort } from 'serialport';

const USB_SERIAL = /^tty(ACM|USB|AMA)\d+$/;

export interface SerialPortInfo {
  readonly path: string;
  /** The maker, USB ids and serial number, as far as they are known. */
  readonly description: string;
}

/** This computer's serial ports, those on USB first. */
export async function listPorts(deviceFolder = '/dev'): Promise<SerialPortInfo[]> {
  // On Linux the library needs udevadm, which containers and small systems lack.
  const found = await SerialPort.list().catch(() => undefined);
  const ports = found
    ? found.map(({ path, manufacturer, vendorId, productId, serialNumber }) => ({
        path,
        description: [manufacturer, vendorId && `${vendorId}:${productId}`, serialNumber].filter(Boolean).join('  '),
      }))
    : (await readdir(deviceFolder).catch(() => []))
        .filter((name) => USB_SERIAL.test(name))
        .map((name) => ({ path: join(deviceFolder, name), description: '' }));
  return ports.sort(
    (a, b) => Number(!a.description) - Number(!b.description) || a.path.localeCompare(b.path, 'en', { numeric: true }),
  );
}
