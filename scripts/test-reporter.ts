import type { TestModule } from 'vitest/node';
import { DefaultReporter } from 'vitest/node';

/** Vitest's usual line for each file, and for the conformance suite a line for each rule. */
export default class TestReporter extends DefaultReporter {
  protected override printTestModule(module: TestModule): void {
    const usual = this.renderSucceed;
    this.renderSucceed ||= module.moduleId.endsWith('/conformance.test.ts');
    super.printTestModule(module);
    this.renderSucceed = usual;
  }
}
