import type { VNode } from 'preact';
import type { CloneRun, FirmwareRun, ScenarioCheck, SweptKey } from '../record/firmware-record.ts';
import { describePlace } from '../summary/finding-facts.ts';
import { duration } from '../units.ts';
import { Badge, Section, Table, useWords } from './parts.tsx';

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
          <pre>{serial.length > LONGEST_SERIAL ? `${serial.slice(0, LONGEST_SERIAL)} …` : serial}</pre>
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
  return (
    <Section name="scenario" help={name}>
      <Table heads={[field.status, field.time, '', field.expected, field.observed]} rows={rows} />
    </Section>
  );
}

function Sweep({ keys }: { keys: readonly SweptKey[] }): VNode {
  const { field, section } = useWords();
  const rows = keys.map(({ key, printed, display, sameAs }) => [
    <code>{key}</code>,
    <code>{printed.join('\n')}</code>,
    <code>{display}</code>,
    sameAs.length > 0 && <code class="odd">{sameAs.join(', ')}</code>,
  ]);
  return (
    <Section name="sweep">
      <Table heads={[field.key, section.serial, section.display, field.sameAs]} rows={rows} />
    </Section>
  );
}

function Portability({ runs }: { runs: readonly CloneRun[] }): VNode {
  const words = useWords();
  const { field } = words;
  const rows = runs.map(({ point, reading, differs, blame, shown }) => [
    <Badge tone={differs === 'no' ? 'pass' : 'warn'}>{words.differs[differs]}</Badge>,
    <code>{point}</code>,
    <code>{reading}</code>,
    [
      shown && <code>{`"${shown.usually}" → "${shown.here}"`}</code>,
      blame && <small>{describePlace(blame, words) + words.colon + blame.stream}</small>,
    ],
  ]);
  return (
    <Section name="portability" help={words.help.portability}>
      <Table heads={[words.section.display, field.point, field.reading, field.detail]} rows={rows} />
    </Section>
  );
}
