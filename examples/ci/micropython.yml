# A GitHub Actions workflow for a MicroPython library. Save it as .github/workflows/segcheck.yml.
# demo.py is any script of yours that uses the library. Put segcheck's git URL in place of GIT-URL.
# Each finding appears at its line in the pull request, and the report in the job's summary.
name: segcheck
on: [push, pull_request]
jobs:
  driver:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: npx --yes --allow-git=all --package=GIT-URL segcheck run tm1637 demo.py --markdown "$GITHUB_STEP_SUMMARY"
