# A GitHub Actions workflow that fuzzes Swift's main each night, fails if it finds something new, and publishes the night's page.
# In the repository's settings, set the source of Pages to GitHub Actions. The page shows your notes, and is usually public.
name: patfuzz
on:
  schedule:
    - cron: '0 1 * * *'
  workflow_dispatch:
# Two runs at once would each save a store without the other's findings.
concurrency: patfuzz
permissions:
  contents: read
jobs:
  fuzz:
    runs-on: ubuntu-latest
    # Nightlies have assertions. Releases such as swift:latest have none, and so miss most crashes.
    container: swiftlang/swift:nightly-main-jammy
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # better-sqlite3 has a binary for this one. On Node 20 it would need a C++ compiler.
          node-version: 22
      - run: npm ci
      # The store is what makes yesterday's findings old. The star takes in the log that a killed run leaves.
      - uses: actions/cache/restore@v4
        with:
          path: patfuzz.db*
          key: patfuzz-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: patfuzz-
      - run: npm run --silent patfuzz -- run --for 4h --fail-on-new --junit results.xml
      - if: always()
        uses: actions/cache/save@v4
        with:
          path: patfuzz.db*
          key: patfuzz-${{ github.run_id }}-${{ github.run_attempt }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: junit
          path: results.xml
      - if: ${{ !cancelled() }}
        run: |
          mkdir site
          npm run --silent patfuzz -- export --format html -o site/index.html
          npm run --silent patfuzz -- export >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-pages-artifact@v3
        with:
          path: site
  publish:
    needs: fuzz
    # A night that fails is the one that people want to read.
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
