package dev.threadx.compiler;

import java.util.ArrayList;
import java.util.List;

/** The calls that an evaluation made into user code, in order. */
public final class CallLog {
  private record Read(int row, String property) {}

  private List<Object> calls = new ArrayList<>();

  <T> T read(int row, String property, T value) {
    calls.add(new Read(row, property));
    return value;
  }

  void add(String call) {
    calls.add(call);
  }

  /** Gives the calls so far, and forgets them. */
  List<Object> drain() {
    List<Object> made = calls;
    calls = new ArrayList<>();
    return made;
  }

  @Override
  public String toString() {
    return "log";
  }
}
