# docs/desktop.md says how to build the packages, and what has been checked.
appId: app.pillowfit.desktop
copyright: Copyright © 2026 The Pillowfit contributors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: resources
extraMetadata:
  author: { name: The Pillowfit contributors, email: maintainers@pillowfit.invalid }
  # A .deb must name a home page and an address. These two are reserved names, for a publisher to replace.
  homepage: https://pillowfit.invalid
  desktopName: pillowfit-desktop.desktop

files:
  - dist/main/**
  - dist/renderer/**
  - resources/icon.png
  - LICENSE
  # piscina's optional native add-on only lowers the priority of threads.
  - '!node_modules/@napi-rs/**'
# Worker threads start from ordinary files. The WebAssembly kernels are inside the worker's bundle.
asarUnpack:
  - dist/main/**
  - node_modules/piscina/**
npmRebuild: false
publish: null

fileAssociations:
  - ext: pillowfit
    name: Pillowfit project
    description: Pillowfit project
    mimeType: application/x-pillowfit
    role: Editor

linux:
  target: [deb, AppImage]
  executableName: pillowfit-desktop # "pillowfit" is the command line
  category: Science;Engineering
  syncDesktopName: true
  synopsis: Spline solids with a proved positive Jacobian
win:
  target: nsis
nsis:
  oneClick: false
  perMachine: true # file associations need it
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.graphics-design
  # Apple silicon starts no unsigned program, so the app is signed ad hoc. The hardened runtime needs a real identity.
  identity: '-'
  hardenedRuntime: false
