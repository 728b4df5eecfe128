import { execFileSync } from 'node:child_process';
import { scratch } from '../../dut/testing/scratch.ts';
import { packageFile } from '../../node/package-file.ts';

/** Compiles a test bench with Icarus, and gives the file for `vvp`. */
export function compile(top: string) {
  const output = scratch()('design.vvp');
  const libraries = ['conformance/rtl', 'conformance/rtl/testing', 'examples/rtl'].flatMap((folder) => ['-y', folder]);
  execFileSync('iverilog', ['-g2005', '-o', output, ...libraries, top], { cwd: packageFile() });
  return output;
}
