package org.serai.preserve.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

class MediaCopiesTest extends CopiesTest {
  private String probe(Path media, String entries) throws Exception {
    return read(media, "ffprobe -v error -show_entries " + entries + " -of csv=p=0 copy | xargs");
  }

  @Test
  void soundFollowsItsStreamsAndKeepsItsCoverAndTags() throws Exception {
    Path source = cases("audio-cover", "audio-short");
    Shell.sh(
        source,
        "ffmpeg -v error -f lavfi -i sine=d=1 -metadata title=Interview -metadata tape='Box 17' -metadata 'artist=Clerk|Porter' interview.wv; perl -0777 -pi -e 's/Clerk\\|/Clerk\\0/' interview.wv");

    Ingested result = ingest(source, "thumbnails=no").holds(source);

    assertThat(result.problems()).isEmpty();
    assertFaithful(result, "song.m4a", "click.au", "interview.wv");
    assertThat(
            read(
                result.preservationCopy("song.m4a"),
                "exiftool -s3 -FileType -PictureMIMEType copy | xargs"))
        .isEqualTo("WAV image/jpeg");
    assertThat(
            read(
                result.accessCopy("song.m4a"),
                "exiftool -s3 -FileType -PictureMIMEType copy | xargs"))
        .isEqualTo("MP3 image/jpeg");
    assertThat(read(result.preservationCopy("interview.wv"), "exiftool copy"))
        .contains("Interview", "Box 17", "Clerk / Porter");
    assertThat(result.accessCopy("click.au")).hasExtension("mp3");
  }

  @Test
  void aSitesRuleForAudioAlsoTakesSoundInAContainerForVideo() throws Exception {
    policy(
        """
        commands:
          - {id: flac, tool: ffmpeg, usage: normalization, script-type: bashScript, output-location: out.flac,
             script: 'ffmpeg -v error -i %inputFile% -vn out.flac'}
        rules: [{purpose: preservation, groups: [Audio], command: flac}]
        """);

    Ingested result = ingest(cases("audio-cover"), "normalize=preservation thumbnails=no");

    assertThat(result.preservationCopy("song.m4a")).hasExtension("flac");
    assertThat(result.findings("copy-partial"))
        .singleElement()
        .asString()
        .contains("lacks 1 cover picture");
  }

  @Test
  void videoKeepsItsFieldsColourAndDatesAndIsPublishedDeinterlacedWithNoPosition()
      throws Exception {
    Path source = cases("video-interlaced", "video-date", "video-location");
    Shell.sh(
        source,
        "ffmpeg -v error -f lavfi -i \"color=s=64x48:d=0.2,format=yuv422p,geq=lum='16+200*mod(Y+N,2)':cb=128:cr=128,setfield=tff\" -flags +ildct -c:v prores_ks combed.mov");

    Ingested result = ingest(source).holds(source);

    assertThat(result.problems()).isEmpty();
    assertFaithful(result, "tape.mov", "wide.dv", "camera.mov", "portrait.mp4", "memo.m4a");
    assertThat(
            probe(
                result.preservationCopy("tape.mov"),
                "stream=color_primaries,color_transfer,field_order,sample_aspect_ratio:format_tags=timecode"))
        .contains("9:10", "smpte170m", "bt709", "bt", "01:00:00;00");
    assertThat(probe(result.accessCopy("tape.mov"), "stream=color_primaries"))
        .contains("smpte170m");
    // Its two fields are black and white, so a frame that holds both is striped.
    assertThat(
            read(
                result.accessCopy("combed.mov"),
                "ffmpeg -v error -i copy -vf trim=start_frame=2 -frames:v 1 -f image2 - | convert - -format '%[fx:standard_deviation<0.1]' info:"))
        .isEqualTo("1");
    assertThat(read(result.thumbnail("wide.dv"), "identify -format %wx%h copy"))
        .isEqualTo("100x56");
    for (Path copy :
        List.of(result.preservationCopy("camera.mov"), result.accessCopy("camera.mov"))) {
      assertThat(probe(copy, "format_tags=creation_time")).startsWith("2012-11-16T17:40:21");
    }
    assertThat(probe(result.preservationCopy("portrait.mp4"), "format_tags")).contains("+48.8577");
    assertThat(read(result.accessCopy("portrait.mp4"), "exiftool -ee copy"))
        .doesNotContainIgnoringCase("GPS")
        .doesNotContain("48.85");
    assertThat(result.preservationCopy("memo.m4a")).hasExtension("wav");
    assertThat(result.accessCopy("memo.m4a")).hasExtension("mp3");
  }

  @Test
  void captionsBecomeATextTrack() throws Exception {
    Ingested result = ingest(cases("video-captions"), "thumbnails=no");

    assertFaithful(result, "broadcast.ts", "master.mov");
    for (String name : List.of("broadcast.ts", "master.mov")) {
      for (Path copy : List.of(result.preservationCopy(name), result.accessCopy(name))) {
        assertThat(read(copy, "ffmpeg -v error -i copy -f srt -")).as(name).contains("HELLO THERE");
      }
    }
  }

  @Test
  void whatWouldPlayWronglyOrNotAtAllGetsNoCopyAndACutIsNamed() throws Exception {
    Path source = cases("video-rate-change");
    Shell.sh(
        source,
        """
        ffmpeg -v error -f lavfi -i sine -af atrim=end_sample=0 -t 1 silence.au
        ffmpeg -v error -f lavfi -i testsrc2=s=352x288:d=2 -c:v mpeg2video -g 40 -f vob whole
        split -b $(($(stat -c %s whole) / 2048 * 2 / 3 * 2048)) --numeric-suffixes=1 -a 1 --additional-suffix=.VOB whole VTS_01_
        rm whole
        """);

    Ingested result = ingest(source, "normalize=preservation thumbnails=no");

    assertThat(result.findings("normalization-failed"))
        .anyMatch(
            each -> each.contains("tape.dv") && each.contains("would play at the wrong speed"))
        .anyMatch(each -> each.contains("silence.au") && each.contains("no sound"));
    assertThat(result.findings("copy-partial"))
        .anyMatch(
            each -> each.contains("VTS_01_2.VOB") && each.contains("depend on an earlier part"));
  }
}
