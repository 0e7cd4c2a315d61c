package org.serai.service;

/** What a transfer is doing. The total is 0 in a stage that does not go file by file. */
public record Activity(String stage, long done, long total) {

  @Override
  public String toString() {
    return (stage.isEmpty() ? "starting" : stage) + (total == 0 ? "" : " " + done + "/" + total);
  }
}
