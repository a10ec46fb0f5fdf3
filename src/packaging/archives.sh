# Makes the self-contained archives. build.sh sources it, and has the `publish` and `credits` that it calls.

systems=(win-x64 osx-arm64 linux-x64)
packaging=src/packaging

property() { dotnet msbuild $cli -getProperty:"$1" "${@:2}"; }

# Publishes into $program in the fastest form that can be made here, and adds to $left_out what could not.
publish_for() {
  local system=$1 work=archive-$1 folder=$program layout=-p:PublishSingleFile=true opencv=true
  if ! dotnet restore $cli -p:RuntimeIdentifier="$system" -p:WithOpenCv=true -p:ArtifactsPath="$PWD/artifacts/$work" >>artifacts/build.log 2>&1; then
    opencv=false
    left_out+=("OpenCV, whose runtime could not be restored. Only unusual TIFFs need it.")
  fi
  local common=("$work" -r "$system" --self-contained -p:WithOpenCv=$opencv)
  rm -rf "$program"

  # No instruction set is named, so this native code runs on every processor that .NET does.
  if [[ $system == "$(property NETCoreSdkPortableRuntimeIdentifier)" ]]; then
    publish "$folder" "${common[@]}" -p:PublishAot=true && return
  fi
  left_out+=("Native compilation, which needs that system and its C toolchain. The tool starts more slowly.")

  if [[ $system == win-* ]]; then
    folder=$program/lib
    layout=-p:LibraryFolder=lib
  fi
  # A composite image would compile all of .NET again, which takes minutes.
  publish "$folder" "${common[@]}" $layout -p:PublishReadyToRun=true -p:PublishReadyToRunComposite=false && return

  left_out+=("ReadyToRun code. The tool starts more slowly still.")
  publish "$folder" "${common[@]}" $layout
}

# The terms of every package in the program, and of .NET's own runtime. A text that several share is given once.
library_notices() {
  local system=$1 packages package notice sum seen=
  packages=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
  for package in $(sed -n 's/^ *"path": "\([a-z0-9.-]*\/[0-9][^"]*\)",$/\1/p' "artifacts/archive-$system/obj/Characterize.Cli/project.assets.json" |
    grep -vE 'codeanalysis|illink|ilcompiler') $(cd "$packages" && ls -d microsoft.{netcore,aspnetcore}.app.runtime."$system"/* 2>/dev/null); do
    printf '\n==== %s\n' "$package"
    sed -nE 's/^ *<(authors|copyright|license|projectUrl)( [^>]*)?>([^<]*)<.*/\1: \3/p' "$packages/$package"/*.nuspec
    while IFS= read -r notice; do
      sum=$(cksum <"$notice")
      [[ $seen == *"[$sum]"* ]] || cat "$notice"
      seen+="[$sum]"
    done < <(find "$packages/$package" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'third*party*' \) | sort)
  done
}

add_texts() {
  local system=$1 text
  cp LICENSE "$program/LICENSE.txt"
  { credits; library_notices "$system"; } >"$program/CREDITS.txt"
  { cat "$packaging/start-${system%-*}.txt" $packaging/start.txt; printf -- '- %s\n' "${left_out[@]}"; } >"$program/START.txt"

  [[ $system == win-* ]] || return 0
  for text in "$program"/*.txt; do
    awk '{ sub(/\r$/, ""); printf "%s\r\n", $0 }' "$text" >"$text.new" && mv "$text.new" "$text"
  done
}

# Writes artifacts/packages/characterize-VERSION-SYSTEM.zip or .tar.gz, and sets $archive to it.
make_archive() {
  local system=$1 name program left_out=("LibRaw, for makers' raws. The tool says how to get it when it meets one.")
  name=characterize-$(property Version)-$system
  program=artifacts/archive-$system/$name
  mkdir -p artifacts/packages

  echo "Building $name"
  publish_for "$system" || { tail -n 30 artifacts/build.log; echo "Left out: the whole of $name, which could not be built."; return 1; }
  rm -rf "$program"/{.,lib}/{*.dbg,*.pdb,*.xml,*.dSYM,createdump*}
  mkdir "$program/examples"
  cp -R examples/shoot "$program/examples"

  case $system in
    win-*) left_out+=("A publisher's signature, so SmartScreen asks before the first start.") ;;
    osx-*)
      left_out+=("A publisher's signature and Apple's notarization. The program is signed ad hoc.")
      cp $packaging/workbench.sh "$program/Workbench.command"
      ;;
    *) cp $packaging/workbench.sh "$program/workbench.sh" ;;
  esac
  add_texts "$system"

  if [[ $system == win-* ]]; then
    archive=$PWD/artifacts/packages/$name.zip
    rm -f "$archive"
    (cd "$program/.." && zip -qrX "$archive" "$name")
  else
    archive=$PWD/artifacts/packages/$name.tar.gz
    chmod -R a+rX,go-w "$program"
    tar -czf "$archive" --numeric-owner -C "$program/.." "$name"
  fi
  echo "Made $archive ($(du -h "$archive" | cut -f1)). Left out:"
  printf -- '  - %s\n' "${left_out[@]}"
}
