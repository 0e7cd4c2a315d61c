# Sums up what FFmpeg's showinfo and ashowinfo filters print of each frame, a line for each stream:
# its name, frames, seconds of sound, fewest and most samples in a frame, and what changes on the way.
function field(name) {
  return match($0, " " name ":[^ ]+") ? substr($0, RSTART + length(name) + 2, RLENGTH - length(name) - 2) : ""
}

function watch(what, value) {
  if ((stream, what) in first && first[stream, what] != value && !index(changes[stream], what))
    changes[stream] = changes[stream] " " what
  if (!((stream, what) in first)) first[stream, what] = value
}

match($0, /^\[a?showinfo@[av][0-9]+ /) {
  stream = substr($1, index($1, "@") + 1)
  if (/closed captions|Closed Captions/ && !index(changes[stream], "captions")) changes[stream] = changes[stream] " captions"
  if (!/\] n: *[0-9]/) next
  # Where filters run side by side, a line can lose its start. The frames' numbers show how many did.
  match($0, /\] n: *[0-9]+/)
  number = substr($0, RSTART + 4, RLENGTH - 4) + 1
  passed = number > latest[stream] ? number - latest[stream] : number
  latest[stream] = number
  frames[stream] += passed
  if (stream ~ /^v/) {
    watch("size", field("s")); watch("aspect", field("sar")); watch("colours", field("fmt"))
    next
  }
  samples = field("nb_samples") + 0
  seconds[stream] += passed * samples / field("rate")
  if (!(stream in fewest) || samples < fewest[stream]) fewest[stream] = samples
  if (samples > most[stream]) most[stream] = samples
  watch("rate", field("rate")); watch("channels", field("channels"))
  next
}

{ last = $0 }

END {
  for (stream in frames)
    printf "%s %d %f %d %d%s\n", stream, frames[stream], seconds[stream], fewest[stream], most[stream], changes[stream]
  print last >"/dev/stderr"
}
