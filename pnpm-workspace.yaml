packages:
  - packages/*
  - apps/*
  - tooling/*

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  - msgpackr-extract

# Any pnpm 10 will do, so it need not download another version of itself.
managePackageManagerVersions: false
