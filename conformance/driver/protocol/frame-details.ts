import type { Chip } from '../../../model/chip.ts';
import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import type { KeyChange } from '../../../reports/record/driver-record.ts';
import type { FrameList, KeyRead } from './frame-list.ts';
import { isKeyRead, isSetting } from './frame-text.ts';
import { keyNamer } from './key-names.ts';

/** The record's frames, with the keys that each read reports and the brightness that each command sets. */
export function detailedFrames(list: FrameList, chip: Chip): Pick<DriverRecordDraft, 'frames' | 'keys'> {
  const nameKeys = keyNamer(chip.spec);
  const keysIn = ({ bytes, acks = '', line }: Omit<KeyRead, 'place'>): readonly string[] | undefined => {
    const answer = bytes.slice(chip.commandOf(bytes)?.bytes.length ?? bytes.length);
    // A stream file lists a byte that it did not see as 0xFF.
    const isUnseen = line !== undefined && answer.every((byte) => byte === 0xff);
    return answer.length === 0 || acks.startsWith('N') || isUnseen ? undefined : nameKeys(answer);
  };
  const { by } = chip.spec['x-brightness'];
  const frames = list.frames();
  for (const frame of frames) {
    const keys = isKeyRead(frame.meaning) ? keysIn(frame) : undefined;
    const brightness = isSetting(frame.meaning) ? chip.commandOf(frame.bytes)?.fields[by] : undefined;
    if (keys) frame.keys = keys;
    if (brightness !== undefined) frame.brightness = brightness;
  }
  const changes: KeyChange[] = [];
  for (const read of list.keyReads) {
    const keys = keysIn(read);
    if (keys && keys.join() !== (changes.at(-1)?.keys.join() ?? '')) changes.push({ ...read.place, keys });
  }
  return { ...(changes.length > 0 && { keys: { changes, capped: list.keyReadsCapped } }), frames };
}
