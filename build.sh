#!/usr/bin/env bash
# Sets up, builds, tests, measures and installs Characterize.
set -euo pipefail
caller=$PWD
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")"
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_CLI_USE_MSBUILD_SERVER=0 MSBUILDDISABLENODEREUSE=1

cli=src/Characterize.Cli
release=artifacts/release
judges=('libgtk-3-0|libgtk-3-0t64' libatomic1 libimage-exiftool-perl dcraw libraw-bin argyll liblcms2-utils rawtherapee darktable opencolorio-tools poppler-utils chromium wine wine64)

installed() { dpkg-query -W -f='${Status}' "$1" 2>/dev/null | grep -q 'ok installed'; }

# Installs Debian packages, or says how. "a|b" is the first of them that the system offers.
need() {
  local wanted name missing=() names=() sudo=()
  if ! command -v apt-get >/dev/null; then
    echo "Install your system's equivalent of these Debian packages, if it lacks them: $*"
    return
  fi
  for wanted in "$@"; do
    for name in ${wanted//|/ }; do installed "$name" && continue 2; done
    missing+=("$wanted")
  done
  ((${#missing[@]})) || return 0
  if ((EUID)); then
    sudo=(sudo -n)
    if ! sudo -n true 2>/dev/null; then
      echo "Some packages are missing. Install them with: sudo apt-get install ${missing[*]%%|*}"
      return
    fi
  fi
  mkdir -p artifacts
  "${sudo[@]}" apt-get update -qq >artifacts/apt.log 2>&1 || true
  for wanted in "${missing[@]}"; do
    for name in ${wanted//|/ }; do apt-cache show "$name" 2>/dev/null | grep '^Version' >/dev/null && break; done
    names+=("$name")
  done
  echo "Installing ${names[*]}"
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq -o DPkg::Lock::Timeout=300 --no-install-recommends "${names[@]}" >>artifacts/apt.log 2>&1 ||
    echo "That failed (see artifacts/apt.log). Install them with: sudo apt-get install ${names[*]}"
}

set_up() {
  command -v dotnet >/dev/null || { echo "Characterize needs the .NET 10 SDK: https://dotnet.microsoft.com/download"; exit 2; }
  need 'libraw20|libraw23t64|libraw23|libraw24|libraw25' 'gcc|clang' zlib1g-dev "$@"
}

instruction_set() { if grep -qw avx2 /proc/cpuinfo 2>/dev/null; then echo x86-64-v3; fi; }

fingerprint() {
  { instruction_set; find build.sh ./*.props src data -type f -not -path 'src/packaging/*' -not -path '*/obj/*' -not -path '*/bin/*' -print0 | sort -z | xargs -0 cat; } | cksum
}

is_current() { [[ -x $release/characterize && -f $release.stamp && $(<"$release.stamp") == "$(fingerprint)" ]]; }

# Takes the folder to publish into, a name for the intermediate files, and options.
publish() {
  rm -rf "$1"
  dotnet publish $cli -c Release -o "$1" -p:ArtifactsPath="$PWD/artifacts/$2" -p:RunAnalyzers=false \
    -p:UseSharedCompilation=false -p:PackAsTool=false -p:DebugType=none "${@:3}" >>artifacts/build.log 2>&1
}

credits() { cat data/README.md data/fonts/OFL.txt; }

source src/packaging/archives.sh

# Native code where there is a C toolchain to link it, else ReadyToRun, else plain assemblies.
build_release() {
  is_current && return
  mkdir -p artifacts
  exec 9>artifacts/lock
  if command -v flock >/dev/null; then flock 9; fi
  is_current && return
  local stamp
  stamp=$(fingerprint)
  set_up
  echo "Building Characterize; this takes a minute or two."
  : >artifacts/build.log
  publish $release.new native --use-current-runtime -p:PublishAot=true -p:IlcInstructionSet="$(instruction_set)" 9>&- ||
    publish $release.new ready --use-current-runtime -p:PublishReadyToRun=true --self-contained false 9>&- ||
    publish $release.new plain --use-current-runtime --self-contained false 9>&- ||
    { tail -n 30 artifacts/build.log; exit 2; }
  rm -rf "$release" "$release.new"/*.{dbg,xml}
  mv "$release.new" "$release"
  echo "$stamp" >"$release.stamp"
}

run_tests() {
  set_up zip "${judges[@]}"
  dotnet restore
  dotnet tool restore
  dotnet csharpier check .
  dotnet format --verify-no-changes --no-restore
  dotnet msbuild tests/Characterize.Cli.Tests -t:CheckPageTypes -v:minimal -tl:off
  dotnet build -c Release --no-restore
  build_release
  make_archive win-x64
  export CHARACTERIZE_WINDOWS_ARCHIVE=$archive
  local status=0
  dotnet test -c Release --no-build 2>&1 | tee artifacts/test.log || status=$?
  awk -F'[:,]' '/^(Passed|Failed)! / { failed += $2; passed += $4; skipped += $6 }
    END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped }' artifacts/test.log
  return $status
}

make_packages() {
  dotnet pack src/Characterize.Spectral -o artifacts/packages
  dotnet pack src/Characterize.Engine -o artifacts/packages
  dotnet pack $cli -o artifacts/packages -p:ArtifactsPath="$PWD/artifacts/tool" -p:PublishReadyToRun=true -p:RuntimeIdentifiers="$(property NETCoreSdkPortableRuntimeIdentifier)"
  echo "Install it with: dotnet tool install --global Characterize --source $PWD/artifacts/packages"
}

# An archive that cannot be built is named, and the others are still made.
pack() {
  local target status=0
  (($#)) || set -- packages "${systems[@]}"
  for target; do
    [[ " packages ${systems[*]} " == *" $target "* ]] || { echo "Usage: ./build.sh pack [packages ${systems[*]}]" >&2; exit 2; }
  done
  set_up zip
  mkdir -p artifacts
  : >artifacts/build.log
  for target; do
    if [[ $target == packages ]]; then
      make_packages
    else
      # As a process of its own, since a failed step would not stop a function whose status is tested.
      ./build.sh archive "$target" || status=2
    fi
  done
  return $status
}

case ${1:-} in
  release) build_release ;;
  archive) make_archive "$2" ;;
  test) run_tests ;;
  install)
    target=${2:?"Usage: ./build.sh install DIR"}
    build_release
    [[ $target == /* ]] || target=$caller/$target
    mkdir -p "$target"
    # Unlinked first, so that a copy that is running keeps its libraries.
    for file in "$release"/*; do [[ -d $file ]] || rm -f "$target/${file##*/}"; done
    cp -R "$release/." "$target"
    cp LICENSE "$target/LICENSE.characterize"
    credits >"$target/CREDITS.characterize"
    echo "Installed $target/characterize"
    ;;
  pack) pack "${@:2}" ;;
  bench)
    set_up dcraw argyll time 'libgtk-3-0|libgtk-3-0t64' libatomic1
    build_release
    dotnet run -c Release --project tests/Characterize.Benchmarks -- "${@:2}"
    ;;
  *)
    echo "Usage: ./build.sh test | install DIR | pack [TARGET...] | bench [speed|raws|accuracy|verdicts|tuning|refusals|loops|batch|limits|workbench|fuzz|prior]" >&2
    exit 2
    ;;
esac
