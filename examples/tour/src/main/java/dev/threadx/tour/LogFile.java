package dev.threadx.tour;

import static dev.threadx.Steps.json;
import static dev.threadx.Steps.lines;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xl;

import java.nio.file.Path;

/** Sums one key of a JSON Lines file. The file is streamed, and closed at the end. */
final class LogFile {
  private LogFile() {}

  static Number totalTime(Path log) {
    return xl(log, lines(), map(String::strip), map(json()), map(x.get("time")), sum());
  }
}
