import type { VNode } from 'preact';
import type { Message } from '../messages/message.ts';
import type { ChipRecord, CoverageCell } from '../record/chip-record.ts';
import { commandMessage } from '../record/spec-messages.ts';
import { BrightnessChart } from './figures/brightness-chart.tsx';
import { Reading, Section, Stated, TableSection, useWords } from './parts.tsx';

/** The sections that a device's record has and a driver's lacks. */
export function ChipSections({ record }: { record: ChipRecord }): VNode {
  const { brightness, fingerprint, coverage } = record;
  const { help } = useWords();
  const isMeasured = brightness.points.some(({ observed }) => observed !== null);
  return (
    <>
      <Section name="brightness" help={isMeasured ? help.brightness : help.noBrightness}>
        {isMeasured && <BrightnessChart {...brightness} />}
      </Section>
      {fingerprint.length > 0 && <Fingerprint record={record} />}
      {coverage.length > 0 && <Coverage cells={coverage} />}
    </>
  );
}

function Fingerprint({ record }: { record: ChipRecord }): VNode {
  const words = useWords();
  const rows = record.fingerprint.map((entry) => {
    const { point, grade, reading, defaultReading, detail, breaks } = entry;
    const isUnusual = reading !== null && reading !== defaultReading;
    return [
      <Stated of={entry} id={point} tags={[words.grade[grade]]} />,
      <Reading reading={reading} isOdd={isUnusual} />,
      <>
        {words.sentence(detail, record)}
        {isUnusual && defaultReading && (
          <small>{words.usualReading + words.colon + words.reading(defaultReading)}</small>
        )}
        {breaks && <small>{words.mayBreak + words.colon + words.sentence(breaks, record)}</small>}
      </>,
    ];
  });
  const heads = [words.field.point, words.field.reading, words.field.detail];
  return <TableSection name="fingerprint" help={words.help.fingerprint} heads={heads} rows={rows} />;
}

function Coverage({ cells }: { cells: readonly CoverageCell[] }): VNode {
  const words = useWords();
  const commands = [...new Set(cells.map(({ command }) => command))];
  const most = cells.reduce((high, { count }) => Math.max(high, count), 1);
  const rows = [...new Set(cells.map(({ state }) => state))].map((state) => [
    <code>{state}</code>,
    ...commands.map((command) => {
      const count = cells.find((cell) => cell.command === command && cell.state === state)?.count;
      if (count === undefined) return '';
      const heat = Math.ceil((4 * Math.log1p(count)) / Math.log1p(most));
      return <span class={`heat heat-${heat}`}>{count.toLocaleString('en')}</span>;
    }),
  ]);
  const heads = [words.field.state, ...commands.map((command) => words.message(columnHead(command)))];
  const numeric = commands.map((_, at) => at + 1);
  return <TableSection name="coverage" help={words.help.coverage} heads={heads} numeric={numeric} rows={rows} />;
}

/** "setMode" as words, which can wrap in a narrow column. A run of capitals stays in one word. */
function columnHead(command: string): Message {
  const text = command.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return { ...commandMessage(command), text };
}
