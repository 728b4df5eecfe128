import type { VNode } from 'preact';
import type { CloneRun, FirmwareRun, ScenarioCheck, SweptKey } from '../record/firmware-record.ts';
import { describePlace } from '../summary/finding-facts.ts';
import { clipped, duration } from '../units.ts';
import { Badge, Section, TableSection, useWords } from './parts.tsx';

const LONGEST_SERIAL = 4000;

/** The sections that a firmware's record has and a capture's lacks. */
export function FirmwareSections({ scenario, sweep, portability, serial }: FirmwareRun): VNode {
  return (
    <>
      {scenario && <Scenario {...scenario} />}
      {sweep && <Sweep keys={sweep} />}
      {portability && <Portability runs={portability} />}
      {serial !== '' && (
        <Section name="serial">
          <pre>{clipped(serial, LONGEST_SERIAL)}</pre>
        </Section>
      )}
    </>
  );
}

function Scenario({ name, checks }: { name: string; checks: readonly ScenarioCheck[] }): VNode {
  const words = useWords();
  const { field } = words;
  const rows = checks.map(({ line, timeNs, subject, expected, observed, passed, undecided }) => {
    const status = passed ? 'pass' : observed === null || undecided ? 'untested' : 'fail';
    return [
      <Badge tone={status}>{words.status[status]}</Badge>,
      words.line(line) + words.pause + duration(timeNs),
      words.section[subject],
      <code>{expected}</code>,
      <code>{observed ?? '–'}</code>,
    ];
  });
  const heads = [field.status, field.time, '', field.expected, field.observed];
  return <TableSection name="scenario" help={name} heads={heads} rows={rows} />;
}

function Sweep({ keys }: { keys: readonly SweptKey[] }): VNode {
  const { field, section } = useWords();
  const rows = keys.map(({ key, printed, display, sameAs }) => [
    <code>{key}</code>,
    <code>{printed.join('\n')}</code>,
    <code>{display}</code>,
    sameAs.length > 0 && <code class="odd">{sameAs.join(', ')}</code>,
  ]);
  const heads = [field.key, section.serial, section.display, field.sameAs];
  return <TableSection name="sweep" heads={heads} rows={rows} />;
}

function Portability({ runs }: { runs: readonly CloneRun[] }): VNode {
  const words = useWords();
  const { field } = words;
  const rows = runs.map(({ point, reading, differs, blame, shown }) => [
    <Badge tone={differs === 'no' ? 'pass' : 'warn'}>{words.differs[differs]}</Badge>,
    <code>{point}</code>,
    <code>{words.reading(reading)}</code>,
    [
      shown && <code>{`"${shown.usually}" → "${shown.here}"`}</code>,
      blame && <small>{describePlace(blame, words) + words.colon + blame.stream}</small>,
    ],
  ]);
  const heads = [words.section.display, field.point, field.reading, field.detail];
  return <TableSection name="portability" help={words.help.portability} heads={heads} rows={rows} />;
}
