# Gates a solver of your own, and keeps its history on a branch. Copy this to
# .github/workflows/performance.yml and set the first value under `env`. It expects ci/gate.toml,
# with a `build` command if the solver needs one, and its baseline, made with `fulkerson gate --update`.
name: Performance

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # The git URL from which you install Fulkerson.
  FULKERSON_GIT: ""
  # The first push to main makes this branch. It holds a folder of results for each commit.
  HISTORY_BRANCH: performance-history

jobs:
  performance:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    outputs:
      measured: ${{ steps.upload.outcome == 'success' }}
    steps:
      - uses: actions/checkout@v5
        with:
          # A pull request is checked out merged, so its first parent is the branch that it would join.
          fetch-depth: 2

      - name: Install Fulkerson
        id: install
        run: cargo install --locked --git "${FULKERSON_GIT:?set it under env}" fulkerson-cli

      - name: Work gate
        run: |
          fulkerson gate --strict --summary "$GITHUB_STEP_SUMMARY"

      - name: Time gate
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: |
          # A repository's first commit has nothing to be timed against.
          git rev-parse --quiet --verify HEAD^ >/dev/null || exit 0
          fulkerson gate --against HEAD^ --summary "$GITHUB_STEP_SUMMARY"

      - name: Report and history
        id: report
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: |
          # A sweep with a wrong answer exits 4. The gates have said so, and the history should show it.
          fulkerson sweep ci/gate.toml --out results || [ $? = 4 ]
          history=$(mktemp -d)
          if git fetch --depth 1 origin "$HISTORY_BRANCH"; then
            git archive FETCH_HEAD | tar -x -C "$history"
          fi
          TZ=UTC git log -1 --date=format-local:%Y%m%d-%H%M%S --format=%cd-%h >results/name
          mkdir -p "$history/$(cat results/name)"
          cp results/runs.jsonl results/sweep.json "$history/$(cat results/name)"
          fulkerson history "$history"/*/ -o results/history.html

      - uses: actions/upload-artifact@v6
        id: upload
        if: ${{ !cancelled() && steps.report.outcome == 'success' }}
        with:
          name: results-${{ github.sha }}
          path: results

  # A job of its own, so that no code under test runs with the right to push.
  history:
    needs: performance
    if: ${{ !cancelled() && github.event_name == 'push' && needs.performance.outputs.measured == 'true' }}
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5

      - uses: actions/download-artifact@v7
        with:
          name: results-${{ github.sha }}
          path: ${{ runner.temp }}/results

      - name: Keep the results
        run: |
          name=$(cat "$RUNNER_TEMP/results/name")
          git config user.name "$GITHUB_ACTOR"
          git config user.email "$GITHUB_ACTOR@users.noreply.github.com"
          # Another run may push first; then start again from what it pushed.
          for attempt in 1 2 3; do
            git switch --orphan "attempt-$attempt"
            if git fetch --depth 1 origin "$HISTORY_BRANCH"; then
              git reset --hard FETCH_HEAD
            fi
            mkdir -p "$name"
            cp "$RUNNER_TEMP"/results/{runs.jsonl,sweep.json} "$name"
            git add "$name"
            git commit --allow-empty --message "Results of $name"
            git push origin "HEAD:refs/heads/$HISTORY_BRANCH" && exit
          done
          exit 1
