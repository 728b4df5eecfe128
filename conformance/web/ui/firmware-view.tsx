import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Section } from '../../../reports/html/parts.tsx';
import { printableLines } from '../../../reports/printable-lines.ts';
import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import { isFirmwareRecord } from '../../../reports/record/run-record.ts';
import { duration } from '../../../reports/units.ts';
import { builtinSpec } from '../../../spec/builtin.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { wiringOf } from '../jobs/settings.ts';
import { Display } from './display.tsx';
import { Findings, SmallPrint } from './findings.tsx';
import type { JobState } from './use-job.ts';
import type { Session } from './use-session.ts';
import { WiringPanel } from './wiring-panel.tsx';
import { usePageWords } from './words.ts';

const SERIAL_LINES = 12;

interface Props {
  readonly session: Session;
  readonly record: DriverRecord;
  readonly live: JobState;
  restart(): void;
}

export function FirmwareView({ session, record, live, restart }: Props): VNode {
  const page = usePageWords();
  const spec = builtinSpec(record.chip);
  const { live: now, done, problem } = live.results;
  const isRunning = now !== undefined && !done;
  const picture = now?.picture ?? record.display.final;
  const moment = now ? (isRunning ? page.running : page.ended)(duration(now.timeNs, 3)) : '';
  const serial = now?.serial ?? (isFirmwareRecord(record) ? record.firmware.serial : '');
  return (
    <>
      {record.source.pins && (
        <Section name="display">
          <Display picture={picture} wiring={wiringOf(spec, session.settings)} record={record} moment={moment} />
          <p class="row">
            <button type="button" onClick={isRunning ? () => live.send('stop') : restart}>
              {isRunning ? page.stop : page.again}
            </button>
            {problem}
          </p>
          {isRunning && <Keypad spec={spec} send={live.send} />}
        </Section>
      )}
      {serial.trim() !== '' && (
        <Section name="serial">
          <pre>{printableLines(serial.trimEnd().split(/\r?\n/).slice(-SERIAL_LINES).join('\n'))}</pre>
        </Section>
      )}
      <Findings record={record} />
      {record.source.pins && (
        <WiringPanel session={session} record={record} shown={picture} history={record.display.history} />
      )}
      <SmallPrint record={record} />
    </>
  );
}

function Keypad({ spec, send }: { spec: ChipSpec; send: JobState['send'] }): VNode | null {
  const page = usePageWords();
  const [held, setHeld] = useState<readonly string[]>([]);
  useEffect(() => send({ keys: held }), [held.join()]);
  const keys = keysOf(spec);
  if (keys.length === 0) return null;
  return (
    <>
      <div class="keys" style={{ gridTemplateColumns: `repeat(${spec['x-keys']?.columns.length}, 1fr)` }}>
        {keys.map(({ name }) => {
          const set = (isDown: boolean) => (): void =>
            setHeld((old) => [...old.filter((key) => key !== name), ...(isDown ? [name] : [])]);
          const byKeyboard = (isDown: boolean) => (event: KeyboardEvent) => {
            if (event.key === ' ' || event.key === 'Enter') set(isDown)();
          };
          const [press, release] = [set(true), set(false)];
          return (
            <button
              type="button"
              aria-pressed={held.includes(name)}
              onPointerDown={press}
              onPointerUp={release}
              onPointerLeave={release}
              onBlur={release}
              onKeyDown={byKeyboard(true)}
              onKeyUp={byKeyboard(false)}
            >
              {name}
            </button>
          );
        })}
      </div>
      <p class="help">{page.keysHelp}</p>
    </>
  );
}
