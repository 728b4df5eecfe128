# Copy this to .github/workflows/segcheck.yml, and waivers.json to the root of your repository.
# It expects segcheck among the devDependencies of your package.json.
name: segcheck

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        chip: [vk1624, vk1629d]
        seed: [1, 2, 3]
    env:
      CHIP: ${{ matrix.chip }}
      SEED: ${{ matrix.seed }}
      # Your device, such as exec:./build/sim, or serial:/dev/ttyACM0 on a self-hosted runner.
      DUT: emulator
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # The streams that failed in earlier runs. A cache never changes, so each run saves its own and restores the latest.
      - uses: actions/cache/restore@v4
        with:
          path: failures
          key: failures-${{ matrix.chip }}-${{ matrix.seed }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: failures-${{ matrix.chip }}-${{ matrix.seed }}-
      # Exit 1 does not fail this job, because the report job judges all seeds together. A broken link still fails it.
      - name: Check one chip with one seed
        run: |
          mkdir -p records failures
          if [ -f baseline.json ]; then baseline=--baseline=baseline.json; else baseline=; fi
          npx --no -- segcheck check "$CHIP" --dut "$DUT" --seed "$SEED" --corpus failures \
            --waivers waivers.json $baseline --json "records/$CHIP-$SEED.json" || [ $? -eq 1 ]
      - uses: actions/cache/save@v4
        if: ${{ !cancelled() && hashFiles('failures/**') != '' }}
        with:
          path: failures
          key: failures-${{ matrix.chip }}-${{ matrix.seed }}-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: failures-${{ matrix.chip }}-${{ matrix.seed }}
          path: failures
          if-no-files-found: ignore
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: record-${{ matrix.chip }}-${{ matrix.seed }}
          path: records

  report:
    needs: check
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: record-*
          path: records
      # Commit a report/record.json as baseline.json, and from then on only a regression fails.
      - name: Join the records and judge them
        run: |
          mkdir -p report
          if [ -f baseline.json ]; then gate=--baseline=baseline.json; else gate=--exit-code; fi
          npx --no -- segcheck report records "$gate" --waivers waivers.json --json report/record.json \
            --html report/report.html --junit report/junit.xml --markdown "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: report
