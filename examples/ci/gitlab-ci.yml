# Copy this to .gitlab-ci.yml, and waivers.json, to the root of your repository.
# It expects segcheck among the devDependencies of your package.json.
stages: [check, report]

default:
  image: node:22
  before_script:
    - npm ci

variables:
  # Your device, such as exec:./build/sim, or serial:/dev/ttyACM0 on a runner of your own.
  DUT: emulator

check:
  stage: check
  parallel:
    matrix:
      - CHIP: [vk1624, vk1629d]
        SEED: ["1", "2", "3"]
  # The streams that failed in earlier runs.
  cache:
    key: failures-$CHIP-$SEED
    paths: [failures/]
    when: always
  script:
    # Exit 1 does not fail this job, because the report job judges all seeds together. A broken link still fails it.
    - |
      mkdir -p records failures
      if [ -f baseline.json ]; then baseline=--baseline=baseline.json; else baseline=; fi
      npx --no -- segcheck check "$CHIP" --dut "$DUT" --seed "$SEED" --corpus failures \
        --waivers waivers.json $baseline --json "records/$CHIP-$SEED.json" || [ $? -eq 1 ]
  artifacts:
    when: always
    paths: [records/, failures/]

report:
  stage: report
  when: always
  script:
    # Commit a report/record.json as baseline.json, and from then on only a regression fails.
    - |
      mkdir -p report
      if [ -f baseline.json ]; then gate=--baseline=baseline.json; else gate=--exit-code; fi
      npx --no -- segcheck report records "$gate" --waivers waivers.json --json report/record.json \
        --html report/report.html --junit report/junit.xml --markdown report/summary.md
  artifacts:
    when: always
    expose_as: segcheck report
    paths: [report/]
    reports:
      junit: report/junit.xml
