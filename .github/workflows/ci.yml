name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

defaults:
  run:
    shell: bash

env:
  DOTNET_NOLOGO: 1
  DOTNET_CLI_TELEMETRY_OPTOUT: 1

jobs:
  check:
    name: Lint, build and test
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v6
        with:
          node-version: 20 # The oldest that the README promises.
      - run: bash .ci/run
        env:
          # Ubuntu's AppArmor rules let Chrome start its sandbox, but not the runner's Chromium.
          ATO_BROWSER: /usr/bin/google-chrome

  functions:
    name: Test under func start
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    env:
      ATO_BASE_URL: http://127.0.0.1:7071
      ATO_STORAGE: UseDevelopmentStorage=true
      FUNCTIONS_CORE_TOOLS_TELEMETRY_OPTOUT: 1
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v6
        with:
          node-version: 22 # Core Tools needs 22 or later.

      - name: Install Core Tools and Azurite
        run: npm install --global --no-audit --no-fund azure-functions-core-tools@4.15.1 azurite@3.35.0

      # Built now, so that nothing is compiled beside a running host.
      - name: Build the tests
        run: dotnet build tests/Ato.EndToEnd.Tests

      - name: Start Azurite
        timeout-minutes: 3
        run: |
          azurite --skipApiVersionCheck --disableTelemetry --inMemoryPersistence --silent >"$RUNNER_TEMP/azurite.log" 2>&1 &
          until grep -qs 'Table service is successfully listening' "$RUNNER_TEMP/azurite.log"; do
            kill -0 $! || { echo "Azurite has stopped."; exit 1; }
            sleep 1
          done

      # func start asks for no function key.
      - name: Start the Functions host
        timeout-minutes: 10
        run: |
          cp local.settings.sample.json src/Ato.Functions/local.settings.json
          cd src/Ato.Functions
          func start >"$RUNNER_TEMP/host.log" 2>&1 &
          until curl --fail --silent --max-time 10 "$ATO_BASE_URL/api/health"; do
            kill -0 $! || { echo "The host has stopped."; exit 1; }
            sleep 2
          done

      # A filter that matches no test would otherwise pass.
      - name: Run the black-box tests
        timeout-minutes: 15
        run: dotnet test tests/Ato.EndToEnd.Tests --no-build --filter Category=BlackBox -- RunConfiguration.TreatNoTestsAsError=true

      - name: Show the logs of the host and Azurite
        if: failure() || cancelled()
        run: tail -v -n +1 "$RUNNER_TEMP"/*.log || true
