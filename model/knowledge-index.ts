import type { Knowledge } from './settings.ts';

interface Branch {
  readonly next: Map<number, Branch>;
  number: number;
}

/** Numbers each state of knowledge of a chip's settings as it is met, so that tables can be kept by state. */
export class KnowledgeIndex {
  private readonly met: Knowledge[] = [];
  private readonly root: Branch = { next: new Map(), number: -1 };
  private last = -1;

  numberOf(knowledge: Knowledge): number {
    // Most frames change no setting, so the last answer is tried first.
    if (this.last >= 0 && isSame(this.knowledgeOf(this.last), knowledge)) return this.last;
    let branch = this.root;
    for (let setting = 0; setting < knowledge.length; setting++) {
      const values = knowledge[setting] as number;
      if (!branch.next.has(values)) branch.next.set(values, { next: new Map(), number: -1 });
      branch = branch.next.get(values) as Branch;
    }
    if (branch.number < 0) branch.number = this.met.push(knowledge.slice()) - 1;
    this.last = branch.number;
    return branch.number;
  }

  knowledgeOf(number: number): Knowledge {
    return this.met[number] as Knowledge;
  }
}

function isSame(one: Knowledge, other: Knowledge): boolean {
  for (let setting = 0; setting < one.length; setting++) if (one[setting] !== other[setting]) return false;
  return true;
}
