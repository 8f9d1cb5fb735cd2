name: accuracy
on: [push, pull_request]
permissions:
  contents: read

jobs:
  accuracy:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install
      - run: npm test
      - run: npx halfulp certify --corpus-read-only --markdown "$GITHUB_STEP_SUMMARY" --html report.html --out certificate.json
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: accuracy
          path: |
            report.html
            certificate.json
