# A GitHub Actions workflow that fails when a night's fuzzing finds something new.
name: patfuzz
on:
  schedule:
    - cron: '0 1 * * *'
jobs:
  fuzz:
    runs-on: ubuntu-latest
    container: swift:latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # better-sqlite3 has a binary for this one. The image has no tools to build it with.
          node-version: 22
      - run: npm ci
      # The store is what makes yesterday's findings old.
      - uses: actions/cache/restore@v4
        with:
          path: patfuzz.db
          key: patfuzz-${{ github.run_id }}
          restore-keys: patfuzz-
      - run: npm run --silent patfuzz -- run --for 4h --fail-on-new
      - if: always()
        run: npm run --silent patfuzz -- export >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/cache/save@v4
        with:
          path: patfuzz.db
          key: patfuzz-${{ github.run_id }}
