package org.serai.web;

import java.io.IOException;
import java.io.InputStream;
import org.serai.service.Submissions;
import org.springframework.core.io.AbstractResource;

/** Spring cuts the ranges that a request asks for from this. */
final class SizedContent extends AbstractResource {
  private final long size;
  private final Submissions.Content content;

  SizedContent(long size, Submissions.Content content) {
    this.size = size;
    this.content = content;
  }

  @Override
  public long contentLength() {
    return size;
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return content.open();
  }

  @Override
  public String getDescription() {
    return "a stored file";
  }
}
