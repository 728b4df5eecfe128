import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { RuleStatus, Statement } from '../record/base-record.ts';
import { type FactField, type Facts, presentFacts } from '../summary/facts.ts';
import { ENGLISH, type Wording } from '../wording/wording.ts';

export const Words = createContext<Wording>(ENGLISH);

export function useWords(): Wording {
  return useContext(Words);
}

/** The colours of style.ts. Each comes with a sign, for print in black and white. */
export type Tone = RuleStatus;

export const SIGNS: Readonly<Record<Tone, string>> = { pass: '✓', fail: '✗', warn: '!', waived: '≈', untested: '?' };

export function Badge({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return (
    <span class={`badge ${tone}`}>
      <span aria-hidden="true">{SIGNS[tone]}</span> {children}
    </span>
  );
}

interface SectionProps {
  readonly name: keyof Wording['section'];
  readonly help?: string | false;
  readonly children?: ComponentChildren;
}

export function Section({ name, help, children }: SectionProps): VNode {
  return (
    <section class={name}>
      <h2>{useWords().section[name]}</h2>
      {help && <p class="help">{help}</p>}
      {children}
    </section>
  );
}

interface TableProps {
  readonly heads: readonly ComponentChildren[];
  readonly rows: readonly (readonly ComponentChildren[])[];
  /** The columns that hold numbers. */
  readonly numeric?: readonly number[];
}

export function Table({ heads, rows, numeric = [] }: TableProps): VNode {
  const alignment = (column: number): string | undefined => (numeric.includes(column) ? 'number' : undefined);
  return (
    <div class="scroll">
      <table>
        <thead>
          <tr>
            {heads.map((head, column) => (
              <th class={alignment(column)}>{head}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr>
              {cells.map((cell, column) => (
                <td class={alignment(column)}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function TableSection({ name, help = false, ...table }: SectionProps & TableProps): VNode {
  return (
    <Section name={name} help={help}>
      <Table {...table} />
    </Section>
  );
}

const CODE_FIELDS: readonly FactField[] = ['stream', 'replay', 'signature', 'lastRequest', 'stderr'];
const HASH_FIELDS: readonly FactField[] = ['specHash', 'recordHash', 'flashHash'];
const WIDE_FIELDS: readonly FactField[] = ['device', 'against', 'source', 'effort', ...HASH_FIELDS];

export function FactList({ facts, columns }: { facts: Facts; columns?: boolean }): VNode | null {
  const words = useWords();
  const present = presentFacts(facts);
  if (present.length === 0) return null;
  return (
    <dl class={columns ? 'columns' : undefined}>
      {present.map(([field, value]) => (
        <div class={WIDE_FIELDS.includes(field) ? 'wide' : undefined}>
          <dt>{words.field[field]}</dt>
          <dd>{[...CODE_FIELDS, ...HASH_FIELDS].includes(field) ? <code>{value}</code> : value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A statement of a spec, with its id and any tags on the line below. */
export function Stated({ of, id, tags = [] }: { of: Statement; id: string; tags?: ComponentChildren[] }): VNode {
  return (
    <>
      {useWords().statement(of)}
      <small>
        <code>{id}</code>
        {tags.map((tag) => tag && <span class="tag">{tag}</span>)}
      </small>
    </>
  );
}

/** What a device did at an open point. */
export function Reading({ reading, isOdd }: { reading: string | null; isOdd: boolean }): VNode {
  const words = useWords();
  return reading === null ? (
    <small>{words.noReading}</small>
  ) : (
    <code class={isOdd ? 'odd' : undefined}>{words.reading(reading)}</code>
  );
}

export function Bullets({ items }: { items: readonly string[] }): VNode {
  const lines = items.map((item) => <li>{item}</li>);
  return <ul>{lines}</ul>;
}

export function Limits({ limits, facts = {} }: { limits: readonly string[]; facts?: Facts }): VNode | null {
  if (limits.length === 0) return null;
  return (
    <Section name="limits">
      <Bullets items={limits} />
      <FactList facts={facts} />
    </Section>
  );
}

/** Says how much of a long list is left out. */
export function More({ amount }: { amount: number }): VNode | null {
  const words = useWords();
  return amount > 0 ? <p class="help">{words.more(amount)}</p> : null;
}
