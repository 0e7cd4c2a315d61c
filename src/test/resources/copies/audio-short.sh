#!/bin/bash
# A sound of a fiftieth of a second.
set -euo pipefail
ffmpeg -nostdin -v error -y -f lavfi -i sine=d=0.02 click.au
