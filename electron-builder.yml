appId: org.mistdeck.app
productName: Mistdeck
artifactName: mistdeck-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: assets/icons
icon: assets/icons/icon.png
files:
  - dist/**
  - assets/**
  - '!dist/types/**'
  - '!**/*.map'

# Worker threads, child processes, native modules and ES modules all need real files, and between
# them they are nearly the whole application.
asar: false
# The native modules use Node-API, so one build serves both Node and Electron.
npmRebuild: false
publish: null

electronFuses:
  # The audio, serial and compiler processes are this same program, run as Node.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false

fileAssociations:
  - ext: mistshow
    name: Mistdeck show
    mimeType: application/x-mistdeck-show
    role: Editor
  - ext: fnp
    name: Flickernoise patch
    mimeType: application/x-flickernoise-patch
    role: Editor
  - ext: milk
    name: MilkDrop preset
    mimeType: application/x-milkdrop-preset
    role: Editor
  - ext: per
    name: Flickernoise performance
    mimeType: application/x-flickernoise-performance
    role: Viewer

linux:
  target: [AppImage, tar.gz]
  category: AudioVideo
  executableName: mistdeck

mac:
  target: [dmg]
  category: public.app-category.video
  hardenedRuntime: true
  entitlements: scripts/packaging/entitlements.mac.plist
  entitlementsInherit: scripts/packaging/entitlements.mac.plist
  extendInfo:
    NSMicrophoneUsageDescription: Mistdeck listens to the music so that the picture moves with it.
    NSCameraUsageDescription: Mistdeck mixes the camera's picture into patches.
    NSLocalNetworkUsageDescription: Mistdeck receives OSC and DMX, and sends DMX, when you switch them on.

win:
  target: [nsis]

nsis:
  oneClick: false
  # File associations are registered only by an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
