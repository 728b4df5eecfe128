import type { FirmwareRecord } from '../../../reports/record/firmware-record.ts';
import { FIRMWARE_FILE } from '../../../spec/base/file-kinds.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { BOARDS, type BoardId } from '../../cosim/avr/boards/board.ts';
import { parseFirmware } from '../../cosim/avr/image/load.ts';
import { type FirmwareOptions, judgeFirmware } from '../../cosim/avr/judge-firmware.ts';
import { AmbiguousPins } from '../../cosim/run/find-pins.ts';
import { parsePinList } from '../../driver/pin-list.ts';
import { bytesOf, chipInName } from './files.ts';
import { chipsHinted, USUAL_CHIPS } from './guess-chip.ts';
import type { LiveCommand, Settings, Tell } from './job.ts';
import { pinsGiven, traceOptions } from './settings.ts';

/** A live run shows the display this often, and looks for new findings every so many times. */
const STEP_MS = 40;
const STEPS_A_REVIEW = 10;
/** Even the shortest click holds its key for this many steps, so that a firmware that debounces sees it. */
const STEPS_A_COMMAND = 3;
const SERIAL_SHOWN = 4000;

/** Does what `segcheck firmware` does: a run in which no key is pressed. */
export async function judgeImage(file: File, settings: Settings, tell: Tell): Promise<void> {
  const bytes = await bytesOf(file, FIRMWARE_FILE);
  const board = settings.board ?? boardFor(bytes);
  const named = settings.chip ?? chipInName(file);
  const judgeAs = (chip: string): Promise<FirmwareRecord> => {
    tell({ chip, board });
    return judge(file.name, bytes, { ...settings, chip, board }).catch((error: unknown) => {
      const choices = error instanceof AmbiguousPins ? error.choices : [];
      tell({ pinChoices: choices.map((list) => parsePinList(builtinSpec(chip), list)) });
      throw error;
    });
  };
  let record = await judgeAs(named ?? USUAL_CHIPS[0]);
  if (!named && record.verdict !== 'pass' && chipsHinted(record).length === 0) {
    // A faulty driver with three wires can look like one with two, and then earns no hint.
    const threeWire = await judge(file.name, bytes, { ...settings, chip: 'tm1638', board }).catch(() => record);
    if (threeWire.stats.chipFrames >= Math.max(1, record.stats.chipFrames)) record = threeWire;
  }
  const otherChips = chipsHinted(record);
  if (!named && otherChips[0]) record = await judgeAs(otherChips[0]);
  tell({ record, chip: record.chip, otherChips });
}

/** Runs the firmware in real time, with the keys that `commands` last named, until it halts or is told to stop. */
export async function runLive(file: File, settings: Settings, tell: Tell, commands: LiveCommand[]): Promise<void> {
  const interact: FirmwareOptions['interact'] = async (simulation, checker) => {
    let [serial, placesTold] = ['', ''];
    for (let step = 1; !simulation.ended; step++) {
      const paced = new Promise((resolve) => setTimeout(resolve, STEP_MS));
      const command = step % STEPS_A_COMMAND === 0 ? commands.shift() : undefined;
      if (command === 'stop') return;
      if (command) simulation.holdKeys(command.keys);
      await simulation.runUntil(simulation.nowNs + STEP_MS * 1e6);
      serial = (serial + simulation.serial.take()).slice(-SERIAL_SHOWN);
      tell({ live: { timeNs: simulation.nowNs, picture: checker.picture, serial } });
      const places = checker.findingPlaces.map(({ timeNs }) => timeNs).join();
      if (step % STEPS_A_REVIEW === 0 && places !== placesTold) {
        placesTold = places;
        const source = { name: file.name, format: '', durationNs: simulation.nowNs };
        tell({ interim: { ...checker.record({ command: 'trace', source }), frames: [] } });
      }
      await paced;
    }
  };
  tell({ record: await judge(file.name, await bytesOf(file, FIRMWARE_FILE), settings, interact) });
}

async function judge(
  name: string,
  bytes: Uint8Array,
  settings: Settings,
  interact?: FirmwareOptions['interact'],
): Promise<FirmwareRecord> {
  const spec = builtinSpec(settings.chip ?? USUAL_CHIPS[0]);
  const { wiring, expect } = traceOptions(spec, settings);
  const pins = Object.entries(pinsGiven(spec, settings)).map(([line, pin]) => `${line}=${pin}`);
  return judgeFirmware(spec, { name, bytes }, { board: settings.board, pins: pins.join(), wiring, expect, interact });
}

/** The first board that the image fits. For an image that fits none, the Uno's error is the one to show. */
function boardFor(bytes: Uint8Array): BoardId {
  const fits = (id: BoardId): boolean => {
    try {
      return Boolean(parseFirmware(bytes, BOARDS[id]));
    } catch {
      return false;
    }
  };
  return (Object.keys(BOARDS) as BoardId[]).find(fits) ?? 'uno';
}
