import type { VNode } from 'preact';
import type { LotFact } from '../../lot/lot-facts.ts';
import { lotWords } from '../../lot/lot-wording.ts';
import type { Scope } from '../../lot/scope.ts';
import { Bullets, useWords } from '../parts.tsx';

export function LotFactList({ facts, layout }: { facts: readonly LotFact[]; layout: 'counts' | 'lot-facts' }): VNode {
  return (
    <dl class={layout}>
      {facts.map(([label, value]) => (
        <div>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function ScopeLists({ covered, notCovered }: Scope): VNode {
  const { certificate } = lotWords(useWords());
  return (
    <section class="scope">
      <h2>{certificate.covered}</h2>
      <Bullets items={covered} />
      <h2>{certificate.notCovered}</h2>
      <Bullets items={notCovered} />
    </section>
  );
}
