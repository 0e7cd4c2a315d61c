#!/bin/bash
# An RTF with Japanese, a comment and a date field.
set -euo pipefail
printf '%s' '{\rtf1\ansi{\fonttbl{\f0 Times New Roman;}}\uc1 Tokyo \u26481?\u20140?\par Signed on {\field{\*\fldinst DATE \\@ "d MMMM yyyy"}{\fldrslt 3 March 1999}}{\*\atnid A}{\*\atnauthor Clerk}\chatn{\*\annotation Do not send this}\par}' >comment.rtf
