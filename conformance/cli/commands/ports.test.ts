import { SerialPort } from 'serialport';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { scratch } from '../../dut/testing/scratch.ts';
import { listPorts } from '../../node/transports/list-ports.ts';
import { segcheck } from '../testing/segcheck.ts';

afterEach(() => vi.restoreAllMocks());

describe('segcheck ports', () => {
  it('prints addresses for --dut, USB ports first', async () => {
    const mega = { path: 'COM10', manufacturer: 'Arduino', vendorId: '2341', productId: '0042' };
    vi.spyOn(SerialPort, 'list').mockResolvedValue([{ path: 'COM1' }, mega]);
    expect((await segcheck(['ports'])).stdout).toBe('serial:COM10  Arduino  2341:0042\nserial:COM1\n');
  });

  it('says so when there are none', async () => {
    vi.spyOn(SerialPort, 'list').mockResolvedValue([]);
    expect(await segcheck(['ports'])).toEqual({ code: 0, stdout: '', stderr: expect.stringContaining('No serial') });
  });

  it('reads the device folder where udevadm is missing', async () => {
    vi.spyOn(SerialPort, 'list').mockRejectedValue(new Error('spawn udevadm ENOENT'));
    const path = scratch({ ttyACM0: '', tty1: '' });
    expect(await listPorts(path('.'))).toEqual([{ path: path('ttyACM0'), description: '' }]);
  });
});
