# always_run, because a commit that only deletes files would skip the hook.
- id: specdrift
  name: specdrift
  description: Keeps code from any OpenAPI generator in step with its spec. It regenerates, and fails until the commit holds the result.
  entry: specdrift hook
  language: node
  always_run: true
  pass_filenames: false
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: 3.2.0
- id: specdrift-script
  name: specdrift
  description: The same, with the Node on the PATH and nothing to install.
  entry: dist/index.js hook
  language: script
  always_run: true
  pass_filenames: false
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: 3.2.0
