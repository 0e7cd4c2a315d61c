package org.serai.policy;

import org.serai.support.text.Values;

/** What the script of a builtin command can name. */
public enum Engine {
  DROID,
  EXTENSION,
  EXIFTOOL,
  TIKA,
  JHOVE,
  VERAPDF,
  MEDIACONCH,
  UNPACK,
  COPY,
  PLACEHOLDER,
  MAIL,
  MAILDIR_TO_MBOX,
  EXISTS,
  NOT_EMPTY,
  SELF_CONTAINED_SVG,
  MEASURE_IMAGE,
  MEASURE_MEDIA,
  MEASURE_PDF,
  MEASURE_DOCUMENT,
  MEASURE_WORKBOOK,
  REPAIR_PDF,
  OFFICE,
  IMAGE,
  PLAIN_IMAGE,
  MEDIA,
  MEASURE_SVG,
  SENSITIVE_DATA,
  HIDDEN_CONTENT,
  PDF_PASSWORD,
  AUDIO_CD;

  @Override
  public String toString() {
    return Values.label(this);
  }
}
