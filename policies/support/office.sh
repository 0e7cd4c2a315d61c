# shellcheck shell=sh
# Starts office.py with a Python that has LibreOffice's bridge: its own, or the system's.
program=$(dirname "$(readlink -f "$(command -v soffice)")")
for python in "$program/python" /usr/bin/python3 python3; do
  if "$python" -c 'import uno' 2>/dev/null; then exec "$python" -B "$(dirname "$0")/office.py"; fi
done
echo "cannot: LibreOffice's bridge to Python is missing; apt install python3-uno" >&2
exit 1
