# Copy to .github/workflows/ in your project, and set the repository variable NEARG_GIT_URL.
# It checks the program ./my-protocol in four shards and merges their reports.
name: nearg
on: [push, pull_request]
env:
  SETUP: apt-get update && apt-get install -y git ca-certificates python3
jobs:
  shard:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [0, 1, 2, 3]
    steps:
      - run: sh -c "$SETUP"
      - uses: actions/checkout@v4
      - run: git clone --depth 1 "${{ vars.NEARG_GIT_URL }}" .nearg
      - run: >
          .nearg/scripts/run check --exec ./my-protocol --seed ${{ github.run_number }} --cases 4000
          --shard ${{ matrix.shard }}/4 --report 'out/shard-{shard}.json' --junit 'out/shard-{shard}.xml'
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: out
  merge:
    needs: shard
    if: always()
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: sh -c "$SETUP"
      - run: git clone --depth 1 "${{ vars.NEARG_GIT_URL }}" .nearg
      - uses: actions/download-artifact@v4
        with:
          path: out
          merge-multiple: true
      - run: .nearg/scripts/run merge out/shard-*.json
