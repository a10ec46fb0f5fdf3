#!/bin/sh
# Opens the workbench, on the folder that is given if there is one.
here=$(cd "$(dirname "$0")" && pwd)

# A file manager on Linux gives no terminal, and the workbench needs one to be closed from.
if [ ! -t 1 ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ]; then
  for terminal in "x-terminal-emulator -e" "gnome-terminal --" "ptyxis --" "konsole -e" "xfce4-terminal -x" "xterm -e"; do
    if command -v "${terminal% *}" >/dev/null; then exec $terminal "$here/characterize" open "$@"; fi
  done
fi
exec "$here/characterize" open "$@"
